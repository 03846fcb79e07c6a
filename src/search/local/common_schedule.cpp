#include "search/local/common_schedule.hpp"

#include <utility>

namespace meetpass::search {

CommonSchedule::CommonSchedule(SharedState& shared, Cycles cycles)
    : shared_(shared), changed_(shared.model.jobs().size()), cycles_(cycles) {}

void CommonSchedule::catch_up(Copy& copy) const {
  if (copy.version_ == version_) {
    return;
  }
  for (const JobId job : changed_.ids()) {
    if (changed_[job] > copy.version_) {
      copy.set(job, schedule_[job]);
    }
  }
  copy.version_ = version_;
}

void CommonSchedule::end_at_deadline(bool is_wanted) {
  const std::lock_guard lock(mutex_);
  cycles_.end_at(is_wanted ? std::optional(shared_.settings.deadline) : std::nullopt);
}

Season CommonSchedule::refresh(Copy& copy) {
  const std::lock_guard lock(mutex_);
  const Season season = cycles_.season(done_);
  if (std::exchange(cycle_, season.cycle) != season.cycle || shared_.best() < least_) {
    schedule_ = shared_.incumbent();
    least_ = cost_ = shared_.model.cost(schedule_);
    std::ranges::fill(changed_, ++version_);
  }
  catch_up(copy);
  return season;
}

bool CommonSchedule::commit(Copy& copy, const Changes& changes, Value leeway) {
  const model::Model& model = shared_.model;
  const std::lock_guard lock(mutex_);
  const bool is_stale = copy.version_ != version_;
  const auto partner_has_moved = [&, seen = copy.version_](const Changes::value_type& change) {
    return std::ranges::any_of(model.links_of(change.first), [&](model::LinkId link) {
      return std::ranges::any_of(model.links()[link].events,
                                 [&](const model::JobEvent& end) { return changed_[end.job] > seen; });
    });
  };
  catch_up(copy);
  Value rise = 0;
  for (const auto& [job, times] : changes) {
    rise += model::cost_of(model.job(job), times) - model::cost_of(model.job(job), schedule_[job]);
  }
  if (changes.empty() || rise > leeway || std::ranges::any_of(changes, partner_has_moved)) {
    return false;
  }
  for (const auto& [job, times] : changes) {
    copy.set(job, times);
  }
  const auto has_room = [&](const Changes::value_type& change) { return copy.has_room_for(change.first); };
  assert(is_stale || std::ranges::all_of(changes, has_room));
  if (is_stale && !std::ranges::all_of(changes, has_room)) {
    for (const auto& [job, times] : changes) {
      copy.set(job, schedule_[job]);
    }
    return false;
  }
  copy.version_ = ++version_;
  for (const auto& [job, times] : changes) {
    schedule_[job] = times;
    changed_[job] = version_;
  }
  cost_ += rise;
  least_ = std::min(least_, cost_);
  shared_.offer(schedule_, cost_);
  return true;
}

}  // namespace meetpass::search
