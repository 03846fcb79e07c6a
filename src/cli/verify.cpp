// meetpass verify: judges a timetable by the rules alone.
#include "verify/verify.hpp"

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/outputs.hpp"
#include "cli/problem_input.hpp"
#include "cli/steps.hpp"
#include "displib/checker.hpp"
#include "displib/files.hpp"
#include "io/json.hpp"
#include "report/delay_words.hpp"
#include "report/timetable_text.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace meetpass::cli {
namespace {

std::string verdict_json(const verify::Verdict& verdict) {
  io::Json violations = io::Json::array();
  for (const verify::Violation& violation : verdict.violations) {
    violations.push(
        io::Json::object({{"rule", violation.rule}, {"trains", violation.trains}, {"text", violation.text}}));
  }
  return io::Json::object({{"valid", verdict.valid()},
                           {"objective", verdict.objective},
                           {"violations", violations},
                           {"truncated", verdict.truncated},
                           {"warnings", verdict.warnings}})
      .str();
}

std::string verdict_text(const verify::Verdict& verdict, const char* noun, const std::string& cost) {
  std::string lines;
  for (const verify::Violation& violation : verdict.violations) {
    lines += fmt::format("{}: {}\n", violation.rule, text::harmless(violation.text));
  }
  if (verdict.truncated) {
    lines += fmt::format("Only the first {} violations of each rule are listed.\n", verify::most_listed);
  }
  lines += verdict.valid()
               ? fmt::format("The {} is valid.", noun)
               : fmt::format("\nThe {} is invalid: {}{}.", noun, verdict.truncated ? "more than " : "",
                             report::counted(verdict.violations.size(), "violation"));
  return lines + (verdict.objective ? fmt::format(" {}.\n", cost) : "\n");
}

int print_verdict(const Arguments& arguments, const verify::Verdict& verdict, const char* noun,
                  const std::string& cost) {
  print(arguments.has("json") ? verdict_json(verdict) : verdict_text(verdict, noun, cost));
  show_warnings(verdict.warnings);
  return verdict.valid() ? exit_success : exit_no;
}

int verify_problem(const Arguments& arguments, const displib::Problem& problem) {
  const displib::SolutionFile file = displib::read_solution(arguments.operands()[1], read_options(arguments));
  const displib::Verdict judged = displib::judge(problem, file.solution);
  verify::Verdict verdict{.truncated = judged.truncated};
  for (const displib::Violation& violation : judged.violations) {
    verdict.violations.push_back({violation.rule, {}, violation.text});
    for (const int train : violation.trains) {
      verdict.violations.back().trains.push_back(std::to_string(train));
    }
  }
  const std::int64_t cost = judged.objective.value_or(0);
  if (judged.objective) {
    verdict.objective = domain::Cost(cost);
  }
  if (file.is_result) {
    verdict.warnings.emplace_back(
        "this is a result, whose other keys DISPLIB's own verifier refuses; --output writes a solution file");
  } else if (!file.states_value) {
    verdict.warnings.emplace_back("the solution states no whole number as its objective_value");
  } else if (judged.objective && cost != file.solution.objective_value) {
    verdict.warnings.push_back(fmt::format("the solution states an objective_value of {}, but costs {}",
                                           file.solution.objective_value, cost));
  }
  return print_verdict(arguments, verdict, "solution", fmt::format("Cost {}", cost));
}

int run_verify(const Arguments& arguments) {
  const Input input = load_input(arguments);
  if (const auto* problem = std::get_if<displib::Problem>(&input)) {
    return verify_problem(arguments, *problem);
  }
  const domain::Instance& instance = std::get<io::InstanceFile>(input).instance;
  const verify::Verdict verdict =
      verify::judge(instance, load_timetable(arguments, arguments.operands()[1], instance));
  return show_verdict(arguments, instance, verdict);
}

Command describe_verify() {
  return {"verify",
          31,
          "Check a timetable, in JSON, CSV or a workbook, against every rule",
          {"INSTANCE", "TIMETABLE"},
          with_input_flags({{"json", "", "print the verdict as JSON"}}),
          {"meetpass verify line.yaml day.json", "meetpass verify line.yaml edited.csv --json",
           "meetpass verify displib-problem.json solution.json"},
          run_verify};
}

const Registration verify_registration(describe_verify);

}  // namespace

int show_verdict(const Arguments& arguments, const domain::Instance& instance,
                 const verify::Verdict& verdict) {
  const domain::Cost cost = verdict.objective.value_or(domain::Cost());
  return print_verdict(
      arguments, verdict, "timetable",
      fmt::format("It has {}.\n{}", report::amount_of_delay(instance, cost - instance.base_cost()),
                  report::cost_words(instance, cost)));
}

}  // namespace meetpass::cli
