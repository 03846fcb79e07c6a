// Which jobs are in each other's way.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "engine/local/layout.hpp"
#include "engine/local/partial_schedule.hpp"
#include "engine/problem/formulate.hpp"

namespace meetpass::engine {

/// The jobs that hold a resource within a period, in order of time.
std::vector<JobId> holders(const Timeline& timeline, Range period);

/// The costlier of two jobs that are drawn.
template <class Draw>
JobId dearer_of_two(const PartialSchedule& current, Draw draw) {
  const JobId one = draw();
  const JobId other = draw();
  return current.cost(other) > current.cost(one) ? other : one;
}

/// A job of a whole schedule, more likely a costly one.
JobId pick_job(const PartialSchedule& current, Random& random);

/// An operation of a scheduled job, more likely one next to a wait. Null if it has none.
const Operation* pick_operation(const Layout& layout, const PartialSchedule& current, JobId job,
                                Random& random);

/// Up to `count` jobs, starting with these, each of which takes a resource within `margin` of an earlier one,
/// or has a link to it.
std::vector<JobId> grow_group(const Layout& layout, const PartialSchedule& current, std::vector<JobId> group,
                              std::size_t count, Time margin, Random& random);

/// Puts the rest of each job's series in with it, in order, and with the same freedom. A series that would
/// take the number of jobs past `most` is left out, unless it is the first.
void complete_series(const Layout& layout, std::size_t most, Scope& scope);

/// The jobs in the schedule that have a link to this one, or that hold one of its resources at a time when it
/// is likely to want it. The job itself need not be there. Some may be listed more than once.
std::vector<JobId> jobs_near(const Layout& layout, const PartialSchedule& current, JobId job);

}  // namespace meetpass::engine
