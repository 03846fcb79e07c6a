#include "cli/inputs.hpp"
#include "cli/outputs.hpp"
#include "cli/plans.hpp"
#include "cli/problem_input.hpp"
#include "cli/problem_solving.hpp"
#include "cli/solving.hpp"
#include "cli/steps.hpp"

namespace meetpass::cli {

std::optional<domain::Plan> read_plans(const Arguments& arguments, const io::InstanceFile& file,
                                       search::Options& options) {
  const std::optional<std::string> start = arguments.text("start");
  const std::optional<std::string> keep = arguments.text("keep");
  std::optional<domain::Plan> plan;
  if (start) {
    plan = load_plan(arguments, *start, file.instance);
    options.start = plan->timetable;
  }
  if (keep) {
    plan = load_plan(arguments, *keep, file.instance);
  } else if (start || arguments.has("no-keep")) {
    return plan;
  } else {
    plan = load_named_plan(arguments, file);
  }
  if (plan) {
    options.keep = plan->timetable;
  }
  return plan;
}

namespace {

/// The files that no output may replace. The one of `--start` may be replaced, so that a search can go on
/// from its last result.
std::vector<std::string> protected_inputs(const Arguments& arguments, const io::InstanceFile& file) {
  std::vector<std::string> inputs = arguments.all("keep");
  inputs.push_back(arguments.operands().front());
  if (file.keep && !io::same_file(file.keep->path, arguments.text("start").value_or(""))) {
    inputs.push_back(file.keep->path);
  }
  return inputs;
}

int run_solve(const Arguments& arguments) {
  search::Options options = solving_options(arguments);
  const Input input = load_input(arguments);
  if (const auto* problem = std::get_if<displib::Problem>(&input)) {
    return solve_problem(arguments, *problem, options);
  }
  const auto& file = std::get<io::InstanceFile>(input);
  const domain::Instance& instance = file.instance;
  const std::vector<std::string> outputs = arguments.all("output");
  const std::vector<std::string> taken = protected_inputs(arguments, file);
  check_outputs(outputs, instance, taken);
  const std::optional<domain::Plan> kept = read_plans(arguments, file, options);
  const domain::Plan* plan = kept ? &*kept : nullptr;
  return run_solving(
      arguments, instance, options, taken,
      {[&](const search::Options& final_options) { return search::solve(instance, final_options); },
       [&](const domain::Result& result) { write_outputs(outputs, instance, result, plan); },
       [&](const domain::Result& result) { show_result(instance, result, arguments.has("json"), plan); }});
}

Command describe_solve() {
  return {
      "solve",
      10,
      "Find the timetable with the least weighted delay",
      {"INSTANCE"},
      with_solving_flags({
          {"keep", "TIMETABLE", "move a train from these times only where that gains something"},
          {"start", "TIMETABLE", "go on from this timetable, repairing it if it is invalid, and keep to it"},
          {"no-keep", "", "ignore the instance's 'keep' key"},
      }),
      {"meetpass solve instances/badrud-ardakan-2.yaml",
       "meetpass solve line.yaml --time-limit 10 --output plan.json --output plan.svg",
       "meetpass solve line.yaml --keep published.csv --output changes.html",
       "meetpass solve line.yaml --start plan.csv --gap 1% --json",
       "meetpass solve displib-problem.json --output solution.json"},
      run_solve};
}

const Registration solve_registration(describe_solve);

}  // namespace
}  // namespace meetpass::cli
