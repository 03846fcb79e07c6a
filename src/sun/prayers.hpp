// Prayers from the sun.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "domain/instance.hpp"

namespace meetpass::sun {

/// The most of the night, from sunset to sunrise, that a twilight may take: a half, a seventh, or a sixtieth
/// for each degree of its angle.
enum class HighLatitude { none, middle_of_night, seventh_of_night, twilight_angle };

inline constexpr std::array<std::string_view, 4> high_latitude_names{"none", "middle_of_night",
                                                                     "seventh_of_night", "twilight_angle"};

/// The keys of `prayer_times`. The default angles are those of `method: tehran`.
struct PrayerTimes {
  /// Degrees below the horizon.
  double fajr_angle = 17.7;
  double maghrib_angle = 4.5;
  domain::Duration stop;
  domain::Duration origin_allowance;
  domain::Duration destination_allowance;
  /// The least number of days to compute, from 1 to `domain::max_prayer_days`.
  int days = 1;
  HighLatitude high_latitude = HighLatitude::none;
};

/// Appends `dawn-N`, `noon-N` and `dusk-N` to an instance that is otherwise complete, and returns warnings.
/// Faults are InputErrors without a place: no date or zone, a station that cannot be placed, an angle that
/// the sun never reaches, a change of clocks, a listed prayer with one of these names.
///
/// A train with an unlimited window, run or dwell has no last day, so some days are always left out. That
/// only drops rules, so "infeasible" and every bound hold for all days. A timetable holds for all days if it
/// passes `require_known_prayers`.
std::vector<std::string> add_prayers(domain::Instance& instance, const PrayerTimes& times);

/// Throws an InputError, with the remedy, if a praying train runs past the last computed prayers.
void require_known_prayers(const domain::Instance& instance, const domain::Train& train,
                           domain::Instant arrival);

}  // namespace meetpass::sun
