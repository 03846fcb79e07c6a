#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/outputs.hpp"
#include "cli/plans.hpp"
#include "cli/questions.hpp"
#include "cli/solving.hpp"
#include "cli/steps.hpp"
#include "domain/clock.hpp"
#include "io/disruption_reader.hpp"
#include "io/instance/instance_file.hpp"
#include "meetpass/errors.hpp"
#include "replan/problem.hpp"
#include "report/answers/replan.hpp"
#include "verify/verify.hpp"

namespace meetpass::cli {
namespace {

domain::Timetable read_plan(const Arguments& arguments, const domain::Instance& instance) {
  const std::string& path = arguments.operands()[1];
  const domain::Listing listing = load_timetable(arguments, path, instance);
  if (const verify::Verdict verdict = verify::judge(instance, listing); !verdict.valid()) {
    throw InputError(fmt::format("{}: the plan must be a valid timetable; see 'meetpass verify'. {}", path,
                                 verdict.violations.front().text));
  }
  return domain::fit(instance, listing);
}

domain::Instance read_problem(const Arguments& arguments, domain::Instance instance) {
  const std::string now = arguments.required("now");
  const domain::Timetable plan = read_plan(arguments, instance);
  const domain::Disruption disruption = io::read_disruption(
      {arguments.all("late"), arguments.all("close"), arguments.all("incidents")}, instance, plan,
      io::parse_time(now, instance.time_unit, "--now"), read_options(arguments));
  return replan::problem_of(std::move(instance), plan, disruption);
}

int run_replan(const Arguments& arguments) {
  search::Options options = solving_options(arguments);
  Replanning replanning(arguments, load_instance(arguments));
  options.keep = replanning.timetable_of(arguments, "keep");
  replanning.check_destinations(arguments);
  // As in `solve`, an output may replace the start.
  options.start = replanning.timetable_of(arguments, "start");
  replanning.save_problem(arguments);
  std::vector<std::string> taken = arguments.operands();
  if (const std::optional<std::string> path = arguments.text("save")) {
    taken.push_back(*path);
  }
  return run_solving(arguments, replanning.problem(), options, taken,
                     {[&](const search::Options& final_options) { return replanning.solve(final_options); },
                      [&](const domain::Result& result) { replanning.write(arguments, result); },
                      [&](const domain::Result& /*result*/) { replanning.show(arguments); }});
}

Command describe_replan() {
  return {"replan",
          11,
          "Plan again after a delay or a closure, with the least delay to the plan",
          {"INSTANCE", "PLAN"},
          with_solving_flags({
              {"now", "TIME", "what PLAN has before this time has happened (required)"},
              {"late", "ID DURATION",
               "the train's next arrival or departure is so much later; may be repeated", true},
              {"close", "FROM TO START END", "close the line between two stations; may be repeated", true},
              {"incidents", "FILE",
               "read delays and closures from a CSV table or a workbook; may be repeated", true},
              {"save", "INSTANCE", "write this problem as an instance, for verify, draw, explain and export"},
              {"keep", "TIMETABLE", "answer with this timetable if it is valid and nothing is better"},
              {"start", "TIMETABLE", "the same, and go on from it, repairing it if it is invalid"},
              {"no-keep", "", "has no effect: PLAN always replaces the instance's 'keep' key"},
          }),
          {"meetpass replan line.yaml plan.csv --now 8:30 --late P1 0:20",
           "meetpass replan line.yaml plan.csv --now 8:30 --close Mill South 9:00 10:00 --output new.html",
           "meetpass replan line.yaml plan.csv --now 8:30 --incidents today.csv --save today.yaml --json"},
          run_replan};
}

const Registration replan_registration(describe_replan);

}  // namespace

Replanning::Replanning(const Arguments& arguments, domain::Instance instance)
    : problem_(read_problem(arguments, std::move(instance))),
      plan_{arguments.operands()[1], replan::plan_of(problem_)} {}

std::optional<domain::Timetable> Replanning::timetable_of(const Arguments& arguments,
                                                          const std::string& flag) const {
  const std::optional<std::string> path = arguments.text(flag);
  return path ? std::optional(load_plan(arguments, *path, problem_).timetable) : std::nullopt;
}

void Replanning::check_destinations(const Arguments& arguments) const {
  check_outputs(arguments.all("output"), problem_, arguments.operands());
  check_files(arguments, "save", {".yaml", ".yml"});
}

void Replanning::save_problem(const Arguments& arguments) const {
  if (const std::optional<std::string> path = arguments.text("save")) {
    const io::Comments comments{
        fmt::format("Planning again at {}. The objective is the weighted delay against the plan.",
                    domain::clock_reading(problem_.now, problem_.time_unit))};
    io::write_atomically(*path, io::instance_text(problem_, comments));
  }
}

domain::Result Replanning::solve(const search::Options& options) {
  const replan::Answer& answer = answer_.emplace(replan::solve(problem_, options));
  if (answer.result.status == domain::Status::infeasible) {
    impasse_ =
        replan::find_impasse(problem_, answer.stuck, {{options.deadline, options.threads, options.seed}});
  }
  return answer.result;
}

void Replanning::write(const Arguments& arguments, const domain::Result& result) const {
  const std::vector<std::string> outputs = arguments.all("output");
  const bool has_report = answer_ && !outputs.empty();
  write_outputs(outputs, problem_, result, &plan_,
                has_report ? report::replan_json({problem_, plan_, *answer_, impasse_}) : "");
}

void Replanning::show(const Arguments& arguments) const {
  const report::Replanned replanned{problem_, plan_, answer_.value(), impasse_};
  print(arguments.has("json") ? report::replan_json(replanned) : report::replan_text(replanned));
  if (const domain::Result& result = replanned.answer.result; result.has_timetable()) {
    show_warnings(verify::judge(problem_, result.timetable).warnings);
  } else if (impasse_ && arguments.has("json")) {
    tell(report::impasse_sentence(*impasse_));
  }
}

}  // namespace meetpass::cli
