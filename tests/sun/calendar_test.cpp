#include "sun/calendar.hpp"

#include <doctest/doctest.h>

#include "meetpass/errors.hpp"
#include "sun/feed_zone.hpp"

namespace meetpass::sun {

TEST_CASE("a date is Gregorian, or Jalali before the year 1700") {
  for (const char* text : {"2026-03-21", "2026/3/21", "20260321", "1405/01/01", "1405-1-1", "۱۴۰۵/۰۱/۰۱"}) {
    CHECK(iso_date(parse_date(text)) == "2026-03-21");
  }
  // 1403 is a leap year, so its last month has a 30th day.
  CHECK(iso_date(parse_date("1403/12/30")) == "2025-03-20");
  CHECK(jalali_date({2025, 3, 21}) == "1404/01/01");
  CHECK(weekday({2026, 3, 18}) == 2);
  CHECK(iso_date(add_days({2024, 3, 1}, -1)) == "2024-02-29");
}

TEST_CASE("a day that does not exist, or could be read two ways, is refused") {
  for (const char* text : {"2026-02-29", "1404/12/30", "1405/07/31", "2026-13-01", "01/02/2026", "26-03-21",
                           "", "2026-03-21x"}) {
    CHECK_THROWS_AS(parse_date(text), InputError);
  }
}

TEST_CASE("a zone is an IANA name or a fixed offset") {
  CHECK(utc_offset("Asia/Tehran", {2018, 1, 1}, 0) == 12600);
  CHECK(utc_offset("Asia/Tehran", {2018, 6, 1}, 0) == 16200);
  // Iran gave up summer time after 2022.
  CHECK(utc_offset("Asia/Tehran", {2026, 6, 1}, 0) == 12600);
  // On this day the clocks went from 00:00 straight to 01:00.
  CHECK(utc_offset("Asia/Tehran", {2018, 3, 22}, 0) == 16200);
  CHECK(utc_offset("UTC-03:30", {2026, 6, 1}, 0) == -12600);
  CHECK(iana_name("UTC+02:00").value_or("") == "Etc/GMT-2");
  CHECK_FALSE(iana_name("UTC+03:30").has_value());
  CHECK_THROWS_AS(check_timezone("Asia/Teheran City"), InputError);
  CHECK_THROWS_AS(check_timezone(""), InputError);
}

TEST_CASE("zones have the rules made since 2022, and keep them past the last listed change") {
  CHECK(utc_offset("Africa/Cairo", {2026, 7, 1}, 0) == 3 * 3600);
  CHECK(utc_offset("Asia/Almaty", {2026, 7, 1}, 0) == 5 * 3600);
  CHECK(utc_offset("America/Coyhaique", {2026, 7, 1}, 0) == -3 * 3600);
  const std::int64_t start = day_number({2050, 1, 1}) * seconds_per_day;
  const ClockChange change =
      clock_change("Europe/Berlin", start, start + 100 * seconds_per_day).value_or(ClockChange());
  CHECK(change.moment == day_number({2050, 3, 27}) * seconds_per_day + 3600);
  CHECK(change.offset_after == 7200);
  CHECK(service_day_start("Europe/Berlin", {2026, 3, 29}) ==
        day_number({2026, 3, 29}) * seconds_per_day - 7200);
}

TEST_CASE("a zone may have an old name, but is never a file or the machine's own") {
  for (const char* zone : {"IST", "Asia/Calcutta", "GMT+0530", "UTC+5:30"}) {
    CHECK(utc_offset(zone, {2026, 1, 1}, 0) == 19800);
  }
  CHECK(utc_offset("UTC+00:00", {2026, 1, 1}, 0) == 0);
  for (const char* zone : {"localtime", "/usr/share/zoneinfo/Iran", "Asia/../Iran", "Asia//Tehran", "Asia",
                           "right/Iran", "Etc/Unknown", "UTC+25:00", "تهران"}) {
    CHECK_THROWS_AS(check_timezone(zone), InputError);
  }
}

TEST_CASE("a feed's zone is a name, whatever the instance gives") {
  const auto zone_for = [](const char* zone, domain::Coordinates place) {
    domain::Instance instance;
    instance.date = {2026, 7, 1};
    instance.timezone = zone;
    instance.stations = {{"A", 0, place}};
    return feed_zone(instance).value_or("none");
  };
  CHECK(zone_for("Europe/Kyiv", {}) == "Europe/Kyiv");
  CHECK(zone_for("Iran", {}) == "Asia/Tehran");
  CHECK(zone_for("", {}) == "Etc/UTC");
  CHECK(zone_for("UTC-05:00", {}) == "Etc/GMT+5");
  CHECK(zone_for("UTC+03:30", {32, 54}) == "Asia/Tehran");
  CHECK(zone_for("UTC+09:30", {-14, 132}) == "Australia/Darwin");
  CHECK(zone_for("UTC+09:30", {-34, 138}) == "Australia/Adelaide");
  CHECK(zone_for("UTC+01:17", {}) == "none");
}

}  // namespace meetpass::sun
