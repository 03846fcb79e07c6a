// The time zones of calendar.hpp. Their rules are the system's, read by CCTZ. ICU's copy of the rules is as
// old as ICU itself, so ICU only says what a name stands for.
#include <cctz/time_zone.h>
#include <fmt/format.h>
#include <unicode/ucal.h>

#include <algorithm>
#include <array>
#include <chrono>

#include "meetpass/errors.hpp"
#include "sun/calendar.hpp"

namespace meetpass::sun {
namespace {

using Moment = cctz::time_point<cctz::seconds>;

Moment moment_of(std::int64_t seconds) {
  return Moment(cctz::seconds(seconds));
}

/// CCTZ would also open a path, or the machine's own zone, and an instance must mean the same everywhere.
std::optional<cctz::time_zone> listed_zone(const std::string& name) {
  const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto fits = [&](char c) {
    return is_capital(c) || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') ||
           std::string_view("/_+-").find(c) != std::string_view::npos;
  };
  cctz::time_zone zone;
  if (name.empty() || !is_capital(name[0]) || !std::ranges::all_of(name, fits) ||
      name.find("//") != std::string::npos || !cctz::load_time_zone(name, &zone)) {
    return std::nullopt;
  }
  return zone;
}

/// The zone that an old name such as `IST` stands for, or an offset as `GMT+03:30`. Empty if it is neither.
std::string canonical_name(const std::string& zone) {
  // ICU knows fixed offsets only by the name GMT.
  const std::string name =
      zone.starts_with("UTC+") || zone.starts_with("UTC-") ? "GMT" + zone.substr(3) : zone;
  const std::u16string id(name.begin(), name.end());
  std::array<UChar, 128> canonical{};
  UErrorCode status = U_ZERO_ERROR;
  const int length = ucal_getCanonicalTimeZoneID(id.data(), static_cast<int>(id.size()), canonical.data(),
                                                 canonical.size(), nullptr, &status);
  return U_SUCCESS(status) ? std::string(canonical.begin(), canonical.begin() + length) : "";
}

/// The seconds of a canonical `GMT+03:30` or `GMT-00:25:21`.
std::optional<int> fixed_offset(const std::string& canonical) {
  if (!canonical.starts_with("GMT+") && !canonical.starts_with("GMT-")) {
    return std::nullopt;
  }
  int seconds = 0;
  for (const std::size_t at : {4U, 7U, 10U}) {
    seconds = seconds * 60 + (at < canonical.size() ? std::stoi(canonical.substr(at, 2)) : 0);
  }
  return canonical[3] == '-' ? -seconds : seconds;
}

cctz::time_zone zone_named(const std::string& name) {
  if (const std::optional<cctz::time_zone> zone = listed_zone(name)) {
    return *zone;
  }
  const std::string canonical = canonical_name(name);
  if (const std::optional<int> offset = fixed_offset(canonical)) {
    return cctz::fixed_time_zone(cctz::seconds(*offset));
  }
  if (const std::optional<cctz::time_zone> zone = listed_zone(canonical)) {
    return *zone;
  }
  throw InputError(fmt::format(
      "unknown time zone '{}': {}, or an offset such as UTC+03:30", name,
      listed_zone("Etc/UTC") ? "write an IANA name such as Asia/Tehran"
                             : "this system has no zone data; install the package tzdata and give a name"));
}

}  // namespace

void check_timezone(const std::string& zone) {
  zone_named(zone);
}

std::optional<std::string> iana_name(const std::string& zone) {
  // Some readers refuse old names without a region, such as EST.
  if (zone == "UTC" || (zone.find('/') != std::string::npos && listed_zone(zone))) {
    return zone;
  }
  std::string name = canonical_name(zone);
  if (const std::optional<int> offset = fixed_offset(name)) {
    // The database counts these zones westward.
    name = *offset % 3600 == 0 ? fmt::format("Etc/GMT{:+}", -*offset / 3600) : "";
  }
  return listed_zone(name) ? std::optional(name) : listed_zone(zone) ? std::optional(zone) : std::nullopt;
}

int utc_offset(const std::string& zone, domain::Date date, std::int64_t seconds) {
  const cctz::time_zone rules = zone_named(zone);
  // Where the reading names one moment, `trans` is that moment, and else it is the change.
  return rules.lookup(rules.lookup(cctz::civil_second(date.year, date.month, date.day) + seconds).trans)
      .offset;
}

std::int64_t service_day_start(const std::string& zone, domain::Date date) {
  return day_number(date) * seconds_per_day - utc_offset(zone, date, seconds_per_day / 2);
}

std::optional<ClockChange> clock_change(const std::string& zone, std::int64_t from, std::int64_t to) {
  const cctz::time_zone rules = zone_named(zone);
  const int before = rules.lookup(moment_of(from)).offset;
  cctz::time_zone::civil_transition change;
  for (Moment moment = moment_of(from); rules.next_transition(moment, &change);) {
    // A transition may change only the zone's abbreviation.
    moment = rules.lookup(change.to).trans;
    if (moment > moment_of(to)) {
      break;
    }
    if (const int after = rules.lookup(moment).offset; after != before) {
      return ClockChange{moment.time_since_epoch().count(), after};
    }
  }
  return std::nullopt;
}

}  // namespace meetpass::sun
