#include "displib/holds.hpp"

#include <algorithm>
#include <map>

namespace meetpass::displib {
namespace {

class HoldFinder {
 public:
  HoldFinder(const std::vector<Operation>& train, const RouteGraph& graph) : graph_(graph) {
    for (int index = 0; index < std::ssize(graph.steps); ++index) {
      const Step& step = graph.steps[index];
      const Operation& operation = train[step.operation];
      for (const auto& [resource, release] : operation.resources) {
        holds_[{index, resource}] = {resource, step.from, step.to, graph.branch_of_step(index),
                                     operation.successors.empty() ? never_released : release};
      }
    }
  }

  std::vector<Hold> find() {
    for (auto& [key, hold] : holds_) {
      if (const std::vector<int>& in = graph_.nodes[hold.from].in; in.size() == 1) {
        if (const auto before = holds_.find({in.front(), hold.resource}); before != holds_.end()) {
          hold.from = before->second.from;
        }
      }
    }
    std::vector<Hold> found;
    for (auto entry = holds_.rbegin(); entry != holds_.rend(); ++entry) {
      Hold& hold = entry->second;
      const RouteGraph::Node& end = graph_.nodes[hold.to];
      const bool is_carried_on =
          !end.out.empty() && std::ranges::all_of(end.out, [&](int next) { return outlasts(next, hold); });
      if (is_carried_on && end.out.size() == 1) {
        const Hold& next = holds_.at({end.out.front(), hold.resource});
        hold.to = next.to;
        hold.release = next.release;
      }
      // The holds of the next steps reach back over this one, if no other leads to them.
      if (!is_carried_on || end.in.size() > 1) {
        found.push_back(hold);
      }
    }
    std::ranges::sort(found);
    return found;
  }

 private:
  /// Whether the next step holds the same resource, and frees it no sooner.
  [[nodiscard]] bool outlasts(int next, const Hold& hold) const {
    const auto own = holds_.find({next, hold.resource});
    return own != holds_.end() && hold.release <= own->second.release + graph_.steps[next].length;
  }

  const RouteGraph& graph_;
  /// By step and resource.
  std::map<std::pair<int, int>, Hold> holds_;
};

}  // namespace

std::vector<Hold> holds_of(const std::vector<Operation>& train, const RouteGraph& graph) {
  return HoldFinder(train, graph).find();
}

}  // namespace meetpass::displib
