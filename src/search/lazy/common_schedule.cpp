#include "search/lazy/common_schedule.hpp"

namespace meetpass::search {

using engine::lazy::Move;

CommonSchedule::CommonSchedule(SharedState& shared, const engine::lazy::Claims& claims)
    : shared_(shared), claims_(claims), changed_(shared.model.jobs().size()) {}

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

void CommonSchedule::refresh(Copy& copy, bool from_incumbent) {
  const std::lock_guard lock(mutex_);
  if (from_incumbent || shared_.best() < least_) {
    schedule_ = shared_.incumbent();
    least_ = shared_.model.cost(schedule_);
    std::ranges::fill(changed_, ++version_);
  }
  catch_up(copy);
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
