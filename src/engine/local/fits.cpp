#include "engine/local/fits.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>

namespace meetpass::engine {
namespace {

bool has_room(const PartialSchedule& schedule, const model::Constraints& own, const model::Times& times) {
  return std::ranges::none_of(own.cumulative_uses, [&](const model::CumulativeUse& use) {
    const model::Task& task = own.tasks[use.task];
    const std::optional<Occupation> held = occupation_of(use, {times[task.start], times[task.end]}, JobId());
    return held && model::is_present(task, times) &&
           is_overloaded(schedule.timeline(use.resource), schedule.model().cumulatives()[use.resource],
                         *held);
  });
}

bool keeps_all_apart(const PartialSchedule& schedule, JobId job) {
  const model::Constraints& own = schedule.model().job(job).constraints;
  const model::Times& times = schedule.schedule()[job];
  return std::ranges::all_of(own.disjunctive_uses, [&](const model::DisjunctiveUse& use) {
    const model::Task& task = own.tasks[use.task];
    return !model::is_present(task, times) ||
           keeps_apart(schedule.timeline(use.resource), schedule.model(), use,
                       {times[task.start], times[task.end], job, use.family});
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

bool is_overloaded(const Timeline& timeline, const model::Cumulative& resource, const Occupation& own) {
  boost::container::small_vector<Time, 16> leaving;
  return timeline.any_touching({own.begin, own.end - 1}, [&](const Occupation& other) {
    const Time now = std::max(own.begin, other.begin);
    leaving.push_back(other.end);
    leaving.erase(std::remove_if(leaving.begin(), leaving.end(), [&](Time time) { return time <= now; }),
                  leaving.end());
    return std::ssize(leaving) > resource.capacity;
  });
}

bool keeps_apart(const Timeline& timeline, const model::Model& model, const model::DisjunctiveUse& use,
                 const Occupation& own) {
  const model::Disjunctive& resource = model.disjunctives()[use.resource];
  const Range period{own.begin - use.longest_gap, own.end + use.longest_gap};
  return !timeline.any_touching(period, [&](const Occupation& other) {
    return other.job != own.job && !may_follow(resource, own, other) && !may_follow(resource, other, own);
  });
}

bool fits(const PartialSchedule& schedule, JobId job) {
  const model::Model& model = schedule.model();
  return keeps_all_apart(schedule, job) &&
         has_room(schedule, model.job(job).constraints, schedule.schedule()[job]) &&
         std::ranges::all_of(model.links_of(job),
                             [&](model::LinkId link) { return holds(schedule, model.links()[link]); });
}

}  // namespace meetpass::engine
