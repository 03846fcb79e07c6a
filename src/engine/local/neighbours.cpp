#include "engine/local/neighbours.hpp"

#include <algorithm>
#include <utility>

namespace meetpass::engine {
namespace {

/// A job that is in this one's way, or else any job.
JobId pick_neighbour(const Layout& layout, const PartialSchedule& current, JobId job, Time margin,
                     Random& random) {
  if (const std::vector<model::LinkId>& links = layout.model().links_of(job);
      !links.empty() && random.chance(25)) {
    const model::Link& link = layout.model().links()[random.pick(links)];
    return link.events[EventId(random.below(link.events.size()))].job;
  }
  const Operation* operation = pick_operation(layout, current, job, random);
  if (operation == nullptr) {
    return pick_job(current, random);
  }
  const model::Times& times = current.schedule()[job];
  const std::vector<JobId> near =
      holders(current.timeline(operation->resource),
              {times[operation->start] - margin, times[operation->start + 1] + margin});
  return random.pick(near);
}

}  // namespace

std::vector<JobId> holders(const Timeline& timeline, Range period) {
  std::vector<JobId> jobs;
  timeline.any_touching(period, [&](const Occupation& occupation) {
    jobs.push_back(occupation.job);
    return false;
  });
  return jobs;
}

std::vector<JobId> jobs_near(const Layout& layout, const PartialSchedule& current, JobId job) {
  const model::Model& model = layout.model();
  const model::Path& path = model.path(job);
  // Where its windows are wide, it is taken to be late by no more than its length and a few waits.
  const std::int64_t late = layout.length_with_waits(job);
  model::WideWindows windows = model::stated_windows(model.job(job), time_ceiling);
  windows.front().narrow(layout.windows(job).front().min, layout.windows(job).front().min + late);
  model::propagate_along(model.job(job), path, windows);
  std::vector<JobId> near;
  const model::Constraints& own = model.job(job).constraints;
  const auto add_holders = [&](const auto& uses) {
    for (const auto& use : uses) {
      const model::Task& task = own.tasks[use.task];
      const std::int64_t last = std::min(windows[task.end].max, windows[task.end].min + late);
      const Range period{clipped(windows[task.start].min - model.margin(job)),
                         clipped(last + model.margin(job))};
      std::ranges::copy(holders(current.timeline(use.resource), period), std::back_inserter(near));
    }
  };
  add_holders(own.disjunctive_uses);
  add_holders(own.cumulative_uses);
  for (const model::LinkId link : model.links_of(job)) {
    for (const model::JobEvent& end : model.links()[link].events) {
      near.push_back(end.job);
    }
  }
  std::erase_if(near, [&](JobId other) { return other == job || !current.has(other); });
  return near;
}

JobId pick_job(const PartialSchedule& current, Random& random) {
  return dearer_of_two(current, [&] { return JobId(random.below(current.schedule().size())); });
}

const Operation* pick_operation(const Layout& layout, const PartialSchedule& current, JobId job,
                                Random& random) {
  const model::Times& times = current.schedule()[job];
  const std::vector<Operation>& operations = layout.itinerary(job, times).operations;
  const model::Path& path = layout.itinerary(job, times).path;
  const auto& windows = layout.model().job(job).windows;
  const Operation* picked = nullptr;
  for (int attempt = 0; attempt < 4 && !operations.empty(); ++attempt) {
    picked = &random.pick(operations);
    const EventId start = picked->start;
    const std::int64_t ready = start == EventId(0) ? 0 : times[start - 1] + path.distance(start - 1, start);
    if (times[start + 1] >
        std::max<std::int64_t>(ready, windows[start].min) + path.distance(start, start + 1)) {
      break;
    }
  }
  return picked;
}

std::vector<JobId> grow_group(const Layout& layout, const PartialSchedule& current, std::vector<JobId> group,
                              std::size_t count, Time margin, Random& random) {
  for (std::size_t attempt = 0; group.size() < count && attempt < 8 * count; ++attempt) {
    const JobId other = pick_neighbour(layout, current, random.pick(group), margin, random);
    if (std::find(group.begin(), group.end(), other) == group.end()) {
      group.push_back(other);
    }
  }
  return group;
}

void complete_series(const Layout& layout, std::size_t most, Scope& scope) {
  const std::vector<JobId> jobs = std::exchange(scope.jobs, {});
  const std::vector<Freedom> freedom = std::exchange(scope.freedom, {});
  for (std::size_t k = 0; k < jobs.size(); ++k) {
    const std::vector<Copy>& series = layout.series(jobs[k]);
    if (std::ranges::count(scope.jobs, jobs[k]) > 0 || (k > 0 && scope.jobs.size() + series.size() > most)) {
      continue;
    }
    for (const Copy& copy : series) {
      scope.jobs.push_back(copy.job);
      scope.freedom.push_back(freedom[k]);
    }
  }
}

}  // namespace meetpass::engine
