#include "search/lazy/group_tree.hpp"

namespace meetpass::search {

void GroupTree::begin(engine::lazy::Scope scope, Value cutoff) {
  tree_.reset();
  lookahead_.reset();
  start_with(cutoff);
  engine::Scope whole{Aim::least_cost, std::move(scope.jobs), cutoff};
  whole.breaks_symmetry = shared_.settings.techniques.symmetry;
  part_ = Subproblem::make(shared_, whole);
  if (!part_ || part_->problem.truncated) {
    return;
  }
  effort_ += part_->setup_work();
  if (!part_->alive) {
    exhaust();
    return;
  }
  lookahead_ = std::make_unique<engine::Lookahead>(part_->problem, shared_.settings.techniques);
  tree_ = std::make_unique<cp::TreeSearch>(
      part_->root, engine::Branch(), *lookahead_,
      cp::TreeOptions{[this] { return this->cutoff(); }, shared_.settings.deadline});
}

Value GroupTree::open_bound() const {
  // A tree that has not ended proves nothing by having no node left to try.
  return tree_ && tree_->open_bound() < no_cutoff ? tree_->open_bound() : 0;
}

bool GroupTree::find_next(Work budget) {
  if (!tree_) {
    effort_ += is_exhausted() ? 0 : 100 * budget;
    return false;
  }
  const std::uint64_t nodes = tree_->nodes();
  const std::uint64_t failures = tree_->failures();
  const auto done = [&] { return (tree_->nodes() - nodes) * part_->node_work(); };
  const std::optional<cp::Solution> found =
      tree_->next([&] { return done() >= budget || shared_.finished(); });
  effort_ += done();
  shared_.count(tree_->nodes() - nodes, tree_->failures() - failures);
  if (found) {
    lower_cutoff(found->cost);
    solution_.clear();
    for (const engine::Member& member : part_->problem.members) {
      solution_.push_back({member.job, claims_.ticks_of(member.job, times_of(member, found->times))});
    }
  } else if (tree_->exhausted()) {
    exhaust();
  }
  return found.has_value();
}

}  // namespace meetpass::search
