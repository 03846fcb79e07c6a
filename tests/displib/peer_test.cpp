// The CP-SAT model is a second opinion only if it is exact.
#include <doctest/doctest.h>

#include "displib/checker.hpp"
#include "displib/files.hpp"
#include "support/program.hpp"
#include "support/seeds.hpp"
#include "support/tiny_dispatch.hpp"
#include "tables/peers.hpp"

namespace meetpass::displib {
namespace {

TEST_CASE("CP-SAT proves what the brute force finds" * doctest::test_suite("cp_sat")) {
  const std::optional<std::string> python = test::peer_program(compare::Engine::cp_sat);
  if (!python) {
    return;
  }
  const int count = test::seeds(160);
  const test::Scratch scratch;
  std::vector<std::string> words{*python, "tests/displib/cp_sat_each.py"};
  for (int seed = 0; seed < count; ++seed) {
    words.push_back(scratch.write(std::to_string(seed), problem_text(test::tiny_dispatch(seed))));
  }
  const test::Run run = test::Process(words).wait();
  REQUIRE_MESSAGE(run.exit_code == 0, run.err);
  for (int seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    const Problem problem = test::tiny_dispatch(seed);
    const std::optional<Solution> best = test::brute_force(problem);
    const std::string log = scratch.read(std::to_string(seed) + ".log");
    REQUIRE(test::contains(log, best ? "status: OPTIMAL" : "status: INFEASIBLE"));
    if (best) {
      const Verdict verdict =
          judge(problem, read_solution(scratch.path(std::to_string(seed) + ".sol")).solution);
      CHECK(verdict.valid());
      CHECK(verdict.objective == best->objective_value);
      CHECK(test::contains(log, "bound: " + std::to_string(best->objective_value) + "\n"));
    }
  }
}

TEST_CASE("compare races CP-SAT on a problem unless told otherwise" * doctest::test_suite("cp_sat")) {
  if (!test::peer_program(compare::Engine::cp_sat)) {
    return;
  }
  const test::Scratch scratch;
  const test::Run run =
      test::run({"compare", "tests/displib/files/meet.json", "-o", scratch.path("runs.csv")});
  CHECK(run.exit_code == 0);
  CHECK(test::contains(scratch.read("runs.csv"), "meet,cp,intervals,optimal,4,4,"));
  CHECK(test::contains(scratch.read("runs.csv"), "meet,cp-sat,intervals,optimal,4,4,"));
}

}  // namespace
}  // namespace meetpass::displib
