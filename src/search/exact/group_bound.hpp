// A lower bound for large instances: the optima of runs of trains, each solved as if it ran alone.
#pragma once

#include "search/exact/proof.hpp"

namespace meetpass::search {

/// A round goes from the last train to the first. Each run grows backward for as long as its effort lasts,
/// and the next one ends where it got to. Each round allows more effort than the one before.
class GroupBound {
 public:
  GroupBound(Board& board, RunBounds& bounds) : board_(board), bounds_(bounds) {}

  Work work(Work budget);

 private:
  [[nodiscard]] int last_break_before(int end) const;

  Board& board_;
  RunBounds& bounds_;
  std::optional<Proof> proof_;
  int end_ = 0;
  Work allowance_ = 500'000;
  Work used_ = 0;
};

}  // namespace meetpass::search
