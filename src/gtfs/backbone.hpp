// A first way from one station to another.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "gtfs/feed.hpp"

namespace meetpass::gtfs {

/// Which stations some train links without a call between them.
class RunGraph {
 public:
  /// Whether a chain may run from one station to the other.
  using Filter = std::function<bool(int, int)>;

  explicit RunGraph(const Feed& feed);

  /// Both ends are included. Empty where there is no chain.
  [[nodiscard]] std::vector<int> quickest_chain(int from, int to, const Filter& allowed) const;
  [[nodiscard]] bool serves(int place) const { return !runs_[place].empty(); }

 private:
  /// For each station, its neighbours and the seconds of the quickest run.
  std::vector<std::map<int, int>> runs_;
};

/// The calls of the through train that calls most often, leaving aside those that go far round. Without a
/// through train, the quickest chain of runs. Throws where trains do not link the two.
std::vector<int> backbone(const Feed& feed, int from, int to);

}  // namespace meetpass::gtfs
