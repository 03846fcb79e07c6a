// A Lagrangian bound taken apart by job, so that it serves any subset of the jobs.
#pragma once

#include <span>
#include <vector>

#include "engine/lagrangian/prices.hpp"

namespace meetpass::engine::lagrangian {

/// Some jobs, and what they are known to cost together at least.
struct KnownGroup {
  std::vector<JobId> jobs;
  Value least = 0;
};

/// Without some of its crossings a job can only gain less. So any set of jobs costs at least the worths of
/// the crossings within it, less the gains that its jobs have under all.
class Shares {
 public:
  Shares() = default;
  Shares(const Tokens& tokens, const Prices& prices, Scale scale, const IndexedVector<WalkId, Value>& gains);

  /// Of all the jobs that have a walk.
  [[nodiscard]] Value bound() const;
  [[nodiscard]] Value bound_of(std::span<const JobId> jobs) const;
  /// A bound on all the jobs, in which those groups that gain by it count at their own least cost, and the
  /// other jobs by their shares. The groups must be disjoint.
  [[nodiscard]] Value bound_with(std::span<const KnownGroup> groups) const;

 private:
  struct Share {
    Value fixed_cost = 0;
    /// These two as prices.
    Value gain = 0;
    std::vector<std::pair<JobId, Value>> crossings;
  };

  /// Whether each job is in a set.
  using Members = IndexedVector<JobId, char>;

  [[nodiscard]] Value bound_of(const Members& members) const;
  [[nodiscard]] double value_to(const Members& others, const KnownGroup& group) const;

  Scale scale_;
  IndexedVector<JobId, Share> shares_;
};

}  // namespace meetpass::engine::lagrangian
