// Bounds on variables, with the history and the cause of each change.
#pragma once

#include <vector>

#include "engine/problem/problem.hpp"

namespace meetpass::engine::learning {

/// side >= value. Side 2v is variable v, and side 2v + 1 is minus v, so an upper bound is a lower bound too.
/// A choice is a variable from 0 to 1. `Number` is Time, or 64 bits where time is counted in ticks.
template <class Number>
struct BasicLiteral {
  int side = 0;
  Number value = 0;

  [[nodiscard]] BasicLiteral negated() const { return {side ^ 1, 1 - value}; }
  [[nodiscard]] int variable() const { return side >> 1; }
  [[nodiscard]] bool is_upper_bound() const { return (side & 1) != 0; }
};

using Literal = BasicLiteral<Time>;

/// The literal that a node, which is the variable of its number, is at a time or later; and that it is at a
/// time or earlier.
inline Literal from_time(NodeId node, Time time) {
  return {2 * node.value(), time};
}
inline Literal until_time(NodeId node, Time time) {
  return {2 * node.value() + 1, -time};
}

enum class CauseKind {
  decision,
  clause,
  edge,
  blocked_edge,
  /// A constraint that the search keeps itself, and explains when asked.
  outside
};

template <class Number>
struct BasicCause {
  CauseKind kind = CauseKind::decision;
  int index = 0;
  /// For a blocked edge, the bound of its source at the time.
  Number detail = 0;
};

template <class Number>
class BasicTrail {
 public:
  using Literal = BasicLiteral<Number>;
  using Cause = BasicCause<Number>;

  struct Change {
    int side;
    /// The change before it on the same side, or -1.
    int previous;
    int level;
    Number old_value;
    Cause cause;
  };

  void clear() {
    bounds_.clear();
    last_.clear();
    changes_.clear();
    levels_.clear();
  }

  int add_variable(Number least, Number most) {
    for (const Number bound : {least, -most}) {
      bounds_.push_back(bound);
      last_.push_back(-1);
    }
    return variables() - 1;
  }

  [[nodiscard]] int variables() const { return static_cast<int>(bounds_.size() / 2); }
  [[nodiscard]] Number bound(int side) const { return bounds_[side]; }
  [[nodiscard]] bool holds(Literal literal) const { return bounds_[literal.side] >= literal.value; }
  [[nodiscard]] bool fails(Literal literal) const { return holds(literal.negated()); }
  [[nodiscard]] bool fixed(int variable) const {
    return bounds_[2 * variable] + bounds_[2 * variable + 1] == 0;
  }

  /// The literal must neither hold nor fail.
  void set(Literal literal, Cause cause) {
    assert(!holds(literal) && !fails(literal));
    changes_.push_back({literal.side, last_[literal.side], level(), bounds_[literal.side], cause});
    bounds_[literal.side] = literal.value;
    last_[literal.side] = size() - 1;
  }
  void decide(Literal literal) {
    levels_.push_back(size());
    set(literal, {});
  }

  /// The change that made a literal hold, or -1 if it always did.
  [[nodiscard]] int origin(Literal literal) const {
    int index = last_[literal.side];
    while (index >= 0 && changes_[index].old_value >= literal.value) {
      index = changes_[index].previous;
    }
    return index;
  }
  /// The side's bound when the trail had this size.
  [[nodiscard]] Number bound_before(int side, int position) const {
    Number value = bounds_[side];
    for (int index = last_[side]; index >= position; index = changes_[index].previous) {
      value = changes_[index].old_value;
    }
    return value;
  }
  /// How many changes were made before the first decision.
  [[nodiscard]] int root_size() const { return levels_.empty() ? size() : levels_.front(); }
  [[nodiscard]] int last_change(int side) const { return last_[side]; }
  [[nodiscard]] const Change& operator[](int index) const { return changes_[index]; }
  [[nodiscard]] int size() const { return static_cast<int>(changes_.size()); }
  [[nodiscard]] int level() const { return static_cast<int>(levels_.size()); }

  /// Undoes the levels above this one, and calls `undone` with each change.
  template <class Undone>
  void back_to(int target, Undone undone) {
    while (level() > target) {
      for (; size() > levels_.back(); changes_.pop_back()) {
        const Change& change = changes_.back();
        undone(change);
        bounds_[change.side] = change.old_value;
        last_[change.side] = change.previous;
      }
      levels_.pop_back();
    }
  }

 private:
  std::vector<Number> bounds_;
  std::vector<int> last_;
  std::vector<Change> changes_;
  std::vector<int> levels_;
};

using Trail = BasicTrail<Time>;

}  // namespace meetpass::engine::learning
