// Sets of resources of which a train takes any one, as the tracks of a station are.
#pragma once

#include "displib/route_graph.hpp"

namespace meetpass::displib {

/// Parallel steps that each hold one resource, and no two the same.
struct Bundle {
  int train = 0;
  /// By rising resource.
  std::vector<Step> steps;
  /// The least of their release times.
  std::int64_t release = 0;
};

/// The bundles that have the same resources.
struct Pool {
  std::vector<int> resources;
  /// No two of one train can overlap.
  std::vector<Bundle> bundles;
  /// Whether it makes no difference which resource a train takes, and nothing else uses them. Then all that
  /// matters is how many trains there are at once, and the resources can be given out afterwards.
  bool is_interchangeable = true;
};

/// `graphs` has one for each train.
std::vector<Pool> find_pools(const Problem& problem, const std::vector<RouteGraph>& graphs);

}  // namespace meetpass::displib
