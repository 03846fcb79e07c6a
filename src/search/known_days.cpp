#include "search/known_days.hpp"

#include <algorithm>

#include "meetpass/errors.hpp"

namespace meetpass::search {
namespace {

/// The least cost of a timetable in which a praying train runs past the known days.
domain::Cost least_cost_beyond(const domain::Instance& instance) {
  domain::Cost least(domain::unlimited);
  for (const domain::Train& train : instance.trains) {
    if (train.prays && train.arrive.max >= *instance.prayers_until) {
      const domain::Instant undelayed = instance.objective == domain::Objective::tardiness
                                            ? train.due_time()
                                            : train.depart.max + train.free_run();
      least = std::min(least, domain::weighted(train.weight, std::max(domain::Duration(),
                                                                      *instance.prayers_until - undelayed)));
    }
  }
  return instance.base_cost() + least;
}

}  // namespace

domain::Instance held_to_known_days(const domain::Instance& instance) {
  domain::Instance limited = instance;
  for (domain::Train& train : limited.trains) {
    if (train.prays) {
      train.arrive.max = std::min(train.arrive.max, *instance.prayers_until - domain::Duration(1));
    }
  }
  return limited;
}

domain::Result within_known_days(const domain::Instance& instance, const Options& options, bool minimises,
                                 const Searcher& search) {
  if (!instance.prayers_until) {
    return search(instance, options);
  }
  const domain::Cost beyond = least_cost_beyond(instance);
  const auto allow_for_later_days = [&](domain::Result result) {
    if (result.bound && *result.bound > beyond) {
      result.bound = beyond;
      result.status = result.has_timetable() ? domain::Status::feasible : result.status;
    }
    return result;
  };
  Options first = options;
  if (options.on_timetable) {
    first.on_timetable = [&](const domain::Result& result) {
      options.on_timetable(allow_for_later_days(result));
    };
  }
  if (options.on_progress) {
    first.on_progress = [&](Progress progress) {
      progress.bound = std::min(progress.bound, beyond);
      options.on_progress(progress);
    };
  }
  const domain::Result within = search(held_to_known_days(instance), first);
  if (within.status == domain::Status::infeasible) {
    return search(instance, options);
  }
  if (minimises && within.status == domain::Status::optimal && *within.objective > beyond) {
    Options second = options;
    second.start = within.timetable;
    try {
      return search(instance, second);
    } catch (const InputError&) {
      // A cheaper timetable runs past the known days, where it may owe more prayers. This one stands,
      // unproven.
      return allow_for_later_days(within);
    }
  }
  return allow_for_later_days(within);
}

}  // namespace meetpass::search
