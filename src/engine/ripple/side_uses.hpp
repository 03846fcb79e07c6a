// The movers' uses of resources that a ripple does not keep to by itself, and that are checked after it.
#pragma once

#include "engine/ripple/legs.hpp"

namespace meetpass::engine::ripple {

/// They are all uses of cumulative resources, and those of a disjunctive one on which it is not enough to
/// keep neighbouring legs apart: one that is held by more than legs, or whose gaps depend on the pair.
class SideUses {
 public:
  SideUses(const Legs& legs, const PartialSchedule& current);

  /// Books the times of the move in hand, if they fit. If not, the bookings stay as they were.
  bool rebook();
  /// After a failure: the legs that are followed by a stay for which there was no room, and which would need
  /// none if it were empty.
  [[nodiscard]] const std::vector<LegId>& crowded() const { return crowded_; }
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  struct Use {
    /// Of the task's two events. The leg of the end is that of the start, or the next.
    std::array<LegId, 2> legs;
    std::array<Way, 2> sides;
    /// One of the two is null.
    const model::CumulativeUse* cumulative = nullptr;
    const model::DisjunctiveUse* disjunctive = nullptr;
    Timeline* timeline = nullptr;
    JobId job;
  };

  struct Change {
    const Use* use;
    /// Nothing where the use is empty.
    std::optional<Occupation> before;
    std::optional<Occupation> after;
  };

  [[nodiscard]] IndexedVector<model::DisjunctiveId, char> disjunctives_to_check() const;
  [[nodiscard]] std::optional<Occupation> occupation(const Use& use, Leg::State Leg::*state) const;
  void list_changes();
  [[nodiscard]] bool has_room(const Use& use, const Occupation& occupation) const;

  const Legs& legs_;
  IndexedVector<model::CumulativeId, Timeline> cumulatives_;
  IndexedVector<model::DisjunctiveId, Timeline> disjunctives_;
  /// In the order of the legs on which they start, with each leg's first.
  std::vector<Use> uses_;
  IndexedVector<LegId, int> first_use_;
  std::vector<Change> changes_;
  std::vector<LegId> crowded_;
  std::uint64_t work_ = 0;
};

}  // namespace meetpass::engine::ripple
