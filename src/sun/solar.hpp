// Where the sun stands. Moments are seconds since 1970, UTC.
#pragma once

#include <optional>

#include "domain/line.hpp"

namespace meetpass::sun {

/// How far the sun's centre is below the horizon at sunrise and sunset: refraction plus half the disc.
inline constexpr double horizon_angle = 0.833;

enum class Half { morning, evening };

/// The solar noon nearest to `moment`.
double solar_noon(domain::Coordinates place, double moment);

/// When the sun is `degrees` below the horizon, before or after a solar noon. None if it never is.
std::optional<double> sun_below(domain::Coordinates place, double noon, double degrees, Half half);

}  // namespace meetpass::sun
