#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/limits.hpp"
#include "cli/outputs.hpp"
#include "cli/problem_input.hpp"
#include "cli/problem_solving.hpp"
#include "cli/questions.hpp"

namespace meetpass::cli {
namespace {

int run_check(const Arguments& arguments) {
  search::Options options = search_options(arguments);
  options.strategy = chosen_strategy(arguments);
  const Input input = load_input(arguments);
  if (const auto* problem = std::get_if<displib::Problem>(&input)) {
    return check_problem(arguments, *problem, options);
  }
  const domain::Instance& instance = std::get<io::InstanceFile>(input).instance;
  check_outputs(arguments.all("output"), instance, arguments.operands());
  const domain::Result result = search::check(instance, options);
  show_result(instance, result, arguments.has("json"));
  write_outputs(arguments.all("output"), instance, result);
  if (result.has_timetable() && !arguments.has("json")) {
    print(
        "\nEvery train fits its windows. This is the first timetable found; 'meetpass solve' finds the "
        "best.\n");
  }
  return exit_code(result.status);
}

Command describe_check() {
  return {"check",
          20,
          "Find out whether any timetable exists",
          {"INSTANCE"},
          with_question_flags({output_flag(), strategy_flag()}),
          {"meetpass check instances/badrud-ardakan-2.yaml"},
          run_check};
}

const Registration check_registration(describe_check);

}  // namespace
}  // namespace meetpass::cli
