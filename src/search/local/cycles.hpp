// The cycles of an annealing, in each of which it cools from hot to cold.
#pragma once

#include <optional>

#include "search/shared_state.hpp"

namespace meetpass::search {

/// Where an annealing is.
struct Season {
  int cycle = 0;
  /// How much of the cycle is over, from 0 to 1.
  double phase = 0;
  /// It ends at the deadline.
  bool is_last = false;
};

/// Each cycle is longer than the one before, so a search may stop at any time.
class Cycles {
 public:
  Cycles(Work first_length, double growth) : length_(first_length), growth_(growth) {}

  /// While there is a deadline, a cycle that would take much of the time left is stretched to end at the
  /// deadline, and is the last. One long cooling does far better than several short ones, of which the last
  /// is cut off hot. But it goes by the clock, so no two runs are alike.
  void end_at(std::optional<Deadline> deadline) { deadline_ = deadline; }
  /// After this much work in all.
  Season season(Work done);

 private:
  int cycle_ = 0;
  Work begin_ = 0;
  Work length_;
  double growth_;
  std::optional<Deadline> deadline_;
  double begun_at_ = Deadline::now();
  /// The seconds that the last cycle has.
  std::optional<double> last_seconds_;
};

}  // namespace meetpass::search
