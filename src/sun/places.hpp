// Stations on the globe.
#pragma once

#include <vector>

#include "domain/line.hpp"

namespace meetpass::sun {

/// Each station's own coordinates, or else a point by `km` between its nearest neighbours that have them.
/// Throws an InputError that names the stations which cannot be placed.
std::vector<domain::Coordinates> place_stations(const std::vector<domain::Station>& stations);

/// Along the great circle.
double kilometres_between(domain::Coordinates one, domain::Coordinates other);

}  // namespace meetpass::sun
