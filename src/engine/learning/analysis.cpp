#include "engine/learning/analysis.hpp"

#include <algorithm>
#include <utility>

namespace meetpass::engine::learning {
namespace {

/// How far back to look for a proof that a literal is not needed.
constexpr int redundancy_depth = 4;

}  // namespace

template <class Number>
void Analysis<Number>::note(const Trail& trail, Literal literal) {
  const int origin = trail.origin(literal);
  if (origin < 0 || trail[origin].level == 0) {
    return;
  }
  if (needed_[origin] == unneeded) {
    marked_.push_back(origin);
    learnt_.involved.push_back(literal.variable());
    pending_ += trail[origin].level == level_ ? 1 : 0;
  }
  needed_[origin] = std::max(needed_[origin], literal.value);
}

/// Whether the literal follows from those of the clause whose changes come before `before`. This is recursive
/// minimisation (Sörensson and Biere, "Minimizing learned clauses", SAT 2009).
template <class Number>
bool Analysis<Number>::redundant(const Propagation<Number>& propagation, Literal literal, int before,
                                 int depth) {
  const Trail& trail = propagation.trail;
  const int origin = trail.origin(literal);
  const int kept = kept_[literal.side];
  if (origin < 0 || trail[origin].level == 0 ||
      (kept >= 0 && kept < before && needed_[kept] >= literal.value)) {
    return true;
  }
  if (depth == 0 || trail[origin].cause.kind == CauseKind::decision) {
    return false;
  }
  const std::size_t begin = reason_.size();
  propagation.explain(literal, trail[origin].cause, reason_);
  bool follows = true;
  for (std::size_t k = reason_.size(); follows && k-- > begin;) {
    follows = redundant(propagation, reason_[k], before, depth - 1);
  }
  reason_.resize(begin);
  return follows;
}

template <class Number>
const LearntClause<Number>& Analysis<Number>::learn(const Propagation<Number>& propagation) {
  const Trail& trail = propagation.trail;
  needed_.resize(std::max<std::size_t>(needed_.size(), trail.size()), unneeded);
  kept_.resize(2 * trail.variables(), -1);
  learnt_.clause.clear();
  learnt_.involved.clear();
  level_ = 0;
  pending_ = 0;
  for (const Literal& literal : propagation.conflict) {
    const int origin = trail.origin(literal);
    level_ = std::max(level_, origin < 0 ? 0 : trail[origin].level);
  }
  if (level_ == 0) {
    return learnt_;
  }
  for (const Literal& literal : propagation.conflict) {
    note(trail, literal);
  }
  int last = trail.size() - 1;
  for (; needed_[last] == unneeded || pending_ > 1; --last) {
    if (needed_[last] != unneeded) {
      reason_.clear();
      propagation.explain({trail[last].side, needed_[last]}, trail[last].cause, reason_);
      needed_[last] = unneeded;
      --pending_;
      for (const Literal& literal : reason_) {
        note(trail, literal);
      }
    }
  }

  // Of two bounds on one side the later is the stronger, and says all that the earlier does.
  std::erase_if(marked_, [&](int index) { return needed_[index] == unneeded; });
  std::sort(marked_.begin(), marked_.end(), std::greater());
  for (const int index : marked_) {
    kept_[trail[index].side] = std::max(kept_[trail[index].side], index);
  }
  learnt_.level = 0;
  learnt_.lbd = 0;
  int counted_level = -1;
  for (const int index : marked_) {
    const Literal literal{trail[index].side, needed_[index]};
    if (kept_[literal.side] != index ||
        (index != last && redundant(propagation, literal, index, redundancy_depth))) {
      continue;
    }
    learnt_.clause.push_back(literal.negated());
    learnt_.level = index == last ? 0 : std::max(learnt_.level, trail[index].level);
    learnt_.lbd += std::exchange(counted_level, trail[index].level) != trail[index].level ? 1 : 0;
  }
  for (const int index : marked_) {
    needed_[index] = unneeded;
    kept_[trail[index].side] = -1;
  }
  marked_.clear();
  return learnt_;
}

template class Analysis<Time>;
template class Analysis<Value>;

}  // namespace meetpass::engine::learning
