// A lower bound for large instances: the optima of groups of trains, each solved as if it ran alone.
#pragma once

#include <map>
#include <vector>

#include "search/exact/task.hpp"

namespace meetpass::search {

/// Leaving trains out breaks no rule, so the optima of disjoint groups add up to a bound, and a group without
/// a timetable proves that there is none. The groups are runs of trains in order of time, and grow round by
/// round.
class GroupBound {
 public:
  explicit GroupBound(Board& board);

  Work work(Work budget);
  /// The groups have grown to the whole instance, or too large to search.
  [[nodiscard]] bool spent() const { return spent_; }

 private:
  using Run = std::pair<int, int>;

  void plan_round();
  Work begin_group();
  void publish();

  Board& board_;
  std::vector<int> order_;
  int size_ = 0;
  std::vector<Run> pending_;
  Run current_;
  std::unique_ptr<SoloSearch> search_;
  std::uint64_t nodes_left_ = 0;
  std::map<Run, Value> bounds_;
  domain::Timetable reference_;
  bool spent_ = false;
};

}  // namespace meetpass::search
