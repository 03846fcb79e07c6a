#include "engine/ripple/ripple.hpp"

#include <algorithm>

namespace meetpass::engine::ripple {
namespace {

/// Legs can push each other round in a circle, or pass each other again and again.
constexpr std::size_t most_steps = 3000;

/// When the leg is over at its shortest, unless a pause follows.
Time soonest_exit(const Leg& leg, Way way) {
  return leg.now.entry[way] + leg.length.min + (leg.now.follows_pause[way] ? leg.loss[way] : 0);
}

}  // namespace

void Ripple::begin(const Settings& settings) {
  settings_ = settings;
  way_ = settings.way;
}

void Ripple::end() {
  for (const auto& [time, leg] : std::span(queue_).subspan(next_)) {
    legs_[leg].is_queued = false;
  }
  queue_.clear();
  next_ = 0;
  started_ = jumped_ = no_leg;
  lost_ = 0;
}

void Ripple::disturb(LegId id) {
  Leg& leg = legs_[id];
  if (leg.is_queued || id == no_leg) {
    return;
  }
  leg.is_queued = true;
  const Time time = leg.now.entry[way_];
  std::size_t place = queue_.size();
  queue_.emplace_back();
  for (; place > next_ && queue_[place - 1].first > time; --place) {
    queue_[place] = queue_[place - 1];
  }
  queue_[place] = {time, id};
}

void Ripple::pass(LegId id) {
  const LegId passed = legs_[id].ahead[way_];
  legs_.pass(id, way_);
  disturb(passed);
  disturb(legs_[passed].ahead[opposite(way_)]);
}

void Ripple::start_at(LegId id, Time entry) {
  started_ = id;
  started_at_ = entry;
  const Leg& leg = legs_[id];
  // It goes before those whose middle is later than its own.
  while (leg.ahead[way_] != no_leg && 2 * entry + leg.length.min < legs_[leg.ahead[way_]].now.entry[way_] +
                                                                       legs_[leg.ahead[way_]].exit(way_)) {
    pass(id);
  }
  disturb(id);
}

void Ripple::jump(LegId id) {
  jumped_ = legs_[id].ahead[way_];
  // The leg is looked at first, whatever its time.
  legs_[id].is_queued = true;
  queue_.emplace_back(-model::unbounded, id);
  pass(id);
}

// A job that gains nothing by starting later starts as soon as it may.
Time Ripple::ready(LegId id, Way way) const {
  const Leg& leg = legs_[id];
  if (!leg.is_first[way]) {
    return std::max(leg.earliest[way],
                    soonest_exit(legs_[after(id, opposite(way))], way) + leg.stay[way].min);
  }
  return std::max(leg.earliest[way], id == started_                     ? started_at_
                                     : legs_[leg.mover].weight[way] > 0 ? leg.now.entry[way]
                                                                        : leg.earliest[way]);
}

Time Ripple::cleared(const Leg& leg, Way way) const {
  const Leg& ahead = legs_[leg.ahead[way]];
  const Time exit = leg.ahead[way] == no_leg ? -model::unbounded : ahead.exit(way);
  return leg.gap[way] +
         (leg.is_staggered[way] ? std::max(ahead.now.entry[way], exit - leg.length.min) : exit);
}

/// For a leg that is ready before it is cleared. The gaps after the exchange are taken to be the present
/// ones.
bool Ripple::should_pass(LegId id, Time ready, Time cleared) const {
  const Leg& leg = legs_[id];
  const Time waited = leg.is_first[way_] ? 0
                                         : leg.kept.entry[way_] +
                                               legs_[after(id, opposite(way_))].kept.entry[opposite(way_)] -
                                               leg.stay[way_].min;
  if (cleared - ready <= waited || id == jumped_) {
    return false;
  }
  const Leg& other = legs_[leg.ahead[way_]];
  const Time entry = std::max(ready, this->cleared(other, way_));
  const Time delay =
      entry + leg.gap[way_] + (leg.is_staggered[way_] ? 0 : leg.length.min) - other.now.entry[way_];
  if (entry >= cleared || other.exit(way_) + delay > other.latest_exit(way_)) {
    return false;
  }
  return cleared + leg.length.min > leg.latest_exit(way_) ||
         static_cast<double>(legs_[leg.mover].heavier() * (cleared - entry)) >
             settings_.reluctance * static_cast<double>(legs_[other.mover].heavier() * delay);
}

/// Disturbs the leg behind on the resource, if that was held up by this one, or now is.
bool Ripple::set_exit(LegId id, Time exit) {
  Leg& leg = legs_[id];
  const Way back = opposite(way_);
  legs_.touch(id);
  if (std::max(exit, leg.exit(way_)) + leg.gap[back] >= legs_[leg.ahead[back]].now.entry[way_]) {
    disturb(leg.ahead[back]);
  }
  leg.now.entry[back] = -exit;
  return exit <= (leg.has_option ? time_ceiling : leg.latest_exit(way_));
}

/// Settles the stay before a leg that is to be entered at this time, which a pause may put off. The leg
/// before is made longer where the stay cannot last, or where that saves a pause and holds no one up.
bool Ripple::end_leg_before(LegId id, Time& entry, bool& pauses) {
  const Leg& leg = legs_[id];
  const Way back = opposite(way_);
  const LegId before_id = after(id, back);
  Leg& before = legs_[before_id];
  const Time soonest = soonest_exit(before, way_);
  const Time longest_stay = leg.skipped_in == legs_.move() ? 0 : leg.stay[way_].max;
  const Time latest =
      before.now.entry[way_] + before.length.max - (before.now.follows_pause[way_] ? 0 : before.loss[way_]);
  Time exit = std::max(soonest, entry - longest_stay);
  if (leg.loss[way_] + before.loss[back] > 0 && entry > exit) {
    const LegId behind = before.ahead[back];
    pauses = leg.stay[way_].min > 0 || entry > latest - before.loss[back] ||
             (behind != no_leg && entry + before.gap[back] > legs_[behind].now.entry[way_]);
    exit = pauses ? std::max(exit, soonest + before.loss[back]) : entry;
    entry = pauses ? std::max(entry, exit + std::max(1, leg.stay[way_].min)) : entry;
  }
  if (!leg.stay[way_].contains({entry - exit, entry - exit})) {
    return false;
  }
  if (exit == before.exit(way_) && pauses == before.now.follows_pause[back]) {
    return true;
  }
  if (exit < before.exit(way_)) {
    // It may have been slow so as not to end too soon.
    disturb(before_id);
  }
  const bool fits = set_exit(before_id, exit);
  before.now.follows_pause[back] = pauses;
  return fits && exit <= latest - (pauses ? 0 : before.loss[back]);
}

/// A job's later legs are taken to move by as much as this one has.
void Ripple::count_loss(const Leg& leg) {
  const Mover& mover = legs_[leg.mover];
  const Leg& first = legs_[mover.first(way_)];
  const Value lost = mover.weight[opposite(way_)] * (leg.now.entry[way_] - leg.kept.entry[way_]) -
                     mover.weight[way_] * (first.now.entry[way_] - first.kept.entry[way_]);
  auto& [counted, move] = lost_by_[leg.mover];
  lost_ += lost - (move == legs_.move() ? counted : 0);
  counted = lost;
  move = legs_.move();
}

bool Ripple::settle(LegId id) {
  Leg& leg = legs_[id];
  const Time is_ready = ready(id, way_);
  Time is_cleared = cleared(leg, way_);
  while (is_cleared > is_ready && should_pass(id, is_ready, is_cleared)) {
    pass(id);
    is_cleared = cleared(leg, way_);
  }
  Time entry = std::max(is_ready, is_cleared);
  bool pauses = false;
  if (!leg.is_first[way_] && !end_leg_before(id, entry, pauses)) {
    return false;
  }
  if (entry != leg.now.entry[way_] || pauses != leg.now.follows_pause[way_]) {
    const Way back = opposite(way_);
    legs_.touch(id);
    leg.now.entry[way_] = entry;
    leg.now.follows_pause[way_] = pauses;
    if (!set_exit(id, soonest_exit(leg, way_) + (leg.now.follows_pause[back] ? leg.loss[back] : 0))) {
      return false;
    }
    if (!leg.is_first[back]) {
      disturb(after(id, way_));
    }
  }
  count_loss(leg);
  return true;
}

[[gnu::flatten]] bool Ripple::spread() {
  const std::size_t first = next_;
  bool is_alive = true;
  while (is_alive && next_ < queue_.size()) {
    const LegId id = queue_[next_++].second;
    legs_[id].is_queued = false;
    is_alive = settle(id) && lost_ <= settings_.most_lost && next_ < most_steps;
  }
  work_ += 30 * (next_ - first);
  return is_alive;
}

}  // namespace meetpass::engine::ripple
