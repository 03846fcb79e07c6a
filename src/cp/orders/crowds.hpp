// Finds the moments at which a station holds more trains than it can.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "cp/problem/problem.hpp"

namespace meetpass::cp {

class Crowds {
 public:
  /// Gets the time of a crowd, and arcs of which every valid timetable keeps one, and these times none.
  using Found = std::function<void(Time, std::span<const Arc>)>;

  void find(const Yard& yard, const Time* times, const Found& found);

 private:
  std::vector<const Stay*> present_;
  std::vector<const Stay*> crowd_;
  std::vector<Arc> ways_apart_;
};

}  // namespace meetpass::cp
