// Gives a schedule, or one thread's hours of it, to the annealing by ripples for a while.
#pragma once

#include "search/local/repair.hpp"

namespace meetpass::search {

/// Consecutive jobs of an order. It goes on from the order's end to its start.
struct Stretch {
  std::size_t first = 0;
  std::size_t count = 0;
};

class Rippler {
 public:
  /// `order` has all the jobs, in order of time.
  Rippler(SharedState& shared, const std::vector<JobId>& order);

  /// Whether ripples are to be used: most of the jobs must be able to move in them.
  [[nodiscard]] bool suits() const { return suits_; }
  /// About how many jobs start while one is under way.
  [[nodiscard]] std::size_t overlap() const { return overlap_; }
  /// Into how many stretches the order can be cut, if each is to have three times as many jobs as that.
  [[nodiscard]] int most_parts() const;
  /// Moves the jobs of a stretch, less those that reach into the hours after it. `heat` falls from 1 to 0 in
  /// a cooling. The changes may add to the cost.
  Proposal propose(const engine::PartialSchedule& current, Stretch stretch, double heat,
                   Random& random) const;

 private:
  [[nodiscard]] std::vector<JobId> movers(const model::Schedule& schedule, Stretch stretch) const;

  SharedState& shared_;
  const engine::Layout& layout_;
  const std::vector<JobId>& order_;
  IndexedVector<JobId, char> can_move_;
  bool suits_ = false;
  std::size_t overlap_ = 1;
};

}  // namespace meetpass::search
