// What runs of trains, in order of time, are known to cost with the line to themselves.
#pragma once

#include <map>
#include <mutex>
#include <vector>

#include "search/board.hpp"

namespace meetpass::search {

/// The trains from `begin` up to `end`, as places in `RunBounds::order`.
struct Run {
  int begin = 0;
  int end = 0;

  auto operator<=>(const Run&) const = default;
};

/// Leaving trains out breaks no rule. So the bounds of disjoint runs add up to a bound for the whole, and a
/// run without a timetable proves that the whole has none.
class RunBounds {
 public:
  explicit RunBounds(Board& board);

  /// Tells the board of any better sum that this makes.
  void record(Run run, Value bound);

  /// The trains, by index in the instance.
  const std::vector<int> order;

 private:
  Board& board_;
  std::mutex mutex_;
  std::map<Run, Value> bounds_;
};

}  // namespace meetpass::search
