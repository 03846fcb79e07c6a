// A network laid out as a schematic map: each stretch of line lies level, in a row, and slants to its
// junctions.
#pragma once

#include <vector>

#include "domain/network.hpp"
#include "report/svg.hpp"

namespace meetpass::report {

/// Across, neighbouring stations are at least 1 apart. Down, rows are. Both begin at 0.
struct Schematic {
  std::vector<Point> stations;
  /// For each block, its course from its first end to its second.
  std::vector<std::vector<Point>> blocks;
  /// The greatest x and the greatest y.
  Point size;
  /// Stations lie where their coordinates say instead, and 1 is the length of a typical block.
  bool to_scale = false;
};

Schematic schematic_of(const domain::Network& network, int stations);

}  // namespace meetpass::report
