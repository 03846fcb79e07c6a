// Clauses and conditional difference constraints: what they imply, and why.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "engine/learning/constraints.hpp"

namespace meetpass::engine::learning {

/// Clauses have two watched literals, as in Chaff. Arcs are propagated and explained as in Feydy, Schutt and
/// Stuckey, "Global difference constraint propagation for finite domain solvers", PPDP 2008.
template <class Number>
class Propagation {
 public:
  using Literal = BasicLiteral<Number>;
  using Cause = BasicCause<Number>;
  using Edge = BasicEdge<Number>;
  using Literals = std::vector<Literal>;

  /// In which order the bounds that have changed are passed on.
  enum class Order {
    first_come,
    /// By the bound that each had before, which is a topological order of the arcs that held, if none has a
    /// negative length. A long chain of arcs is then gone through once, however many changes meet in it.
    by_old_bound
  };

  explicit Propagation(Order order) : order_(order) {}

  /// Forgets all variables and constraints, and keeps the memory for the next problem.
  void clear();
  int add_variable(Number least, Number most);
  /// Variable `to` is at least `length` above variable `from` whenever the literal holds.
  void add_arc(int from, int to, Number length, Literal condition);
  /// Its first two literals are watched, so they must be the last to fail. No two are on one side. `lbd` is
  /// its number of decision levels if it was learnt, and 0 if it is to be kept for good.
  int add_clause(std::span<const Literal> literals, int lbd);

  /// Makes a literal hold. Here and below, false means a conflict.
  bool imply(Literal literal, Cause cause);
  /// Goes to a fixed point, unless `work()` reaches `pause` first.
  bool propagate(std::uint64_t pause);
  /// Appends literals that held before the cause acted, and that imply this one.
  void explain(Literal literal, Cause cause, Literals& reason) const;

  template <class Undone>
  void back_to(int level, Undone undone) {
    trail.back_to(level, undone);
    next_ = std::min(next_, trail.size());
    drop_queue();
  }
  /// Drops half of the learnt clauses, if there are many. Only at level 0.
  void forget();

  [[nodiscard]] bool is_at_fixed_point() const { return next_ == trail.size() && queue_.empty(); }
  /// By side: the edges that leave it.
  [[nodiscard]] const std::vector<std::vector<Edge>>& leaving() const { return leaving_; }
  /// The edges whose condition is on this side. Those of an arc are its own, and then its mirror image.
  [[nodiscard]] const std::vector<int>& enabled_by(int side) const { return enabled_[side]; }
  [[nodiscard]] const Edge& edge(int index) const { return edges_[index]; }
  /// The effort so far, in units of about a nanosecond.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  void charge(std::uint64_t effort) { work_ += effort; }

  BasicTrail<Number> trail;
  /// After a conflict: literals that hold, and cannot all hold.
  Literals conflict;
  /// Does for `CauseKind::outside` what `explain` does for the others.
  std::function<void(Literal, Cause, Literals&)> explain_outside;

 private:
  static constexpr std::size_t first_most_learnt = 2000;

  struct Clause {
    int begin;
    int size;
    int lbd;
  };
  struct Watch {
    /// The watched literal fails once the side reaches this.
    Number trigger;
    int clause;
    Literal blocker;
  };

  struct Visit {
    /// The last call of `propagate` that passed the side's bound on, and how often it did.
    std::uint32_t call = 0;
    std::uint16_t count = 0;
    bool is_queued = false;
  };

  std::optional<int> next_side();
  void drop_queue();
  void watch(int clause, Literal literal, Literal blocker);
  bool wake_clauses(int side);
  bool follow(const Edge& edge);
  bool closes_cycle(const Edge& edge);

  Order order_;
  /// A heap of sides, with the least old bound on top. An upper bound has its side negated.
  std::vector<std::pair<Number, int>> queue_;
  std::vector<Visit> visits_;
  std::uint32_t call_ = 0;
  std::vector<Edge> edges_;
  /// By side: the edges that leave it, and those that it switches on.
  std::vector<std::vector<Edge>> leaving_;
  std::vector<std::vector<int>> enabled_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<Clause> clauses_;
  Literals literals_;
  std::size_t followed_ = 0;
  std::size_t learnt_ = 0;
  std::size_t most_learnt_ = first_most_learnt;
  int next_ = 0;
  std::uint64_t work_ = 0;
};

extern template class Propagation<Time>;
extern template class Propagation<Value>;

}  // namespace meetpass::engine::learning
