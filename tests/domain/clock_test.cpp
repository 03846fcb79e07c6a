#include "domain/clock.hpp"

#include <doctest/doctest.h>

using namespace meetpass::domain;

TEST_CASE("clock readings run past 24 and past 99 hours") {
  CHECK(clock_reading(Instant(24 * 60 + 15), TimeUnit::minute) == "24:15");
  CHECK(clock_reading(Instant(100 * 60 + 15), TimeUnit::minute) == "100:15");
  CHECK(clock_reading(Instant(8 * 3600 + 61), TimeUnit::second) == "08:01:01");
}

TEST_CASE("durations are given in minutes and seconds") {
  CHECK(duration_words(Duration(25), TimeUnit::minute) == "25 min");
  CHECK(duration_words(Duration(270), TimeUnit::second) == "4 min 30 s");
  CHECK(duration_words(Duration(45), TimeUnit::second) == "45 s");
}
