#include "search/lazy/groups.hpp"

#include <tuple>

namespace meetpass::search {

using engine::lazy::Booking;
using engine::lazy::ResourceId;

Groups::Groups(SharedState& shared, const engine::lazy::Claims& claims)
    : shared_(shared), bookings_(claims), clashes_(claims.resources()) {
  for (const JobId job : shared.model.jobs().ids()) {
    groups_.push_back({{job}});
    group_of_.add(job.value());
  }
  for (const model::Link& link : shared.model.links()) {
    for (const model::JobEvent& end : link.events) {
      if (group_of_[end.job] != group_of_[link.events.front().job]) {
        merge(group_of_[link.events.front().job], group_of_[end.job]);
      }
    }
  }
  unsolved_ = static_cast<int>(std::ranges::count(groups_, State::waiting, &Group::state));
}

void Groups::merge(int id, int other) {
  Group& group = groups_[id];
  Group& taken_in = groups_[other];
  const int offset = static_cast<int>(group.jobs.size());
  for (const auto& [begin, end, least] : taken_in.subtotals) {
    group.subtotals.push_back({offset + begin, offset + end, least});
  }
  for (const JobId job : taken_in.jobs) {
    group.jobs.push_back(job);
    group_of_[job] = id;
  }
  group.least += taken_in.least;
  taken_in = {{}, {}, 0, State::merged};
}

Groups::Task Groups::task_of(int id) {
  Group& group = groups_[id];
  group.state = State::taken;
  Task task{id, {group.jobs, group.subtotals}, group.least, group.attempts};
  for (const JobId job : group.jobs) {
    task.scope.guide.push_back({job, bookings_.ticks(job)});
  }
  return task;
}

std::optional<std::pair<int, int>> Groups::smallest_merge() const {
  std::optional<std::pair<std::size_t, std::pair<int, int>>> best;
  for (const auto& pairs : clashes_) {
    for (const auto& [one, other] : pairs) {
      const Group& first = groups_[group_of_[one]];
      const Group& second = groups_[group_of_[other]];
      if (first.state == State::solved && second.state == State::solved) {
        const std::pair merger(first.jobs.size() + second.jobs.size(),
                               std::pair(group_of_[one], group_of_[other]));
        best = std::min(best.value_or(merger), merger);
      }
    }
  }
  return best ? std::optional(best->second) : std::nullopt;
}

std::optional<Groups::Task> Groups::take() {
  const std::lock_guard lock(mutex_);
  for (; next_ < std::ssize(groups_); ++next_) {
    if (groups_[next_].state == State::waiting) {
      return task_of(next_);
    }
  }
  if (const std::optional<std::pair<int, int>> pair = smallest_merge()) {
    merge(pair->first, pair->second);
    ++unsolved_;
    return task_of(pair->first);
  }
  const auto easiest = std::ranges::min_element(groups_, {}, [](const Group& group) {
    return std::tuple(group.state != State::put_off, group.attempts, group.jobs.size());
  });
  if (easiest->state != State::put_off) {
    return std::nullopt;
  }
  return task_of(static_cast<int>(easiest - groups_.begin()));
}

void Groups::put_off(int id) {
  const std::lock_guard lock(mutex_);
  groups_[id].state = State::put_off;
  ++groups_[id].attempts;
}

model::Schedule Groups::compatible_part() {
  const std::lock_guard lock(mutex_);
  std::vector<JobId> jobs = shared_.model.all_jobs();
  // The largest groups have had the most effort.
  std::ranges::stable_sort(jobs, std::greater(),
                           [&](JobId job) { return groups_[group_of_[job]].jobs.size(); });
  engine::lazy::Bookings part(bookings_.claims);
  for (const JobId job : jobs) {
    part.apply({job, bookings_.ticks(job)});
    if (!part.has_room_for(job)) {
      part.apply({job, {}});
    }
  }
  return part.schedule();
}

std::vector<engine::lagrangian::KnownGroup> Groups::known() {
  const std::lock_guard lock(mutex_);
  std::vector<engine::lagrangian::KnownGroup> all;
  for (const Group& group : groups_) {
    if (!group.jobs.empty()) {
      all.push_back({group.jobs, group.least});
    }
  }
  return all;
}

Value Groups::cutoff(int id) {
  const std::lock_guard lock(mutex_);
  return shared_.has_schedule() ? shared_.best() - (bound_ - groups_[id].least) : no_cutoff;
}

void Groups::raise(int id, Value least) {
  const std::lock_guard lock(mutex_);
  if (least > groups_[id].least) {
    bound_ = std::min(no_cutoff, bound_ + least - groups_[id].least);
    groups_[id].least = least;
    shared_.prove(bound_);
  }
}

void Groups::find_clashes(ResourceId resource) {
  const engine::lazy::Claims& claims = bookings_.claims;
  clashes_[resource].clear();
  claims.find_clashes(resource, bookings_.on(resource), [&](std::span<const Booking> clash) {
    const JobId last = claims[clash.back().claim].start.job;
    for (const Booking& booking : clash) {
      if (const JobId job = claims[booking.claim].start.job; group_of_[job] != group_of_[last]) {
        clashes_[resource].emplace_back(job, last);
      }
    }
    return true;
  });
}

void Groups::finish(int id, const std::vector<engine::lazy::Move>& solution) {
  const std::lock_guard lock(mutex_);
  const engine::lazy::Claims& claims = bookings_.claims;
  Group& group = groups_[id];
  group.state = State::solved;
  if (group.jobs.size() > 1) {
    group.subtotals.push_back({0, static_cast<int>(group.jobs.size()), group.least});
  }
  IndexedVector<ResourceId, char> is_touched(claims.resources());
  const auto touch = [&](IndexRange<engine::lazy::ClaimId> ids) {
    for (const engine::lazy::ClaimId claim : ids) {
      is_touched[claims[claim].resource] = 1;
    }
  };
  for (const engine::lazy::Move& move : solution) {
    bookings_.apply(move);
    touch(claims.of(move.job));
    for (const model::LinkId link : shared_.model.links_of(move.job)) {
      touch(claims.of(link));
    }
  }
  for (const ResourceId resource : is_touched.ids()) {
    if (is_touched[resource] != 0) {
      find_clashes(resource);
    }
  }
  if (--unsolved_ == 0 && std::ranges::all_of(clashes_, [](const auto& pairs) { return pairs.empty(); })) {
    shared_.offer(bookings_.schedule());
  }
}

}  // namespace meetpass::search
