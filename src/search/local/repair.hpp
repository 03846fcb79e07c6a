// Large-neighbourhood search: a part of the timetable is set loose, and the exact search finds its best.
#pragma once

#include <array>

#include "search/board.hpp"
#include "search/local/plan.hpp"
#include "search/random.hpp"

namespace meetpass::search {

/// Around the loose part, trains keep their orders but may shift in time. Further off they stand fixed. A
/// search under such restrictions proves nothing, and never touches the board's bound.
class Repair {
 public:
  enum Kind { time_slice, stretch, group, kinds };

  explicit Repair(Board& board);

  /// Improves the plan if it can, and gives the work done.
  Work improve(Plan& plan, Kind kind, Random& random);

 private:
  cp::Scope choose(const Plan& plan, Kind kind, Random& random) const;
  void loosen_region(const Plan& plan, Kind kind, Random& random, cp::Scope& scope) const;

  Board& board_;
  Time typical_run_;
  /// For each kind. It grows while searches finish within their nodes, and shrinks while they do not.
  std::array<double, kinds> size_{1, 1, 1};
};

}  // namespace meetpass::search
