// A first timetable: trains go in one by one, and one that does not fit turns others out.
#pragma once

#include <deque>

#include "search/board.hpp"
#include "search/local/router.hpp"

namespace meetpass::search {

class Construction {
 public:
  /// Keeps as much of `start` as is valid.
  Construction(Board& board, const std::optional<domain::Timetable>& start, std::uint64_t seed);

  /// Offers the timetable to the board once every train is in.
  Work work(Work budget);

  /// The most trains that have been in at once.
  [[nodiscard]] std::size_t most_placed() const { return most_placed_; }

 private:
  bool insert(int train);
  void make_room(int train);

  Board& board_;
  Plan plan_;
  Router router_;
  Random random_;
  Time typical_run_;
  std::deque<int> waiting_;
  /// How often each train has not fitted.
  std::vector<int> refusals_;
  std::size_t most_placed_ = 0;
};

}  // namespace meetpass::search
