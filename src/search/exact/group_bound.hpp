// A lower bound for large instances: the optima of runs of trains, each solved as if it ran alone.
#pragma once

#include "search/exact/proof.hpp"

namespace meetpass::search {

/// A round goes from the last train to the first. Each run grows backward for as long as its effort lasts,
/// and the next one ends where it got to. Each round allows more effort than the one before.
class GroupBound {
 public:
  GroupBound(Board& board, RunBounds& bounds)
      : board_(board), bounds_(bounds), end_(static_cast<int>(bounds.order.size())) {}

  Work work(Work budget);

 private:
  void begin_run();
  [[nodiscard]] int last_break_before(int end) const;

  Board& board_;
  RunBounds& bounds_;
  std::optional<Proof> proof_;
  int end_;
  /// The first round takes each train alone, which fills any gap between the runs of later rounds.
  bool singly_ = true;
  Work allowance_ = 500'000;
  Work used_ = 0;
};

}  // namespace meetpass::search
