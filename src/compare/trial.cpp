#include "compare/trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "compare/peer_data.hpp"
#include "displib/checker.hpp"
#include "displib/files.hpp"
#include "domain/result.hpp"
#include "io/timetable/timetable_file.hpp"
#include "meetpass/errors.hpp"
#include "milp/model_file.hpp"
#include "milp/solution.hpp"
#include "verify/verify.hpp"

namespace meetpass::compare {
namespace {

/// A bound this close above a whole number is that number.
constexpr double bound_tolerance = 0.005;

std::optional<std::int64_t> counted(const std::optional<double>& value) {
  return value ? std::optional<std::int64_t>(std::llround(*value)) : std::nullopt;
}

class TrialRun {
 public:
  TrialRun(const Trial& trial, const Settings& settings, const Deadline& interrupt,
           const std::function<void()>& on_tick)
      : trial_(trial),
        instance_(trial.subject->instance),
        problem_(trial.subject->problem),
        settings_(settings),
        interrupt_(interrupt),
        on_tick_(on_tick) {}

  Row run() {
    const Row blank{trial_.subject->name, std::string(name_of(trial_.engine)),
                    std::string(trial_.formulation ? milp::name_of(*trial_.formulation) : "intervals")};
    row_ = blank;
    const Workspace workspace;
    const Workspace relaxation;
    const bool wants_root = trial_.formulation && settings_.root_bound && !settings_.feasibility;
    if (!write_model(workspace, wants_root ? &relaxation : nullptr)) {
      return row_;
    }
    try {
      accept(ask(workspace, row_));
    } catch (const InputError& error) {
      row_.status = "error";
      row_.note = error.what();
      return row_;
    }
    if (wants_root) {
      add_root_bound(relaxation, blank);
    }
    return row_;
  }

 private:
  bool write_model(const Workspace& workspace, const Workspace* relaxation) {
    const auto write = [&](const char* name, const std::string& text, double bytes_a_second) {
      workspace.write(name, text);
      loading_seconds_ = static_cast<double>(text.size()) / bytes_a_second;
    };
    if (problem_ && trial_.engine == Engine::cp_sat) {
      write(cp_sat_file, displib::problem_text(*problem_), 5e4);
    } else if (problem_ && trial_.engine != Engine::cp) {
      row_.status = "refused";
      row_.note = "only cp and cp-sat take a DISPLIB problem";
      return false;
    } else if (trial_.engine == Engine::cp_sat) {
      write(cp_sat_file, cp_sat_data(instance_, TableSet::model, settings_.feasibility), 5e4);
    } else if (trial_.engine == Engine::minizinc) {
      write(minizinc_file, minizinc_data(instance_, TableSet::model, settings_.feasibility), 5e4);
    } else if (trial_.formulation) {
      milp::Program program;
      try {
        program = milp::formulate(instance_, *trial_.formulation, settings_.feasibility);
      } catch (const InputError& error) {
        row_.status = "refused";
        row_.note = error.what();
        return false;
      }
      row_.rows = program.rows().size();
      row_.columns = program.columns().size();
      row_.binaries = program.binaries();
      write(mps_file, milp::mps_text(instance_, program), 2e6);
      if (relaxation != nullptr) {
        relaxation->write(mps_file, milp::mps_text(instance_, program, true));
      }
    }
    return true;
  }

  /// Notes the time and memory in `measured`, also where the engine fails, which throws an InputError.
  Answer ask(const Workspace& workspace, Row& measured) const {
    Launch launch = prepare(trial_.engine, trial_.subject->path, settings_, workspace,
                            problem_ ? Form::displib : Form::instance);
    launch.watchdog = interrupt_.within(1.2 * settings_.time_limit + 5 + loading_seconds_);
    launch.on_tick = on_tick_;
    const Finished finished = run_child(launch, workspace);
    measured.seconds = finished.seconds;
    measured.peak_bytes = finished.peak_bytes;
    if (!finished.failure.empty()) {
      throw InputError(finished.failure);
    }
    const bool own = is_own(trial_.engine);
    if (finished.exit_code != 0 && !(own && (finished.exit_code == 1 || finished.exit_code == 3))) {
      throw InputError(fmt::format("it exited with code {}{}{}", finished.exit_code,
                                   finished.complaint.empty() ? "" : ": ", finished.complaint));
    }
    Answer answer = own ? own_answer(finished.output, workspace.read(trace_file))
                        : peer_answer(trial_.engine, finished.output, workspace.read(solution_file));
    measured.seconds = answer.seconds.value_or(finished.seconds);
    // CBC says "infeasible" when its time runs out in preprocessing.
    if (trial_.engine == Engine::cbc && answer.claim == Answer::Claim::infeasible &&
        finished.seconds >= settings_.time_limit) {
      answer.claim = Answer::Claim::stopped;
      answer.bound.reset();
    }
    return answer;
  }

  [[nodiscard]] std::int64_t verified_cost(const std::string& solution) const {
    if (problem_) {
      const displib::Verdict verdict =
          displib::judge(*problem_, displib::parse_solution(solution, "its solution").solution);
      if (!verdict.valid()) {
        throw InputError("its solution breaks a rule: " + verdict.violations.front().text);
      }
      return verdict.objective.value_or(0);
    }
    std::optional<domain::Timetable> timetable;
    if (is_own(trial_.engine)) {
      timetable = domain::fit(instance_, io::parse_timetable(solution, "its result", instance_));
    } else {
      const milp::Values values = milp::parse_solution(solution, "its solution");
      timetable = milp::stated_timetable(instance_, values, "its solution");
      // Within a solver's tolerance, a large M lets times slip by fractions, or even by whole units.
      if (trial_.formulation && !(timetable && verify::judge(instance_, *timetable).valid())) {
        timetable = milp::rebuilt_timetable(instance_, values, *trial_.formulation);
      }
    }
    if (!timetable) {
      throw InputError("no whole times fit its solution");
    }
    const verify::Verdict verdict = verify::judge(instance_, *timetable);
    if (!verdict.valid()) {
      throw InputError("its timetable breaks a rule: " + verdict.violations.front().text);
    }
    return domain::cost(instance_, *timetable).count();
  }

  void accept(const Answer& answer) {
    row_.nodes = counted(answer.nodes);
    if (answer.rows) {
      row_.rows = counted(answer.rows);
      row_.columns = counted(answer.columns);
    }
    if (answer.claim == Answer::Claim::infeasible) {
      row_.status = domain::name_of(domain::Status::infeasible);
      return;
    }
    const std::int64_t base = instance_.base_cost().count();
    double claimed = answer.bound.value_or(0);
    if (answer.claim == Answer::Claim::optimal) {
      claimed = std::max(claimed, answer.objective.value_or(0) - 0.99);
    }
    std::int64_t bound = std::max<std::int64_t>(base, std::llround(std::ceil(claimed - bound_tolerance)));
    if (answer.solution.empty()) {
      row_.status = domain::name_of(domain::Status::unknown);
      row_.bound = bound;
      return;
    }
    const std::int64_t cost = verified_cost(answer.solution);
    // A fraction above the cost is rounding. A whole unit above it is a false bound, and stays to be seen.
    bound = claimed < static_cast<double>(cost + 1) ? std::min(bound, cost) : bound;
    const bool proven = bound >= cost && !settings_.feasibility;
    row_.status = domain::name_of(proven ? domain::Status::optimal : domain::Status::feasible);
    row_.objective = cost;
    row_.bound = bound;
    row_.weighted_delay = cost - base;
    row_.first_seconds = answer.first_seconds;
    if (!settings_.feasibility) {
      row_.gap = proven ? 0 : static_cast<double>(cost - bound) / static_cast<double>(cost);
      row_.trace = settings_.trace ? answer.trace : std::vector<Improvement>();
    }
  }

  void add_root_bound(const Workspace& relaxation, Row unreported) {
    try {
      const Answer answer = ask(relaxation, unreported);
      row_.root_bound = answer.claim == Answer::Claim::optimal ? answer.objective : std::nullopt;
    } catch (const InputError& error) {
      row_.note = fmt::format("no root bound: {}", error.what());
    }
  }

  const Trial& trial_;
  const domain::Instance& instance_;
  const std::optional<displib::Problem>& problem_;
  const Settings& settings_;
  const Deadline& interrupt_;
  const std::function<void()>& on_tick_;
  /// What the watchdog allows for reading the model, on top of the time limit.
  double loading_seconds_ = 0;
  Row row_;
};

}  // namespace

std::optional<Row> run_trial(const Trial& trial, const Settings& settings, const Deadline& interrupt,
                             const std::function<void()>& on_tick) {
  Row row = TrialRun(trial, settings, interrupt, on_tick).run();
  return interrupt.passed() ? std::nullopt : std::optional(std::move(row));
}

}  // namespace meetpass::compare
