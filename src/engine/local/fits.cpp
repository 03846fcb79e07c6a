#include "engine/local/fits.hpp"

#include <algorithm>

namespace meetpass::engine {
namespace {

bool is_overloaded(const Timeline& timeline, int capacity, Range period) {
  std::vector<Time> leaving;
  for (const Occupation& other : timeline.around(period)) {
    std::erase_if(leaving, [&](Time time) { return time <= other.begin; });
    leaving.push_back(other.end);
    if (std::ssize(leaving) > capacity) {
      return true;
    }
  }
  return false;
}

bool has_room(const PartialSchedule& schedule, const model::Constraints& own, const model::Times& times) {
  return std::ranges::none_of(own.cumulative_uses, [&](const model::CumulativeUse& use) {
    const model::Task& task = own.tasks[use.task];
    return model::is_present(task, times) &&
           is_overloaded(schedule.timeline(use.resource),
                         schedule.model().cumulatives()[use.resource].capacity,
                         {times[task.start] - use.lead, times[task.end] + use.release});
  });
}

bool keeps_apart(const PartialSchedule& schedule, JobId job) {
  const model::Constraints& own = schedule.model().job(job).constraints;
  const model::Times& times = schedule.schedule()[job];
  return std::ranges::all_of(own.disjunctive_uses, [&](const model::DisjunctiveUse& use) {
    const model::Task& task = own.tasks[use.task];
    const model::Disjunctive& resource = schedule.model().disjunctives()[use.resource];
    const Occupation one{times[task.start], times[task.end], job, use.family};
    const Range period{one.begin - use.longest_gap, one.end + use.longest_gap};
    return !model::is_present(task, times) ||
           std::ranges::all_of(schedule.timeline(use.resource).around(period), [&](const Occupation& other) {
             return other.job == job || may_follow(resource, one, other) || may_follow(resource, other, one);
           });
  });
}

bool holds(const PartialSchedule& schedule, const model::Link& link) {
  const model::Times times = model::times_of(link, schedule.schedule());
  return times.empty() || (model::keeps_tasks_and_choices(schedule.model(), link.constraints, times) &&
                           has_room(schedule, link.constraints, times));
}

}  // namespace

bool may_follow(const model::Disjunctive& resource, const Occupation& first, const Occupation& second) {
  const auto [kind, gap] = resource.between(first.family, second.family);
  return kind == model::Separation::Kind::apart
             ? first.end + gap <= second.begin
             : kind == model::Separation::Kind::none ||
                   (first.begin + gap <= second.begin && first.end + gap <= second.end);
}

bool fits(const PartialSchedule& schedule, JobId job) {
  const model::Model& model = schedule.model();
  return keeps_apart(schedule, job) &&
         has_room(schedule, model.job(job).constraints, schedule.schedule()[job]) &&
         std::ranges::all_of(model.links_of(job),
                             [&](model::LinkId link) { return holds(schedule, model.links()[link]); });
}

}  // namespace meetpass::engine
