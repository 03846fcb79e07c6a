#include "engine/lagrangian/crossings.hpp"

#include <algorithm>

namespace meetpass::engine::lagrangian {
namespace {

struct SharedUse {
  model::Disjunction orders;
  const model::DisjunctiveUse* leaders;
  const model::DisjunctiveUse* followers;
};

bool is_step(const model::Path& path, const model::DisjunctiveUse& use) {
  return use.task.value() < path.steps();
}

/// In the order of the leader's path. Uses that are optional, or no step of a path, are left out.
std::vector<SharedUse> shared_uses(const model::Model& model, JobId leader, JobId follower) {
  std::vector<const model::DisjunctiveUse*> theirs;
  for (const model::DisjunctiveUse& use : model.job(follower).constraints.disjunctive_uses) {
    if (is_step(model.path(follower), use)) {
      theirs.push_back(&use);
    }
  }
  std::ranges::stable_sort(theirs, {}, &model::DisjunctiveUse::resource);
  std::vector<SharedUse> shared;
  for (const model::DisjunctiveUse& use : model.job(leader).constraints.disjunctive_uses) {
    const auto other = std::ranges::lower_bound(theirs, use.resource, {}, &model::DisjunctiveUse::resource);
    if (other == theirs.end() || (*other)->resource != use.resource || !is_step(model.path(leader), use)) {
      continue;
    }
    if (const auto orders = model::disjunction_of(model.disjunctives()[use.resource], model.job(leader), use,
                                                  model.job(follower), **other)) {
      shared.push_back({*orders, &use, *other});
    }
  }
  return shared;
}

}  // namespace

// A run of resources is cut wherever a change of order would not be one wait of the leader. Each piece is a
// crossing of its own.
std::vector<Crossing> crossings_of(const model::Model& model, JobId leader, JobId follower,
                                   bool with_mutual) {
  const std::vector<SharedUse> shared = shared_uses(model, leader, follower);
  std::vector<Crossing> crossings;
  for (std::size_t first = 0, last = 0; first < shared.size(); first = ++last) {
    std::vector<Change> changes;
    for (; last + 1 < shared.size(); ++last) {
      const model::Order& ahead = shared[last].orders.one_first;
      const model::Order& behind = shared[last + 1].orders.other_first;
      if (contradict(ahead, behind, model.path(leader), model.path(follower))) {
        continue;
      }
      Change change{ahead.precedences().back(), behind.precedences().front(), nullptr, shared[last].leaders};
      change.followers_use = shared[change.is_head_on() ? last + 1 : last].followers;
      if (change.yield.later != change.lead.earlier + 1 || change.lead.later > change.yield.earlier + 1 ||
          (!changes.empty() && change.is_head_on() != changes.back().is_head_on())) {
        break;
      }
      changes.push_back(change);
    }
    if (with_mutual || !(changes.empty() || changes.front().is_head_on())) {
      crossings.push_back({shared[first].orders.other_first.precedences().front(),
                           shared[last].orders.one_first.precedences().back(), std::move(changes)});
    }
  }
  return crossings;
}

}  // namespace meetpass::engine::lagrangian
