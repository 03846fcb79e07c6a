// Taking a series out of a partial schedule for a while.
#pragma once

#include <utility>
#include <vector>

#include "engine/local/layout.hpp"
#include "engine/local/partial_schedule.hpp"

namespace meetpass::engine {

/// Jobs, with the times that they had.
using TurnedOut = std::vector<std::pair<JobId, model::Times>>;

/// Takes out those of the job's series that are there.
TurnedOut turn_out(const Layout& layout, PartialSchedule& schedule, JobId job);

/// Adds the jobs one by one, each with the times that `times_of` gives it, for as long as `is_fit` says so of
/// the last. Where it does not, none is added. An entry of `jobs` is a job and one thing more.
template <class Entries, class TimesOf, class IsFit>
bool add_all_or_none(PartialSchedule& schedule, const Entries& jobs, const TimesOf& times_of,
                     const IsFit& is_fit) {
  std::size_t added = 0;
  bool fit = true;
  for (; added < jobs.size() && fit; ++added) {
    const auto& [job, detail] = jobs[added];
    schedule.add(job, times_of(job, detail));
    fit = is_fit(job);
  }
  for (std::size_t k = 0; k < added && !fit; ++k) {
    const auto& [job, detail] = jobs[k];
    schedule.remove(job);
  }
  return fit;
}

/// Gives the jobs their times again if all of those still fit, and otherwise adds none.
bool put_back(PartialSchedule& schedule, const TurnedOut& out);

}  // namespace meetpass::engine
