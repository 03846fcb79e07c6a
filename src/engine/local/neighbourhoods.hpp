// The parts of a schedule that a large-neighbourhood search sets loose (Shaw, "Using constraint programming
// and local search methods to solve vehicle routing problems", CP 1998).
#pragma once

#include <array>

#include "engine/local/neighbours.hpp"
#include "engine/problem/formulate.hpp"

namespace meetpass::engine {

/// Around the loose part, jobs keep their orders but may shift in time. Further off they stand fixed. Kinds
/// and sizes adapt to how they fare (Ropke and Pisinger, "An adaptive large neighborhood search heuristic for
/// the pickup and delivery problem with time windows", Transportation Science 40, 2006).
class Neighbourhoods {
 public:
  explicit Neighbourhoods(const Layout& layout) : layout_(layout) {}

  /// The next one round a job. It refers to `current`. Its cutoff is what its jobs cost now.
  Scope choose(const PartialSchedule& current, JobId seed, Random& random);
  /// How the search of the last one went.
  void record(bool exhausted, Value saved, std::uint64_t work);

 private:
  enum Kind { time_slice, resource_slice, group, kinds };

  struct Record {
    /// Grows while searches finish within their nodes, and shrinks while they do not.
    double size = 1;
    /// Recent sums. Kinds are chosen by their ratio.
    double saved = 0;
    double work = 1;
  };

  void loosen_region(const PartialSchedule& current, JobId seed, const Operation& centre, Scope& scope) const;

  const Layout& layout_;
  std::array<Record, kinds> records_;
  Kind kind_ = group;
};

}  // namespace meetpass::engine
