// What groups of jobs, in order of time, are known to cost with the resources to themselves.
#pragma once

#include <map>
#include <mutex>
#include <vector>

#include "search/shared_state.hpp"

namespace meetpass::search {

/// The jobs from `begin` up to `end`, as places in `SubsetBounds::order`.
struct Group {
  int begin = 0;
  int end = 0;

  auto operator<=>(const Group&) const = default;
};

/// Leaving jobs out breaks no constraint. So the bounds of disjoint groups add up to a bound for the whole,
/// and a group without a schedule proves that the whole has none.
class SubsetBounds {
 public:
  explicit SubsetBounds(SharedState& shared);

  [[nodiscard]] std::vector<JobId> jobs_of(Group group) const {
    return {order.begin() + group.begin, order.begin() + group.end};
  }

  /// Passes on any better sum that this makes. Here and below, a bound above what the group's jobs cost in
  /// the incumbent throws an InternalError.
  void record(Group group, Value bound);
  /// What has been recorded of just this group, or 0.
  [[nodiscard]] Value known(Group group);
  /// Holds every bound so far against the incumbent, which may have changed since.
  void audit();

  const std::vector<JobId> order;

 private:
  void audit(Group group, Value bound) const;

  SharedState& shared_;
  std::mutex mutex_;
  std::map<Group, Value> bounds_;
};

}  // namespace meetpass::search
