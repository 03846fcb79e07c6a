// How a change to one leg spreads to the others.
#pragma once

#include "engine/ripple/legs.hpp"

namespace meetpass::engine::ripple {

/// Each leg that the change reaches is entered as soon as its job is ready and its resource is free. That may
/// push the legs behind it, or let them follow. One that would wait much longer than before goes first
/// instead, if that costs the other far less. Most ripples die out after a few dozen legs, so a move takes a
/// few microseconds, however large the schedule is.
class Ripple {
 public:
  struct Settings {
    Way way = along;
    /// A leg passes another only if that saves this many times what it costs. The orders of a good schedule
    /// suit each other in ways that one pair does not show, so this is above 1.
    double reluctance = 1;
    /// The ripple is given up once the jobs seem to have lost more than this.
    Value most_lost = 0;
  };

  explicit Ripple(Legs& legs) : legs_(legs), lost_by_(legs.movers().stop.value()) {}

  void begin(const Settings& settings);
  /// Forgets the move in hand.
  void end();
  /// The leg is to be looked at.
  void disturb(LegId id);
  /// The first leg of a job is to be entered at this time, or as soon after as it can be.
  void start_at(LegId id, Time entry);
  /// The leg goes before the one ahead of it, which does not pass it again.
  void jump(LegId id);
  /// False if it was given up, or took a leg past its limits. The limits of a leg with an option are left to
  /// the caller.
  bool spread();

  /// When the leg's job is ready for it, and when its resource is free.
  [[nodiscard]] Time ready(LegId id, Way way) const;
  [[nodiscard]] Time cleared(const Leg& leg, Way way) const;
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  void pass(LegId id);
  [[nodiscard]] bool should_pass(LegId id, Time ready, Time cleared) const;
  bool set_exit(LegId id, Time exit);
  bool end_leg_before(LegId id, Time& entry, bool& pauses);
  bool settle(LegId id);
  void count_loss(const Leg& leg);

  Legs& legs_;
  Settings settings_;
  Way way_ = along;
  /// The legs to look at, from `next_` on, in order of the times that they had when they were put there.
  std::vector<std::pair<Time, LegId>> queue_;
  std::size_t next_ = 0;
  /// The legs that the move has started at a time of its own, and has made wait.
  LegId started_;
  Time started_at_ = 0;
  LegId jumped_;
  /// What each mover has lost as far as the ripple has gone, the move that this is of, and the sum.
  IndexedVector<MoverId, std::pair<Value, std::uint64_t>> lost_by_;
  Value lost_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace meetpass::engine::ripple
