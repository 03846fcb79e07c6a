// The cutoffs of a search that is run again and again, each time under a higher one.
#pragma once

#include "search/shared_state.hpp"

namespace meetpass::search {

/// A depth-first search proves no bound until it ends, but one that finds nothing under a ceiling proves that
/// ceiling. This is iterative deepening (Korf, "Depth-first iterative-deepening", Artificial Intelligence 27,
/// 1985). The work grows about exponentially with the ceiling, so each is set to take a few times the work of
/// the last, and all the passes together take little more than the last.
class Ceilings {
 public:
  /// Begins a pass. Its ceiling is above `bound`, which is proven, and at most `cutoff`, which is the cost of
  /// a solution or `no_cutoff`.
  Value next(Value bound, Value cutoff);
  /// The same ceiling, or a lower one if the pass has taken far more work than it was meant to.
  Value revise(Value ceiling, Work work);
  /// The pass found nothing under this ceiling.
  void record(Value ceiling, Work work);
  /// The work that a pass under the cutoff should take, if the one in hand has taken `work` so far.
  [[nodiscard]] double outlook(Value ceiling, Work work, Value cutoff) const;

 private:
  /// These two are of the pass in hand.
  Value bound_ = 0;
  double patience_ = 0;
  /// These three are of the last one: its work, how many times that of the one before it was, and how far its
  /// ceiling was above its bound.
  double last_work_ = 0;
  double growth_ = 1;
  double rise_ = 0;
};

}  // namespace meetpass::search
