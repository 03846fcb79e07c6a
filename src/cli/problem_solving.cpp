#include "cli/problem_solving.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/problem_input.hpp"
#include "cli/problem_outputs.hpp"
#include "cli/solving.hpp"
#include "displib/checker.hpp"
#include "displib/files.hpp"
#include "displib/solve.hpp"
#include "io/timetable/timetable_file.hpp"
#include "report/dispatch/summary.hpp"
#include "report/timetable_text.hpp"
#include "search/options_and_figures.hpp"

namespace meetpass::cli {
namespace {

/// The solution of `--start`, if it is valid.
std::optional<displib::Solution> read_start(const Arguments& arguments, const displib::Problem& problem) {
  const std::optional<std::string> path = arguments.text("start");
  if (!path) {
    return std::nullopt;
  }
  displib::Solution start = displib::read_solution(*path, read_options(arguments)).solution;
  const displib::Verdict verdict = displib::judge(problem, start);
  if (const std::size_t faults = verdict.violations.size(); faults > 0) {
    warn(fmt::format("{} is not valid, so the search goes without it. {}: {}", *path,
                     faults == 1 ? "Its one fault" : fmt::format("The first of its {} faults", faults),
                     verdict.violations.front().text));
    return std::nullopt;
  }
  start.objective_value = verdict.objective.value_or(0);
  return start;
}

/// A result here has figures and no timetable. The solution that goes with the latest one is kept beside it.
class ProblemRun {
 public:
  ProblemRun(const Arguments& arguments, const displib::Problem& problem, search::Aim aim)
      : arguments_(arguments), problem_(problem), aim_(aim) {}

  int run(search::Options options) {
    refuse_for_problem(arguments_, {"keep", "no-keep", "witness", "without"});
    if (options.strategy != search::Strategy::tuned) {
      refuse_for_problem(arguments_, {"search"});
    }
    // Before the start is read, so that a search can go on from its last result.
    check_problem_outputs(arguments_);
    const std::optional<displib::Solution> start = read_start(arguments_, problem_);
    return run_solving(arguments_, std::move(options), arguments_.operands(),
                       {[&](const search::Options& all) { return solve(all, start ? &*start : nullptr); },
                        [&](const domain::Result& result) {
                          write_problem_outputs(arguments_, problem_, latest_,
                                                result.status == domain::Status::optimal);
                        },
                        [&](const domain::Result& result) { show(result); }});
  }

 private:
  domain::Result solve(const search::Options& options, const displib::Solution* start) {
    const search::Settings settings = search::settings_of(options);
    const displib::Answer answer =
        displib::solve(problem_, aim_, settings, start, [&](const displib::Answer& so_far) {
          if (options.on_timetable) {
            options.on_timetable(keep(so_far));
          }
        });
    domain::Result result = keep(answer);
    result.seconds = Deadline::now() - settings.started;
    return result;
  }

  domain::Result keep(const displib::Answer& answer) {
    latest_ = answer.solution;
    return search::figures_of(answer, aim_);
  }

  void show(const domain::Result& result) const {
    if (arguments_.has("json")) {
      // As for an instance without trains, no part of the cost is fixed.
      print(displib::with_events(io::result_head(domain::Instance(), result, nullptr),
                                 latest_ ? latest_->events : std::vector<displib::Event>()));
      return;
    }
    print((latest_ ? report::solution_summary(problem_, *latest_) + "\n" : "") +
          report::outcome_text(result));
    if (result.status == domain::Status::unknown) {
      print("\nA longer --time-limit may settle it.\n");
    } else if (latest_ && aim_ == search::Aim::any_schedule) {
      print("\nThis is the first solution found; 'meetpass solve' finds the best.\n");
    }
  }

  const Arguments& arguments_;
  const displib::Problem& problem_;
  search::Aim aim_;
  std::optional<displib::Solution> latest_;
};

}  // namespace

int solve_problem(const Arguments& arguments, const displib::Problem& problem, search::Options options) {
  return ProblemRun(arguments, problem, search::Aim::least_cost).run(std::move(options));
}

int check_problem(const Arguments& arguments, const displib::Problem& problem, search::Options options) {
  return ProblemRun(arguments, problem, search::Aim::any_schedule).run(std::move(options));
}

}  // namespace meetpass::cli
