#include "search/search.hpp"

#include <algorithm>

#include "domain/check.hpp"
#include "meetpass/errors.hpp"
#include "rules/translate.hpp"
#include "search/known_days.hpp"
#include "search/options_and_figures.hpp"
#include "search/solver.hpp"
#include "search/ties/ties.hpp"
#include "search/valid_part.hpp"
#include "verify/verify.hpp"

namespace meetpass::search {
namespace {

/// The instance with each window widened to take in the timetable's departure, and the sum of those
/// widenings.
std::pair<domain::Instance, domain::Cost> widened_for(domain::Instance instance,
                                                      const domain::Timetable& timetable) {
  domain::Duration total;
  for (std::size_t i = 0; i < timetable.size(); ++i) {
    domain::Window& window = instance.trains[i].depart;
    const domain::Window wider{std::min(window.min, timetable[i].front().departure),
                               std::max(window.max, timetable[i].front().departure)};
    total += (window.min - wider.min) + (wider.max - window.max);
    window = wider;
  }
  return {std::move(instance), domain::weighted(1, total)};
}

/// One search of an instance: into the model, and out through the verifier.
class InstanceSearch {
 public:
  InstanceSearch(Aim aim, const domain::Instance& instance, const Options& options)
      : aim_(aim),
        instance_(instance),
        options_(options),
        base_(aim == Aim::least_deviation ? domain::Cost() : instance.base_cost()),
        model_(rules::translate(
            instance, aim == Aim::least_deviation ? rules::Measure::widening : rules::Measure::delay)) {}

  domain::Result run() {
    Settings settings = settings_of(options_, base_);
    settings.started = started_;
    if (aim_ != Aim::least_deviation) {
      settings.start = first_schedule();
    } else if (options_.start) {
      settings.start = rules::schedule_of(instance_, model_, *options_.start);
    }
    if (options_.witness) {
      settings.witness = rules::schedule_of(instance_, model_, *options_.witness);
    }
    if (options_.on_timetable) {
      settings.on_schedule = [this](const Outcome& so_far) { options_.on_timetable(result_of(so_far)); };
    }
    Outcome outcome = solve_model(model_, aim_, settings);
    if (aim_ == Aim::least_cost && outcome.has_schedule()) {
      break_ties_of(outcome);
    }
    domain::Result result = result_of(outcome);
    result.seconds = Deadline::now() - settings.started;
    return result;
  }

 private:
  /// The valid part of the start, unless the plan is whole and valid and the start is not, or is no cheaper.
  [[nodiscard]] std::optional<model::Schedule> first_schedule() const {
    std::optional<model::Schedule> best;
    Value least = no_cutoff;
    for (const std::optional<domain::Timetable>* given : {&options_.start, &options_.keep}) {
      if (!given->has_value()) {
        continue;
      }
      model::Schedule part =
          rules::schedule_of(instance_, model_, valid_part(instance_, **given, options_.deadline));
      const bool is_whole =
          std::none_of(part.begin(), part.end(), [](const model::Times& times) { return times.empty(); });
      if (!best || (is_whole && model_.cost(part) <= least)) {
        least = is_whole ? model_.cost(part) : no_cutoff;
        best = std::move(part);
      }
    }
    return best;
  }

  /// An outcome that is not proven may get cheaper by it.
  void break_ties_of(Outcome& outcome) const {
    const domain::Timetable none;
    const domain::Timetable& plan = options_.keep ? *options_.keep : options_.start ? *options_.start : none;
    outcome.schedule =
        break_ties(instance_, model_, outcome.schedule, plan, options_.deadline, outcome.seconds);
    outcome.cost = model_.cost(outcome.schedule);
    if (outcome.cost < outcome.bound) {
      throw InternalError("the search proved a bound that is above the cost of a solution");
    }
  }

  [[nodiscard]] domain::Result result_of(const Outcome& outcome) const {
    domain::Result result = figures_of(outcome, aim_, base_);
    if (result.has_timetable()) {
      result.timetable = rules::timetable_of(instance_, model_, outcome.schedule);
      confirm(result);
    }
    return result;
  }

  void confirm(const domain::Result& result) const {
    verify::Verdict verdict;
    if (aim_ == Aim::least_deviation) {
      const auto [wider, total] = widened_for(instance_, result.timetable);
      verdict = verify::judge(wider, result.timetable);
      verdict.objective = total;
    } else {
      verdict = verify::judge(instance_, result.timetable);
    }
    if (!verdict.valid()) {
      throw InternalError("the search made an invalid timetable: " + verdict.violations.front().text);
    }
    if (verdict.objective != result.objective) {
      throw InternalError("the search and the verifier disagree on a timetable's cost");
    }
  }

  Aim aim_;
  const domain::Instance& instance_;
  const Options& options_;
  /// The part of the objective that the model leaves out.
  domain::Cost base_;
  double started_ = Deadline::now();
  model::Model model_;
};

domain::Result search_instance(Aim aim, const domain::Instance& instance, const Options& options) {
  return InstanceSearch(aim, instance, options).run();
}

}  // namespace

domain::Result solve(const domain::Instance& instance, const Options& options) {
  domain::check(instance);
  return within_known_days(instance, options, true, std::bind_front(search_instance, Aim::least_cost));
}

domain::Result check(const domain::Instance& instance, const Options& options) {
  domain::check(instance);
  return within_known_days(instance, options, false, std::bind_front(search_instance, Aim::any_schedule));
}

domain::Result least_widening(const domain::Instance& instance, const Options& options) {
  domain::check(instance);
  return search_instance(Aim::least_deviation, instance, options);
}

}  // namespace meetpass::search
