// A schedule made by going through time, with the lazy search on one period after another.
#pragma once

#include "search/lazy/minimiser.hpp"

namespace meetpass::search {

/// Each search minds the clashes up to a horizon and no later ones. Then the first part of its period is
/// fixed, and the horizon moves on. No job comes first everywhere, as it does under insertion, so on crowded
/// resources none is made to wait for all the others.
class RollingHorizon {
 public:
  /// Each thread has periods of another length.
  RollingHorizon(SharedState& shared, const engine::lazy::Claims& claims, int thread);

  /// One period. It offers the schedule once that is complete.
  Work work();
  /// It has finished, or cannot go on, or has no hope of beating the incumbent.
  [[nodiscard]] bool spent() const { return is_spent_; }

 private:
  [[nodiscard]] engine::lazy::Scope scope() const;

  SharedState& shared_;
  engine::lazy::Bookings planned_;
  Minimiser minimiser_;
  /// When each job can first hold a resource.
  IndexedVector<JobId, engine::lazy::Tick> opens_;
  engine::lazy::Tick step_ = 1;
  engine::lazy::Tick horizon_ = 0;
  /// How far back from the horizon the search may change things.
  engine::lazy::Tick reach_ = 0;
  int steps_in_reach_;
  bool is_spent_ = false;
};

}  // namespace meetpass::search
