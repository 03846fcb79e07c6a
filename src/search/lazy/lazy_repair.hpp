// Large-neighbourhood search, with the lazy search for its repairs.
#pragma once

#include <array>

#include "base/random.hpp"
#include "search/lazy/booked_copy.hpp"
#include "search/lazy/minimiser.hpp"

namespace meetpass::search {

/// A repair sets a few jobs free for some period. They may change their optional tasks as well as their
/// orders, and the jobs round them yield.
class LazyRepair {
 public:
  LazyRepair(SharedState& shared, const engine::lazy::Claims& claims) : minimiser_(shared, claims) {}

  /// One repair, which may add up to `leeway` to the cost.
  Work improve(CommonSchedule& common, BookedCopy& copy, Value leeway, Random& random);

 private:
  /// Repairs with periods of one length.
  struct Kind {
    /// As a share of the time that a job takes.
    double length = 1;
    /// How many jobs it sets free. It follows how often the search finishes.
    double jobs = 2;
  };

  Minimiser minimiser_;
  std::array<Kind, 4> kinds_{{{2}, {0.5}, {0.2}, {0.08}}};
};

}  // namespace meetpass::search
