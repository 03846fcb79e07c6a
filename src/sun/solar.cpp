#include "sun/solar.hpp"

#include <cmath>
#include <numbers>

namespace meetpass::sun {
namespace {

constexpr double degree = std::numbers::pi / 180;
constexpr double seconds_per_radian = 86'400 / (2 * std::numbers::pi);

/// In radians.
struct SunPosition {
  double declination = 0;
  /// West of the meridian, within half a turn.
  double hour_angle = 0;
};

/// The usual low-precision series: the mean orbit and two terms of the equation of the centre.
SunPosition position_of_sun(domain::Coordinates place, double moment) {
  constexpr double noon_of_2000_01_01 = 946'728'000;
  const double days = (moment - noon_of_2000_01_01) / 86'400;
  const double anomaly = (357.529 + 0.98560028 * days) * degree;
  const double longitude =
      (280.459 + 0.98564736 * days + 1.915 * std::sin(anomaly) + 0.020 * std::sin(2 * anomaly)) * degree;
  const double obliquity = (23.439 - 0.00000036 * days) * degree;
  const double right_ascension = std::atan2(std::cos(obliquity) * std::sin(longitude), std::cos(longitude));
  const double sidereal_time = (280.46061837 + 360.98564736629 * days + place.lon) * degree;
  return {std::asin(std::sin(obliquity) * std::sin(longitude)),
          std::remainder(sidereal_time - right_ascension, 2 * std::numbers::pi)};
}

}  // namespace

double solar_noon(domain::Coordinates place, double moment) {
  for (int round = 0; round < 2; ++round) {
    moment -= position_of_sun(place, moment).hour_angle * seconds_per_radian;
  }
  return moment;
}

std::optional<double> sun_below(domain::Coordinates place, double noon, double degrees, Half half) {
  const double latitude = place.lat * degree;
  const double side = half == Half::morning ? -1 : 1;
  // The declination drifts during the day, so it is taken again at each better guess.
  double moment = noon + side * 6 * 3600;
  for (int round = 0; round < 3; ++round) {
    const SunPosition sun = position_of_sun(place, moment);
    const double cosine = (std::sin(-degrees * degree) - std::sin(latitude) * std::sin(sun.declination)) /
                          (std::cos(latitude) * std::cos(sun.declination));
    if (!(std::abs(cosine) <= 1)) {
      return std::nullopt;
    }
    moment +=
        std::remainder(side * std::acos(cosine) - sun.hour_angle, 2 * std::numbers::pi) * seconds_per_radian;
  }
  return moment;
}

}  // namespace meetpass::sun
