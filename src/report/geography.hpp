// The choice of a network's map. A schematic of a whole country is a tangle, so that is drawn as it lies.
#pragma once

#include <vector>

#include "domain/instance.hpp"
#include "report/schematic.hpp"

namespace meetpass::report {

/// To scale for a network of many lines whose junctions and ends have coordinates, and else a schematic.
Schematic map_of(const domain::Instance& instance, const domain::Network& network);

/// All stations, with those first where most trains start or end, as these have the first claim to a name.
std::vector<int> busiest_stations(const domain::Instance& instance);

}  // namespace meetpass::report
