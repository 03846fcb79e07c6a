#include "search/lazy/common_schedule.hpp"

namespace meetpass::search {

namespace {

using engine::lazy::Move;

/// The first cycle's length, for each event. Each later one is half as long again.
constexpr Work first_cycle_length = 400'000;

}  // namespace

CommonSchedule::CommonSchedule(SharedState& shared, const engine::lazy::Claims& claims)
    : shared_(shared), claims_(claims), changed_(shared.model.jobs().size()) {
  for (const model::Job& job : shared.model.jobs()) {
    cycle_length_ += first_cycle_length * job.windows.size();
  }
}

void CommonSchedule::catch_up(Copy& copy) const {
  if (copy.version == version_) {
    return;
  }
  for (const JobId job : changed_.ids()) {
    if (changed_[job] > copy.version) {
      copy.bookings.apply({job, claims_.ticks_of(job, schedule_[job])});
    }
  }
  copy.version = version_;
}

CommonSchedule::Season CommonSchedule::refresh(Copy& copy) {
  const std::lock_guard lock(mutex_);
  const Work done = done_;
  const bool is_over = done - cycle_begin_ >= cycle_length_;
  if (is_over) {
    ++cycle_;
    cycle_begin_ = done;
    cycle_length_ += cycle_length_ / 2;
  }
  if (is_over || shared_.best() < least_) {
    schedule_ = shared_.incumbent();
    least_ = shared_.model.cost(schedule_);
    std::ranges::fill(changed_, ++version_);
  }
  catch_up(copy);
  return {cycle_, static_cast<double>(done - cycle_begin_) / static_cast<double>(cycle_length_)};
}

bool CommonSchedule::commit(Copy& copy, const std::vector<Move>& moves, Value leeway) {
  const std::lock_guard lock(mutex_);
  std::vector<const Move*> real;
  for (const Move& move : moves) {
    if (move.ticks != copy.bookings.ticks(move.job)) {
      real.push_back(&move);
    }
  }
  const bool is_stale = copy.version != version_;
  const auto partner_has_moved = [&, seen = copy.version](const Move* move) {
    return std::ranges::any_of(shared_.model.links_of(move->job), [&](model::LinkId link) {
      return std::ranges::any_of(shared_.model.links()[link].events,
                                 [&](const model::JobEvent& end) { return changed_[end.job] > seen; });
    });
  };
  catch_up(copy);
  if (real.empty() || std::ranges::any_of(real, partner_has_moved)) {
    return false;
  }
  const Value most = copy.bookings.cost() + leeway;
  std::vector<Move> undoing;
  undoing.reserve(real.size());
  for (const Move* move : real) {
    undoing.push_back(copy.bookings.apply(*move));
  }
  const auto has_room = [&](const Move* move) { return copy.bookings.has_room_for(move->job); };
  assert(is_stale || std::ranges::all_of(real, has_room));
  if (copy.bookings.cost() > most || (is_stale && !std::ranges::all_of(real, has_room))) {
    for (Move& move : undoing) {
      copy.bookings.apply(std::move(move));
    }
    return false;
  }
  copy.version = ++version_;
  for (const Move* move : real) {
    schedule_[move->job] = claims_.times_of(move->ticks);
    changed_[move->job] = version_;
  }
  least_ = std::min(least_, copy.bookings.cost());
  shared_.offer(schedule_, copy.bookings.cost());
  return true;
}

}  // namespace meetpass::search
