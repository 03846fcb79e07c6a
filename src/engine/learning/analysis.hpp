// From a conflict to a clause that forbids its cause.
#pragma once

#include <limits>

#include "engine/learning/propagation.hpp"

namespace meetpass::engine::learning {

template <class Number>
struct LearntClause {
  /// Empty if the conflict needs no decision. After a jump back to `level`, all but the first literal fail.
  std::vector<BasicLiteral<Number>> clause;
  int level = 0;
  /// The literal block distance: how many decision levels it spans (Audemard and Simon, "Predicting learnt
  /// clauses quality in modern SAT solvers", IJCAI 2009).
  int lbd = 0;
  /// The variables that took part.
  std::vector<int> involved;
};

/// Resolves back to the first unique implication point (Zhang, Madigan, Moskewicz and Malik, "Efficient
/// conflict driven learning in a Boolean satisfiability solver", ICCAD 2001). The clause may hold bounds on
/// times as well as choices, and so sums up an earlier part of the schedule without saying how it came about.
template <class Number>
class Analysis {
 public:
  /// From the propagation's last conflict.
  const LearntClause<Number>& learn(const Propagation<Number>& propagation);

 private:
  using Literal = BasicLiteral<Number>;
  using Trail = BasicTrail<Number>;

  static constexpr Number unneeded = std::numeric_limits<Number>::min();

  void note(const Trail& trail, Literal literal);
  bool redundant(const Propagation<Number>& propagation, Literal literal, int before, int depth);

  LearntClause<Number> learnt_;
  /// By change: the value that the conflict needs of it, or `unneeded`.
  std::vector<Number> needed_;
  std::vector<int> marked_;
  /// By side: the change of it that is in the clause, or -1.
  std::vector<int> kept_;
  std::vector<Literal> reason_;
  int level_ = 0;
  int pending_ = 0;
};

extern template class Analysis<Time>;
extern template class Analysis<Value>;

}  // namespace meetpass::engine::learning
