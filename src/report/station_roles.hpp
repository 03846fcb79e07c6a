// Which stations matter most to the reader of a diagram, and at which ones trains can pass each other.
#pragma once

#include <vector>

#include "domain/network.hpp"

namespace meetpass::report {

struct StationRole {
  /// From 0. Where names compete for room, the lower rank has it: first the ends and the junctions, then the
  /// other main stations, and then the rest by the trains that start, end or have to stop there.
  int rank = 0;
  /// An end, a junction, or among the tenth of the stations at which most trains start or end.
  bool is_main = false;
  /// It has no loop: trains can get past each other there no more than on the open line. A main station is
  /// never a halt.
  bool is_halt = false;
};

std::vector<StationRole> station_roles(const domain::Instance& instance, const domain::Network& network);

}  // namespace meetpass::report
