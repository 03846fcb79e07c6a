// A solution train by train, for tables and pictures.
#pragma once

#include "displib/problem.hpp"

namespace meetpass::displib {

/// A train's time in one operation.
struct Stay {
  int operation = 0;
  std::int64_t start = 0;
  /// When its `min_duration` and the next operation's `start_lb` let it end. From then on the train waits.
  std::int64_t ready = 0;
  /// For a train's last operation, all three times are equal.
  std::int64_t end = 0;
};

struct Journey {
  std::vector<Stay> stays;
  std::int64_t waited = 0;
  std::int64_t cost = 0;
};

/// By train. The solution may be invalid: an event that names no operation, or none beyond the train's last
/// so far, is left out.
std::vector<Journey> journeys_of(const Problem& problem, const Solution& solution);

}  // namespace meetpass::displib
