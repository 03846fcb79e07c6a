#include "search/local/reoptimise.hpp"

#include "cp/tree/tree_search.hpp"
#include "search/exact/subproblem.hpp"

namespace meetpass::search {

Reoptimised reoptimise(SharedState& shared, const engine::Scope& scope, std::uint64_t nodes,
                       const FirstBranches& first_branches) {
  const std::unique_ptr<Subproblem> part = Subproblem::make(shared, scope);
  if (!part) {
    return {.work = 100'000};
  }
  Reoptimised result{.exhausted = true, .work = part->setup_work()};
  if (!part->alive) {
    return result;
  }
  Value cutoff = scope.cutoff;
  engine::Lookahead lookahead(part->problem, shared.settings.techniques);
  cp::TreeOptions options{[&] { return cutoff; }, shared.settings.deadline};
  options.intervals = shared.settings.strategy == Strategy::intervals ? &shared.model : nullptr;
  const std::vector<engine::Branch> branches =
      first_branches ? first_branches(part->problem) : std::vector<engine::Branch>(1);
  if (branches.size() > 1) {
    part->root.orders.update_rows();
  }
  std::optional<cp::Solution> best;
  std::uint64_t searched = 0;
  for (std::size_t k = 0; k < branches.size() && !best && result.exhausted && searched < nodes; ++k) {
    cp::TreeSearch tree(part->root, branches[k], lookahead, options);
    while (auto solution = tree.next([&] { return tree.nodes() >= nodes || shared.finished(); })) {
      cutoff = solution->cost;
      best = std::move(solution);
    }
    shared.count(tree.nodes(), tree.failures());
    searched += std::max<std::uint64_t>(1, tree.nodes());
    result.exhausted = tree.exhausted();
  }
  if (best) {
    for (const engine::Member& member : part->problem.members) {
      result.times.push_back(times_of(member, best->times));
    }
  }
  result.work += searched * part->node_work();
  return result;
}

}  // namespace meetpass::search
