// A schedule in the form that a ripple runs through: legs, chained along their jobs and along their
// resources.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "engine/local/layout.hpp"
#include "engine/local/partial_schedule.hpp"

namespace meetpass::engine::ripple {

using LegId = Index<struct LegKind>;
using MoverId = Index<struct MoverKind>;

/// It stands at both ends of every resource's order, and is in no one's way.
inline constexpr LegId no_leg{0};
/// That of a leg that stands fixed.
inline constexpr MoverId no_mover{0};

/// A ripple runs along time or against it. Against it, times are negated and a leg is entered at its end, so
/// the same code serves both ways.
enum Way { along, against };

constexpr Way opposite(Way way) {
  return way == along ? against : along;
}

/// The steps of a path are legs and stays in turn. A job waits in its stays, and keeps its legs short if it
/// can. A leg may hold one disjunctive resource here, and `SideUses` has all else.
struct Leg {
  /// What a move changes. Each array here and below has an entry for each way.
  struct State {
    /// Its start, and its end negated.
    std::array<Time, 2> entry{};
    /// Whether the stay before it is a pause that is taken.
    std::array<bool, 2> follows_pause{};
  };

  State now;
  /// As it was before the move in hand.
  State kept;
  /// The leg that has the resource just before it, and the separation from that.
  std::array<LegId, 2> ahead{};
  std::array<Time, 2> gap{};
  std::array<bool, 2> is_staggered{};
  std::array<bool, 2> is_first{true, true};
  /// An entry from this time on keeps all the lower bounds on the leg's two events.
  std::array<Time, 2> earliest{};
  /// The lengths that the stay before it may have, and what a pause there adds to the leg.
  std::array<Range, 2> stay{};
  std::array<Time, 2> loss{};
  Range length;
  MoverId mover = no_mover;
  model::DisjunctiveId resource;
  model::FamilyId family;
  /// The last moves in which it was touched, and in which the stay before it had to be empty.
  std::uint64_t touched_in = 0;
  std::uint64_t skipped_in = 0;
  bool is_queued = false;
  /// An option of a choice narrows its limits.
  bool has_option = false;

  [[nodiscard]] Time exit(Way way) const { return -now.entry[opposite(way)]; }
  [[nodiscard]] Time latest_exit(Way way) const { return -earliest[opposite(way)]; }
};

/// A job that may move. It keeps its mode.
struct Mover {
  JobId job;
  int mode = 0;
  IndexRange<LegId> legs;
  /// For each way, what it saves for each unit of time by which it enters its first leg later.
  std::array<Value, 2> weight{};

  [[nodiscard]] Value heavier() const { return std::max(weight[along], weight[against]); }
  [[nodiscard]] LegId first(Way way) const { return way == along ? legs.first : legs.stop - 1; }
};

/// The job's next leg, going one way.
constexpr LegId after(LegId leg, Way way) {
  return way == along ? leg + 1 : leg - 1;
}

/// Whether the job can be a mover: it is routable, it has no link, each itinerary begins and ends with a leg,
/// no option limits the length of a leg, and its costs look at the ends of its path alone.
bool can_move(const Layout& layout, JobId job);

class Legs {
 public:
  /// The schedule must have all the jobs. Those that are not listed stand fixed.
  Legs(const Layout& layout, const PartialSchedule& current, std::span<const JobId> moving);

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] Leg& operator[](LegId leg) { return legs_[leg]; }
  [[nodiscard]] const Leg& operator[](LegId leg) const { return legs_[leg]; }
  [[nodiscard]] const Mover& operator[](MoverId mover) const { return movers_[mover]; }
  [[nodiscard]] IndexRange<LegId> ids() const { return legs_.ids(); }
  [[nodiscard]] IndexRange<MoverId> movers() const { return {no_mover + 1, movers_.ids().stop}; }
  [[nodiscard]] const Itinerary& itinerary(MoverId mover) const {
    return layout_.itineraries(movers_[mover].job)[movers_[mover].mode];
  }
  /// The times of all the job's events.
  [[nodiscard]] model::Times times(MoverId mover) const;

  /// The number of the move in hand.
  [[nodiscard]] std::uint64_t move() const { return move_; }
  [[nodiscard]] const std::vector<LegId>& touched() const { return touched_; }
  /// To be called before a leg's state is changed.
  void touch(LegId leg) {
    if (legs_[leg].touched_in != move_) {
      legs_[leg].touched_in = move_;
      touched_.push_back(leg);
    }
  }
  /// Lets a leg have its resource before the one that is ahead of it. Their times stay as they are.
  void pass(LegId leg, Way way);
  /// These two end the move in hand.
  void keep();
  void undo();

 private:
  void add_mover(JobId id, const model::Times& times);
  void add_fixed(JobId id, const model::Times& times);
  void line_up();
  void join(LegId first, LegId second, Way way);
  void exchange(LegId leg, Way way);

  const Layout& layout_;
  IndexedVector<LegId, Leg> legs_;
  IndexedVector<MoverId, Mover> movers_;
  std::uint64_t move_ = 1;
  std::vector<LegId> touched_;
  /// The legs that have passed another in this move, in order.
  std::vector<std::pair<LegId, Way>> passes_;
};

}  // namespace meetpass::engine::ripple
