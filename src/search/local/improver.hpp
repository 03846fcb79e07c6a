// One thread's local search: annealing on cheap moves, mixed with exact repairs.
#pragma once

#include "search/local/repair.hpp"
#include "search/local/router.hpp"

namespace meetpass::search {

class Improver {
 public:
  /// The board must have a timetable.
  Improver(Board& board, std::uint64_t seed);

  Work work(Work budget);

 private:
  Work reroute(Value leeway);
  Value draw_leeway();

  Board& board_;
  Plan plan_;
  Router router_;
  Repair repair_;
  Random random_;
  Time typical_run_;
  Work done_ = 0;
  Work repaired_ = 0;
  Work cycle_begin_ = 0;
  Work cycle_length_;
};

}  // namespace meetpass::search
