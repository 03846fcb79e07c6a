// A train's routes as a graph whose nodes are moments, and whose steps are operations.
#pragma once

#include <optional>
#include <vector>

#include "displib/problem.hpp"

namespace meetpass::displib {

/// An operation, from the node at which it starts to the one at which it ends.
struct Step {
  int from = 0;
  int to = 0;
  int operation = 0;
  std::int64_t length = 0;
};

/// Operations with the same successors end at the same node, so parallel tracks are parallel steps. An
/// operation that can start at several nodes is a step from each. Nodes are in topological order, from the
/// start of the entry to the end of the exit, and steps are in order of their nodes.
std::vector<Step> steps_of(const std::vector<Operation>& train);

class RouteGraph {
 public:
  struct Node {
    /// Indices of steps.
    std::vector<int> in;
    std::vector<int> out;
    /// The last node that every route to this one passes, and the first that every route from it does. The
    /// first and the last node have themselves.
    int dominator = 0;
    int post_dominator = 0;
    /// The least time from the first node, and to the last.
    std::int64_t head = 0;
    std::int64_t tail = 0;
  };

  explicit RouteGraph(std::vector<Step> all);

  /// The least time from one node to another, if a route has them in that order.
  [[nodiscard]] std::optional<std::int64_t> distance(int from, int to) const;
  /// Nodes and steps have the same branch if they are on the same routes. Branch 0 is on all.
  [[nodiscard]] int branch_of_node(int node) const { return branches_[node]; }
  [[nodiscard]] int branch_of_step(int step) const { return branches_[nodes.size() + step]; }
  [[nodiscard]] int branches() const { return count_; }

  std::vector<Step> steps;
  std::vector<Node> nodes;

 private:
  void find_dominators();
  void find_branches();

  /// For the nodes, and then for the steps.
  std::vector<int> branches_;
  int count_ = 0;
};

}  // namespace meetpass::displib
