// From a conflict to a clause that forbids its cause.
#pragma once

#include <functional>

#include "cp/learning/propagation.hpp"

namespace meetpass::cp::learning {

struct Lesson {
  /// Empty if the conflict needs no decision. After a jump back to `level`, all but the first literal fail.
  std::vector<Literal> clause;
  int level = 0;
  /// How many decision levels it spans.
  int spread = 0;
  /// The variables that took part.
  std::vector<int> involved;
};

/// Resolves back to the first unique implication point. The clause may hold bounds on times as well as
/// choices, and so sums up an earlier part of the day without saying how it came about.
class Analysis {
 public:
  const Lesson& learn(const Propagation& propagation, const std::vector<Literal>& conflict);

 private:
  void note(const Trail& trail, Literal literal);
  bool redundant(const Propagation& propagation, Literal literal, int before, int depth);

  Lesson lesson_;
  /// By change: the value that the conflict needs of it, or `unneeded`.
  std::vector<Time> needed_;
  std::vector<int> marked_;
  /// By side: the change of it that is in the clause, or -1.
  std::vector<int> kept_;
  std::vector<Literal> reason_;
  int level_ = 0;
  int pending_ = 0;
};

}  // namespace meetpass::cp::learning
