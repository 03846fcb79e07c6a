#include "sun/calendar.hpp"

#include <doctest/doctest.h>

#include "meetpass/errors.hpp"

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

}  // namespace meetpass::sun
