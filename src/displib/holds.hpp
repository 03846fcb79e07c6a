// The stretches of its routes over which a train holds a resource.
#pragma once

#include "displib/route_graph.hpp"

namespace meetpass::displib {

/// On the routes that have the branch, the train holds the resource from one node until after another.
struct Hold {
  int resource = 0;
  int from = 0;
  int to = 0;
  int branch = 0;

  std::int64_t release = 0;

  auto operator<=>(const Hold&) const = default;
};

/// The release of what an exit holds.
inline constexpr std::int64_t never_released = max_time + 1;

/// They cover all that the train's steps hold. Steps that are sure to follow each other make one hold, so
/// that a search has one order to choose where it would have many.
std::vector<Hold> holds_of(const std::vector<Operation>& train, const RouteGraph& graph);

}  // namespace meetpass::displib
