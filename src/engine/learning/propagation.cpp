#include "engine/learning/propagation.hpp"

#include <algorithm>
#include <utility>

namespace meetpass::engine::learning {
namespace {

/// A bound that has been passed on this often, on the way to one fixed point, is likely to be on a cycle.
constexpr int many_visits = 4;

}  // namespace

template <class Number>
void Propagation<Number>::clear() {
  for (int side = 0; side < 2 * trail.variables(); ++side) {
    leaving_[side].clear();
    enabled_[side].clear();
    watches_[side].clear();
  }
  drop_queue();
  trail.clear();
  edges_.clear();
  clauses_.clear();
  literals_.clear();
  followed_ = learnt_ = 0;
  most_learnt_ = first_most_learnt;
  next_ = 0;
}

template <class Number>
int Propagation<Number>::add_variable(Number least, Number most) {
  const int variable = trail.add_variable(least, most);
  if (std::ssize(leaving_) <= 2 * variable) {
    leaving_.resize(2 * variable + 2);
    enabled_.resize(2 * variable + 2);
    watches_.resize(2 * variable + 2);
    visits_.resize(2 * variable + 2);
  }
  return variable;
}

template <class Number>
void Propagation<Number>::add_arc(int from, int to, Number length, Literal condition) {
  for (const auto& [tail, head] : {std::pair(2 * from, 2 * to), std::pair(2 * to + 1, 2 * from + 1)}) {
    edges_.push_back({tail, head, length, condition, static_cast<int>(edges_.size())});
    leaving_[tail].push_back(edges_.back());
    enabled_[condition.side].push_back(edges_.back().index);
  }
}

template <class Number>
void Propagation<Number>::watch(int clause, Literal literal, Literal blocker) {
  watches_[literal.negated().side].push_back({literal.negated().value, clause, blocker});
}

template <class Number>
int Propagation<Number>::add_clause(std::span<const Literal> literals, int lbd) {
  const int index = static_cast<int>(clauses_.size());
  clauses_.push_back({static_cast<int>(literals_.size()), static_cast<int>(literals.size()), lbd});
  literals_.insert(literals_.end(), literals.begin(), literals.end());
  learnt_ += lbd > 0 ? 1 : 0;
  if (literals.size() > 1) {
    watch(index, literals[0], literals[1]);
    watch(index, literals[1], literals[0]);
  }
  return index;
}

template <class Number>
void Propagation<Number>::explain(Literal literal, Cause cause, Literals& reason) const {
  if (cause.kind == CauseKind::clause) {
    const Clause& clause = clauses_[cause.index];
    for (int k = clause.begin; k < clause.begin + clause.size; ++k) {
      if (literals_[k].side != literal.side) {
        reason.push_back(literals_[k].negated());
      }
    }
  } else if (cause.kind == CauseKind::edge) {
    const Edge& edge = edges_[cause.index];
    reason.push_back({edge.from, literal.value - edge.length});
    reason.push_back(edge.condition);
  } else if (cause.kind == CauseKind::blocked_edge) {
    const Edge& edge = edges_[cause.index];
    reason.push_back({edge.from, cause.detail});
    reason.push_back(Literal{edge.to, cause.detail + edge.length}.negated());
  } else if (cause.kind == CauseKind::outside) {
    explain_outside(literal, cause, reason);
  }
}

template <class Number>
bool Propagation<Number>::imply(Literal literal, Cause cause) {
  if (trail.fails(literal)) {
    // The least that would have been too much.
    const Literal excess{literal.side,
                         cause.kind == CauseKind::edge ? 1 - trail.bound(literal.side ^ 1) : literal.value};
    conflict.assign(1, excess.negated());
    explain(excess, cause, conflict);
    return false;
  }
  if (!trail.holds(literal)) {
    trail.set(literal, cause);
  }
  return true;
}

// Without this, a positive cycle would raise its bounds a step at a time, all the way to the horizon.
template <class Number>
bool Propagation<Number>::closes_cycle(const Edge& edge) {
  const int earlier = trail.last_change(edge.to);
  if (visits_[edge.to].call != call_ || earlier < 0) {
    return false;
  }
  conflict.assign(1, edge.condition);
  // The walk goes back along the edges that gave each bound. If it comes round, this is the cycle's length.
  std::int64_t length = edge.length;
  // Mostly one wave of changes has gone round, so each is older than the last, and newer than `earlier`.
  // Where several chase each other, only a walk without that limit finds the cycle.
  const bool is_thorough = visits_[edge.to].count >= many_visits;
  int index = trail.last_change(edge.from);
  for (int steps = trail.variables();
       steps > 0 && index >= (is_thorough ? 0 : earlier) && trail[index].level == trail.level() &&
       trail[index].cause.kind == CauseKind::edge;
       --steps) {
    const Edge& step = edges_[trail[index].cause.index];
    conflict.push_back(step.condition);
    length += step.length;
    if (step.from == edge.to) {
      return length > 0;
    }
    const int before = trail.last_change(step.from);
    if (before >= index && !is_thorough) {
      break;
    }
    index = before;
  }
  return false;
}

template <class Number>
inline bool Propagation<Number>::follow(const Edge& edge) {
  const Literal reached{edge.to, trail.bound(edge.from) + edge.length};
  if (trail.holds(reached)) {
    return true;
  }
  if (trail.holds(edge.condition)) {
    return !closes_cycle(edge) && imply(reached, {CauseKind::edge, edge.index});
  }
  if (trail.fails(reached) && !trail.fails(edge.condition)) {
    trail.set(edge.condition.negated(), {CauseKind::blocked_edge, edge.index, trail.bound(edge.from)});
  }
  return true;
}

template <class Number>
bool Propagation<Number>::wake_clauses(int side) {
  std::vector<Watch>& watches = watches_[side];
  const Number bound = trail.bound(side);
  work_ += watches.size();
  for (std::size_t k = 0; k < watches.size();) {
    Watch& own = watches[k];
    if (own.trigger > bound || trail.holds(own.blocker)) {
      ++k;
      continue;
    }
    work_ += 20;
    const Clause& clause = clauses_[own.clause];
    Literal* literals = &literals_[clause.begin];
    if (literals[0].side == (side ^ 1)) {
      std::swap(literals[0], literals[1]);
    }
    own.blocker = literals[0];
    if (!trail.holds(literals[0])) {
      Literal* spare = std::find_if(literals + 2, literals + clause.size,
                                    [&](Literal other) { return !trail.fails(other); });
      if (spare != literals + clause.size) {
        std::swap(literals[1], *spare);
        watch(own.clause, literals[1], literals[0]);
        own = watches.back();
        watches.pop_back();
        continue;
      }
      if (!imply(literals[0], {CauseKind::clause, own.clause})) {
        return false;
      }
    }
    ++k;
  }
  return true;
}

template <class Number>
void Propagation<Number>::drop_queue() {
  for (const auto& [bound, side] : queue_) {
    visits_[std::abs(side)].is_queued = false;
  }
  queue_.clear();
}

template <class Number>
std::optional<int> Propagation<Number>::next_side() {
  while (next_ < trail.size()) {
    const auto& change = trail[next_++];
    const int side = change.side;
    if (order_ == Order::first_come || (queue_.empty() && next_ == trail.size())) {
      if (trail.last_change(side) == next_ - 1) {
        return side;
      }
    } else if (!std::exchange(visits_[side].is_queued, true)) {
      // Among equal bounds, the variables' own order is the likeliest to be that of the arcs.
      queue_.emplace_back(change.old_value, side % 2 == 0 ? side : -side);
      std::ranges::push_heap(queue_, std::greater());
    }
  }
  if (queue_.empty()) {
    return std::nullopt;
  }
  std::ranges::pop_heap(queue_, std::greater());
  const int side = std::abs(queue_.back().second);
  queue_.pop_back();
  visits_[side].is_queued = false;
  return side;
}

template <class Number>
bool Propagation<Number>::propagate(std::uint64_t pause) {
  ++call_;
  // New edges have not been tried against the bounds that already hold.
  for (; followed_ < edges_.size(); ++followed_) {
    if (!follow(edges_[followed_])) {
      return false;
    }
  }
  while (work_ < pause) {
    const std::optional<int> next = next_side();
    if (!next) {
      break;
    }
    const int side = *next;
    Visit& visit = visits_[side];
    visit.count = std::exchange(visit.call, call_) == call_ ? std::min(visit.count + 1, many_visits) : 1;
    work_ += 30 + 2 * leaving_[side].size();
    for (const int index : enabled_[side]) {
      if (!follow(edges_[index])) {
        return false;
      }
    }
    for (const Edge& edge : leaving_[side]) {
      if (!follow(edge)) {
        return false;
      }
    }
    if (!wake_clauses(side)) {
      return false;
    }
  }
  return true;
}

template <class Number>
void Propagation<Number>::forget() {
  assert(trail.level() == 0);
  // Short of a fixed point a clause may have one literal left, and would be added again with no watch.
  if (learnt_ <= most_learnt_ || !is_at_fixed_point()) {
    return;
  }
  std::vector<int> lbds;
  for (const Clause& clause : clauses_) {
    if (clause.lbd > 0) {
      lbds.push_back(clause.lbd);
    }
  }
  std::nth_element(lbds.begin(), lbds.begin() + std::ssize(lbds) / 2, lbds.end());
  const int median = lbds[lbds.size() / 2];
  const std::vector<Clause> clauses = std::exchange(clauses_, {});
  const Literals literals = std::exchange(literals_, {});
  for (std::vector<Watch>& watches : watches_) {
    watches.clear();
  }
  learnt_ = 0;
  Literals open;
  for (std::size_t k = 0; k < clauses.size(); ++k) {
    const Clause& clause = clauses[k];
    const auto first = literals.begin() + clause.begin;
    const bool weak =
        clause.lbd > 2 && (clause.lbd > median || (clause.lbd == median && 2 * k < clauses.size()));
    if (!weak &&
        std::none_of(first, first + clause.size, [&](Literal literal) { return trail.holds(literal); })) {
      open.clear();
      std::copy_if(first, first + clause.size, std::back_inserter(open),
                   [&](Literal literal) { return !trail.fails(literal); });
      add_clause(open, clause.lbd);
    }
  }
  most_learnt_ = std::max(most_learnt_, learnt_) + 300;
}

template class Propagation<Time>;
template class Propagation<Value>;

}  // namespace meetpass::engine::learning
