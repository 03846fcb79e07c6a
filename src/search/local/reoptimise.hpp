// Branch-and-bound on a neighbourhood, for a few nodes.
#pragma once

#include <functional>
#include <vector>

#include "engine/bounds/lookahead.hpp"
#include "search/shared_state.hpp"

namespace meetpass::search {

struct Reoptimised {
  /// The best times found, for each of the scope's jobs. Empty if none were under its cutoff.
  std::vector<model::Times> times;
  /// The neighbourhood holds nothing better.
  bool exhausted = false;
  Work work = 0;
};

using FirstBranches = std::function<std::vector<engine::Branch>(const engine::Problem&)>;

/// A search under a neighbourhood's restrictions proves nothing, and never touches the shared bound. With
/// `first_branches`, it tries those in turn, until one has a solution or the nodes are spent.
Reoptimised reoptimise(SharedState& shared, const engine::Scope& scope, std::uint64_t nodes,
                       const FirstBranches& first_branches = {});

}  // namespace meetpass::search
