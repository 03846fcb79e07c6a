// Dates, and time zones by the system's zone data. Faults are InputErrors without a place, which the caller
// adds.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "domain/instance.hpp"

namespace meetpass::sun {

inline constexpr std::int64_t seconds_per_day = 86'400;

/// Reads `2026-03-21`, `2026/3/21` or `20260321`, in the digits of any script. A year below 1700 is Jalali.
domain::Date parse_date(std::string_view text);

/// `2026-03-21`.
std::string iso_date(domain::Date date);

/// The same day in the Jalali calendar, as `1405/01/01`.
std::string jalali_date(domain::Date date);

/// Days since 1970-01-01.
std::int64_t day_number(domain::Date date);

domain::Date add_days(domain::Date date, std::int64_t days);

/// 0 for Monday, 6 for Sunday.
int weekday(domain::Date date);

/// Throws unless `zone` is an IANA name such as `Asia/Tehran`, or a fixed offset such as `UTC+03:30`.
void check_timezone(const std::string& zone);

/// The IANA name of a zone. A fixed offset has one only if it is a whole number of hours.
std::optional<std::string> iana_name(const std::string& zone);

/// By how many seconds the zone's clocks are ahead of UTC when they read `seconds` past midnight of `date`.
/// A reading that is skipped or repeated counts as after the change.
int utc_offset(const std::string& zone, domain::Date date, std::int64_t seconds);

/// The moment from which GTFS counts the times of a day, in seconds since 1970: noon less 12 hours.
std::int64_t service_day_start(const std::string& zone, domain::Date date);

struct ClockChange {
  /// Seconds since 1970, UTC.
  std::int64_t moment = 0;
  int offset_after = 0;
};

/// The first change of the zone's offset after `from` and no later than `to`, both in seconds since 1970.
std::optional<ClockChange> clock_change(const std::string& zone, std::int64_t from, std::int64_t to);

}  // namespace meetpass::sun
