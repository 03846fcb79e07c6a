#include "displib/route_graph.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

namespace meetpass::displib {

std::vector<Step> steps_of(const std::vector<Operation>& train) {
  // Lists of successors sort by their first, which is a topological order. The exit's empty list comes last.
  std::map<std::vector<int>, int> node_of{{{0}, 0}};
  for (const Operation& operation : train) {
    if (!operation.successors.empty()) {
      node_of.try_emplace(operation.successors);
    }
  }
  int count = 0;
  for (auto& [successors, node] : node_of) {
    node = count++;
  }
  std::vector<Step> steps;
  for (const auto& [successors, node] : node_of) {
    for (const int index : successors) {
      const Operation& operation = train[index];
      steps.push_back(operation.successors.empty()
                          ? Step{node, count, index, 0}
                          : Step{node, node_of.at(operation.successors), index, operation.min_duration});
    }
  }
  std::ranges::stable_sort(steps, {}, [](const Step& step) { return std::pair(step.from, step.to); });
  return steps;
}

RouteGraph::RouteGraph(std::vector<Step> all) : steps(std::move(all)), nodes(steps.back().from + 2) {
  for (int index = 0; index < std::ssize(steps); ++index) {
    nodes[steps[index].from].out.push_back(index);
    nodes[steps[index].to].in.push_back(index);
  }
  find_dominators();
  find_branches();
}

// Cooper, Harvey and Kennedy, "A simple, fast dominance algorithm", 2001. Without cycles, one pass is enough.
void RouteGraph::find_dominators() {
  for (Node& node : nodes) {
    for (const int index : node.in) {
      const Step& step = steps[index];
      const bool is_first = index == node.in.front();
      int other = step.from;
      node.dominator = is_first ? other : node.dominator;
      while (node.dominator != other) {
        int& later = node.dominator > other ? node.dominator : other;
        later = nodes[later].dominator;
      }
      const std::int64_t head = nodes[step.from].head + step.length;
      node.head = is_first ? head : std::min(node.head, head);
    }
  }
  nodes.back().post_dominator = static_cast<int>(nodes.size()) - 1;
  for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) {
    for (const int index : node->out) {
      const Step& step = steps[index];
      const bool is_first = index == node->out.front();
      int other = step.to;
      node->post_dominator = is_first ? other : node->post_dominator;
      while (node->post_dominator != other) {
        int& earlier = node->post_dominator < other ? node->post_dominator : other;
        earlier = nodes[earlier].post_dominator;
      }
      const std::int64_t tail = nodes[step.to].tail + step.length;
      node->tail = is_first ? tail : std::min(node->tail, tail);
    }
  }
}

void RouteGraph::find_branches() {
  const int first_step = static_cast<int>(nodes.size());
  const int items = first_step + static_cast<int>(steps.size());
  boost::disjoint_sets_with_storage<> sets(items);
  for (int index = 0; index < first_step; ++index) {
    const Node& node = nodes[index];
    for (const std::vector<int>* side : {&node.in, &node.out}) {
      if (side->size() == 1) {
        sets.union_set(index, first_step + side->front());
      }
    }
    if (nodes[node.post_dominator].dominator == index) {
      sets.union_set(index, node.post_dominator);
    }
  }
  // A node that all routes pass follows such a node as its post-dominator, so all of them are in the first
  // set.
  std::vector<int> number(items, -1);
  for (int item = 0; item < items; ++item) {
    int& own = number[sets.find_set(item)];
    own = own < 0 ? count_++ : own;
    branches_.push_back(own);
  }
}

std::optional<std::int64_t> RouteGraph::distance(int from, int to) const {
  if (to < from) {
    return std::nullopt;
  }
  std::vector<std::optional<std::int64_t>> least(to - from + 1);
  least.front() = 0;
  for (int node = from; node < to; ++node) {
    for (const int index : nodes[node].out) {
      if (const Step& step = steps[index]; least[node - from] && step.to <= to) {
        const std::int64_t reached = *least[node - from] + step.length;
        least[step.to - from] = std::min(least[step.to - from].value_or(reached), reached);
      }
    }
  }
  return least.back();
}

}  // namespace meetpass::displib
