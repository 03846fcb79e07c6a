#include "sun/prayers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "domain/clock.hpp"
#include "domain/limits.hpp"
#include "meetpass/errors.hpp"
#include "sun/calendar.hpp"
#include "sun/places.hpp"
#include "sun/solar.hpp"
#include "sun/span.hpp"

namespace meetpass::sun {
namespace {

using domain::Instant;

double share_of_night(HighLatitude rule, double angle) {
  return rule == HighLatitude::twilight_angle     ? angle / 60
         : rule == HighLatitude::seventh_of_night ? 1.0 / 7
                                                  : 0.5;
}

/// The sky over the line, read on the instance's clock.
class Sky {
 public:
  Sky(const domain::Instance& instance, const PrayerTimes& times, domain::Date date, std::int64_t zero)
      : instance_(instance),
        times_(times),
        places_(place_stations(instance)),
        date_(date),
        zero_(static_cast<double>(zero)) {}

  /// Days count from 1.
  [[nodiscard]] std::array<domain::Prayer, 3> prayers_of(int day) const {
    std::array<domain::Prayer, 3> prayers{named("dawn", day), named("noon", day), named("dusk", day)};
    for (std::size_t station = 0; station < places_.size(); ++station) {
      const double sunrise = event(station, day, horizon_angle, Half::morning, "sunrise");
      const double sunset = event(station, day, horizon_angle, Half::evening, "sunset");
      const double fajr = twilight(station, day, Half::morning);
      const double maghrib = twilight(station, day, Half::evening);
      const double midnight = (sunset + twilight(station, day + 1, Half::morning)) / 2;
      if (maghrib > midnight) {
        throw InputError(fmt::format(
            "at {} on {}, Maghrib at {}° falls after the middle of the night: set 'high_latitude: "
            "seventh_of_night' in prayer_times, or give a smaller angle",
            instance_.stations[station].name, iso_date(add_days(date_, day - 1)), times_.maghrib_angle));
      }
      prayers[0].windows.push_back({rounded(fajr), rounded(sunrise)});
      prayers[1].windows.push_back({rounded(noon(station, day)), rounded(sunset)});
      prayers[2].windows.push_back({rounded(maghrib), rounded(midnight)});
    }
    return prayers;
  }

  /// A train that arrives before this owes no prayer of that day or a later one.
  [[nodiscard]] Instant first_owed(int day) const {
    const Instant midnight((day - 1) * seconds_per_day / seconds_in(instance_.time_unit));
    Instant first(domain::unlimited);
    for (std::size_t station = 0; station < places_.size(); ++station) {
      const auto sunrise = sun_below(places_[station], noon(station, day), horizon_angle, Half::morning);
      first = std::min(first, sunrise ? rounded(*sunrise) - times_.destination_allowance : midnight);
    }
    return std::max(first, midnight);
  }

 private:
  [[nodiscard]] domain::Prayer named(const char* kind, int day) const {
    return {fmt::format("{}-{}", kind, day),
            {},
            times_.stop,
            times_.origin_allowance,
            times_.destination_allowance};
  }

  [[nodiscard]] double noon(std::size_t station, int day) const {
    return solar_noon(places_[station], zero_ + (day - 0.5) * seconds_per_day);
  }

  [[nodiscard]] double event(std::size_t station, int day, double angle, Half half, const char* name) const {
    if (const std::optional<double> moment = sun_below(places_[station], noon(station, day), angle, half)) {
      return *moment;
    }
    throw InputError(
        fmt::format("the sun never {} {}° below the horizon at {} on {}, so there is no {}: {}list the "
                    "windows under prayers",
                    angle > horizon_angle ? "reaches" : "crosses", angle, instance_.stations[station].name,
                    iso_date(add_days(date_, day - 1)), name,
                    angle > horizon_angle ? "set 'high_latitude' in prayer_times to middle_of_night, "
                                            "seventh_of_night or twilight_angle, give a smaller angle, or "
                                          : "no high_latitude rule applies in a polar day or night, so "));
  }

  /// Fajr in the morning, and Maghrib in the evening.
  [[nodiscard]] double twilight(std::size_t station, int day, Half half) const {
    const bool morning = half == Half::morning;
    const double angle = morning ? times_.fajr_angle : times_.maghrib_angle;
    if (times_.high_latitude == HighLatitude::none) {
      return event(station, day, angle, half, morning ? "Fajr" : "Maghrib");
    }
    const double sunset = event(station, morning ? day - 1 : day, horizon_angle, Half::evening, "sunset");
    const double sunrise = event(station, morning ? day : day + 1, horizon_angle, Half::morning, "sunrise");
    const double longest = (sunrise - sunset) * share_of_night(times_.high_latitude, angle);
    const double limit = morning ? sunrise - longest : sunset + longest;
    const double moment = sun_below(places_[station], noon(station, day), angle, half).value_or(limit);
    return morning ? std::max(moment, limit) : std::min(moment, limit);
  }

  [[nodiscard]] Instant rounded(double moment) const {
    const std::int64_t minutes = std::max<std::int64_t>(0, std::llround((moment - zero_) / 60));
    return Instant(minutes * 60 / seconds_in(instance_.time_unit));
  }

  const domain::Instance& instance_;
  const PrayerTimes& times_;
  std::vector<domain::Coordinates> places_;
  domain::Date date_;
  double zero_;
};

void check_angle(const char* key, double angle) {
  if (!(angle >= horizon_angle && angle <= 30)) {
    throw InputError(
        fmt::format("{} is in degrees below the horizon, from {} to 30, not {}", key, horizon_angle, angle));
  }
}

std::int64_t day_of(Instant time, domain::TimeUnit unit) {
  return time.count() * seconds_in(unit) / seconds_per_day + 1;
}

}  // namespace

std::vector<std::string> add_prayers(domain::Instance& instance, const PrayerTimes& times) {
  if (!instance.date || instance.timezone.empty()) {
    throw InputError(instance.date ? "prayer_times needs a timezone, such as 'timezone: Asia/Tehran'"
                                   : "prayer_times needs a date, such as 'date: 2026-03-21'");
  }
  check_angle("fajr_angle", times.fajr_angle);
  check_angle("maghrib_angle", times.maghrib_angle);
  const domain::Date date = *instance.date;
  const Span span = running_span(instance);
  const std::int64_t needed =
      std::max<std::int64_t>(times.days, day_of(span.planned_end, instance.time_unit));
  if (needed > domain::max_prayer_days) {
    throw InputError(
        fmt::format("prayer_times covers at most {} days, and this plan needs {}: set a later date",
                    domain::max_prayer_days, needed));
  }
  const auto wanted = std::clamp<std::int64_t>(day_of(span.possible_end, instance.time_unit), needed,
                                               domain::max_prayer_days);

  const std::int64_t zero = time_zero(instance, date, span.start);
  if (const auto change = describe_clock_change(instance, date, {span.start, span.planned_end})) {
    throw InputError(fmt::format(
        "{}, while trains run: write every time on the earlier clock and set 'timezone: {}', or plan the two "
        "parts apart",
        change->words, change->earlier_clock));
  }

  const Sky sky(instance, times, date, zero);
  const auto listed = static_cast<std::ptrdiff_t>(instance.prayers.size());
  std::vector<std::string> warnings;
  int days = 0;
  for (; days < wanted; ++days) {
    std::array<domain::Prayer, 3> prayers;
    try {
      prayers = sky.prayers_of(days + 1);
    } catch (const InputError& fault) {
      if (days < needed) {
        throw;
      }
      warnings.push_back(fmt::format("prayers end with day {}, because {}", days, fault.what()));
      break;
    }
    for (domain::Prayer& prayer : prayers) {
      if (std::any_of(instance.prayers.begin(), instance.prayers.begin() + listed,
                      [&](const domain::Prayer& other) { return other.name == prayer.name; })) {
        throw InputError(
            fmt::format("prayer_times adds '{}', which is also a listed prayer: rename that", prayer.name));
      }
      instance.prayers.push_back(std::move(prayer));
    }
  }
  const Instant end(days * seconds_per_day / seconds_in(instance.time_unit));
  if (const auto change = describe_clock_change(instance, date, {span.start, end})) {
    warnings.push_back(fmt::format("{}; later times, prayers included, stay on the earlier clock, {}",
                                   change->words, change->earlier_clock));
  }
  instance.prayers_until = sky.first_owed(days + 1);
  return warnings;
}

void require_known_prayers(const domain::Instance& instance, const domain::Train& train, Instant arrival) {
  if (train.prays && instance.prayers_until && arrival >= *instance.prayers_until) {
    throw InputError(fmt::format(
        "train {} would run until {}, past the days for which prayers were computed: add 'days: {}' to "
        "prayer_times, or give the train an arrive window",
        train.id, domain::clock_reading(arrival, instance.time_unit),
        day_of(arrival, instance.time_unit) + 1));
  }
}

}  // namespace meetpass::sun
