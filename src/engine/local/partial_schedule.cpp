#include "engine/local/partial_schedule.hpp"

#include <algorithm>
#include <utility>

namespace meetpass::engine {

void Timeline::add(const Occupation& occupation) {
  longest_ = std::max(longest_, occupation.end - occupation.begin);
  occupations_.insert(std::lower_bound(occupations_.begin(), occupations_.end(), occupation), occupation);
}

void Timeline::remove(const Occupation& occupation) {
  const auto found = std::lower_bound(occupations_.begin(), occupations_.end(), occupation);
  assert(found != occupations_.end() && *found == occupation);
  occupations_.erase(found);
}

void Timeline::replace(const Occupation& old, const Occupation& by) {
  longest_ = std::max(longest_, by.end - by.begin);
  auto place = std::lower_bound(occupations_.begin(), occupations_.end(), old);
  assert(place != occupations_.end() && *place == old);
  for (; place != occupations_.begin() && by < place[-1]; --place) {
    *place = place[-1];
  }
  for (; place + 1 != occupations_.end() && place[1] < by; ++place) {
    *place = place[1];
  }
  *place = by;
}

std::span<const Occupation> Timeline::around(Range period) const {
  const auto first =
      std::partition_point(occupations_.begin(), occupations_.end(),
                           [&](const Occupation& other) { return other.begin < period.min - longest_; });
  return {first, std::find_if(first, occupations_.end(),
                              [&](const Occupation& other) { return other.begin > period.max; })};
}

PartialSchedule::PartialSchedule(const model::Model& model)
    : model_(&model),
      schedule_(model.jobs().size()),
      costs_(model.jobs().size()),
      disjunctives_(model.disjunctives().size()),
      cumulatives_(model.cumulatives().size()) {}

void PartialSchedule::book(const model::Constraints& constraints, const model::Times& times, JobId job,
                           Change change) {
  for (const model::DisjunctiveUse& use : constraints.disjunctive_uses) {
    if (const model::Task& task = constraints.tasks[use.task]; model::is_present(task, times)) {
      (disjunctives_[use.resource].*change)({times[task.start], times[task.end], job, use.family});
    }
  }
  for (const model::CumulativeUse& use : constraints.cumulative_uses) {
    const model::Task& task = constraints.tasks[use.task];
    if (const std::optional<Occupation> own = occupation_of(use, {times[task.start], times[task.end]}, job);
        own && model::is_present(task, times)) {
      (cumulatives_[use.resource].*change)(*own);
    }
  }
}

/// A link's tasks are there while all its jobs are, and count as its first job's.
void PartialSchedule::book(JobId job, Change change) {
  book(model_->job(job).constraints, schedule_[job], job, change);
  for (const model::LinkId id : model_->links_of(job)) {
    const model::Link& link = model_->links()[id];
    if (const model::Times times = model::times_of(link, schedule_); !times.empty()) {
      book(link.constraints, times, link.events.front().job, change);
    }
  }
}

void PartialSchedule::add(JobId job, model::Times times) {
  ++placed_;
  assert(!has(job) && times.size() == model_->job(job).windows.size());
  costs_[job] = model::cost_of(model_->job(job), times);
  cost_ += costs_[job];
  schedule_[job] = std::move(times);
  book(job, &Timeline::add);
}

model::Times PartialSchedule::remove(JobId job) {
  --placed_;
  assert(has(job));
  book(job, &Timeline::remove);
  cost_ -= std::exchange(costs_[job], 0);
  return std::exchange(schedule_[job], {});
}

void PartialSchedule::set(JobId job, const model::Times& times) {
  if (times == schedule_[job]) {
    return;
  }
  if (has(job)) {
    remove(job);
  }
  if (!times.empty()) {
    add(job, times);
  }
}

void PartialSchedule::become(const model::Schedule& schedule) {
  for (const JobId job : schedule.ids()) {
    set(job, schedule[job]);
  }
}

}  // namespace meetpass::engine
