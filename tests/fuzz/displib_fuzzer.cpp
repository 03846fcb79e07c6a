// Any bytes as a DISPLIB problem, then a `#`, then a solution: each is refused with an InputError, or read,
// written again and judged.
#include <cstdint>
#include <cstdlib>

#include "displib/checker.hpp"
#include "displib/files.hpp"
#include "displib/journeys.hpp"
#include "meetpass/errors.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace meetpass::displib;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const std::string_view first = bytes.substr(0, bytes.find('#'));
  const auto read = [](auto parse) {
    try {
      return std::optional(parse());
    } catch (const meetpass::InputError&) {
      return std::optional<decltype(parse())>();
    }
  };
  const bool recognised = is_problem(first);
  const auto problem = read([&] { return parse_problem(first, "problem", {"", [](std::string_view) {}}); });
  const auto solution =
      read([&] { return parse_solution(bytes.substr(bytes.find('#') + 1), "solution").solution; });
  if ((problem && (!recognised || parse_problem(problem_text(*problem), "again") != problem)) ||
      (solution && parse_solution(solution_text(*solution), "again").solution != solution)) {
    std::abort();
  }
  if (problem && solution) {
    std::int64_t cost = 0;
    for (const Journey& journey : journeys_of(*problem, *solution)) {
      cost += journey.cost;
    }
    if (const Verdict verdict = judge(*problem, *solution); verdict.valid() && verdict.objective != cost) {
      std::abort();
    }
  }
  return 0;
}
