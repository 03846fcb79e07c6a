#include "sun/prayers.hpp"

#include <doctest/doctest.h>

#include <cstdlib>

#include "meetpass/errors.hpp"
#include "sun/calendar.hpp"
#include "sun/places.hpp"
#include "support/program.hpp"
#include "support/shared.hpp"

namespace meetpass::sun {
namespace {

using domain::Duration;
using domain::Instant;

/// Three stations at one place, and a praying train that leaves at 08:00 and needs two hours without a wait.
domain::Instance short_line(domain::Date date, const char* zone, domain::Coordinates place) {
  domain::Instance instance;
  instance.date = date;
  instance.timezone = zone;
  instance.stations = {{"A", 0, place}, {"B", 10, {}}, {"C", 20, place}};
  instance.blocks.resize(2);
  domain::Train train{.id = "P", .prays = true, .depart = {Instant(480), Instant(480)}};
  train.route().stops = {{0}, {1, {Duration(0), Duration(0)}}, {2}};
  train.route().legs = {{0, {Duration(60), Duration(60)}}, {1, {Duration(60), Duration(60)}}};
  instance.trains = {train};
  return instance;
}

domain::Instance tehran(domain::Date date) {
  return short_line(date, "Asia/Tehran", {35.715298, 51.404343});
}

std::string fault_of(domain::Instance instance, const PrayerTimes& times = {}) {
  try {
    add_prayers(instance, times);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

/// The text of the first member called `key` at or after `from`.
std::string member(const std::string& json, std::size_t from, const std::string& key) {
  const std::size_t begin = json.find("\"" + key + "\": \"", from) + key.size() + 5;
  return json.substr(begin, json.find('"', begin) - begin);
}

int minutes_of(const std::string& reading) {
  return (std::stoi(reading) % 12 + (reading.ends_with("PM") ? 12 : 0)) * 60 +
         std::stoi(reading.substr(reading.find(':') + 1));
}

}  // namespace

TEST_CASE("on the equator at the equinox the sun moves a degree in four minutes") {
  // Noon is 7 minutes late, at 727.4. Sunrise and sunset lie 90.833 * 4 = 363.3 minutes from it, Fajr
  // 107.7 * 4 = 430.8 and Maghrib 94.5 * 4 = 378. Halfway from 1090.7 to 1440 + 296.3 is 1413.5.
  domain::Instance instance = short_line({2026, 3, 20}, "UTC", {0, 0});
  add_prayers(instance, {});
  REQUIRE(instance.prayers.size() == 3);
  CHECK(instance.prayers[0].name == "dawn-1");
  CHECK(instance.prayers[0].windows[1] == domain::Window{Instant(297), Instant(364)});
  CHECK(instance.prayers[1].windows[1] == domain::Window{Instant(727), Instant(1091)});
  CHECK(instance.prayers[2].windows[1].min == Instant(1105));
  CHECK(std::abs(2 * instance.prayers[2].windows[1].max.count() - 2827) == 1);

  // At 15 degrees Fajr is 420 minutes before noon: 307, which is 18420 seconds.
  instance.prayers.clear();
  instance.time_unit = domain::TimeUnit::second;
  add_prayers(instance, {.fajr_angle = 15});
  CHECK(std::abs(instance.prayers[0].windows[0].min.count() - 18450) == 30);
}

TEST_CASE("Tehran's published times agree within two minutes" * doctest::test_suite("tehran")) {
  const auto path = test::shared("data/prayer-times/Tehran-Tehran.json");
  if (!path) {
    return;
  }
  const std::string json = test::read_file(*path);
  int dates = 0;
  std::int64_t worst = 0;
  for (auto at = json.find("\"date\""); at != std::string::npos; at = json.find("\"date\"", at + 1)) {
    domain::Instance instance = tehran(parse_date(member(json, at, "date")));
    add_prayers(instance, {});
    const auto compare = [&](Instant ours, const char* key) {
      worst = std::max(worst, std::abs(ours.count() - minutes_of(member(json, at, key))));
    };
    compare(instance.prayers[0].windows[0].min, "fajr");
    compare(instance.prayers[0].windows[0].max, "sunrise");
    compare(instance.prayers[1].windows[0].min, "dhuhr");
    compare(instance.prayers[2].windows[0].min, "maghrib");
    ++dates;
  }
  CHECK(dates == 12);
  CHECK(worst <= 1);
}

TEST_CASE("the days end with the last on which a train can be running") {
  const auto days = [](std::int64_t most_dwell, int least_days = 1) {
    domain::Instance instance = tehran({2026, 3, 21});
    instance.trains[0].route().stops[1].dwell.max = Duration(most_dwell);
    add_prayers(instance, {.days = least_days});
    return instance.prayers.size() / 3;
  };
  // The train arrives at 600 plus its dwell.
  CHECK(days(839) == 1);
  CHECK(days(840) == 2);
  CHECK(days(0, 4) == 4);
  CHECK(days(domain::unlimited) == 2);
}

TEST_CASE("the days count losses, the slowest route and waits for other trains") {
  const auto days = [](void (*change)(domain::Instance&)) {
    domain::Instance instance = tehran({2026, 3, 21});
    instance.trains[0].route().stops[1].dwell.max = Duration(835);
    change(instance);
    add_prayers(instance, {});
    return instance.prayers.size() / 3;
  };
  // The train arrives by 1435, and may lose time in two starts.
  CHECK(days([](domain::Instance& x) { x.trains[0].start_loss = Duration(2); }) == 1);
  CHECK(days([](domain::Instance& x) { x.trains[0].start_loss = Duration(3); }) == 2);
  CHECK(days([](domain::Instance& x) {
          x.lines = {{"Main", {0, 1, 2}}, {"Chord", {0, 2}}};
          x.blocks.emplace_back();
          x.trains[0].routes.push_back({{{0}, {2}}, {{2, {Duration(60), Duration(3000)}}}});
        }) == 3);
  // The second train leaves five days after the first has arrived, and gets a day to spare.
  CHECK(days([](domain::Instance& x) {
          x.trains.push_back({.id = "Q", .routes = {{{{2}, {1}}, {{1, {}, domain::Direction::backward}}}}});
          x.turnarounds = {{0, 1, {Duration(7200)}}};
        }) == 7);
}

TEST_CASE("a branch is placed by its own km, from a junction that is placed on another line") {
  domain::Railway railway{
      .stations = {{"A", {}, {{30, 50}}}, {"J"}, {"C", {}, {{34, 50}}}, {"D"}, {"E", {}, {{31, 58}}}},
      .lines = {{"Branch", {4, 3, 1}, {40, 10, 0}}, {"Main", {0, 1, 2}, {100, 125, 200}}}};
  CHECK(place_stations(railway)[1] == domain::Coordinates{31, 50});
  CHECK(place_stations(railway)[3] == domain::Coordinates{31, 52});
  railway.stations[4].position.reset();
  CHECK_THROWS_WITH(place_stations(railway),
                    doctest::Contains("'E' needs lat and lon: both ends of line 'Branch' do"));
}

TEST_CASE("a day that was left out never excuses a train") {
  domain::Instance instance = tehran({2026, 3, 21});
  instance.trains[0].route().stops[1].dwell.max = Duration(domain::unlimited);
  domain::Instance longer = instance;
  add_prayers(instance, {.destination_allowance = Duration(30)});
  add_prayers(longer, {.days = 3});
  const Instant owes = longer.prayers[6].windows[2].max - Duration(30);
  CHECK_NOTHROW(require_known_prayers(instance, instance.trains[0], owes - Duration(1)));
  CHECK_THROWS_AS(require_known_prayers(instance, instance.trains[0], owes), InputError);
  instance.trains[0].prays = false;
  CHECK_NOTHROW(require_known_prayers(instance, instance.trains[0], owes));
}

TEST_CASE("an angle that the sun never reaches is named") {
  const domain::Instance oslo = short_line({2026, 6, 21}, "Europe/Oslo", {59.9, 10.75});
  CHECK(test::contains(fault_of(oslo), "never reaches 17.7° below the horizon at A on 2026-06-21"));
  CHECK(fault_of(oslo, {.fajr_angle = 6, .maghrib_angle = 3}).empty());
  CHECK(test::contains(fault_of(short_line({2026, 12, 21}, "Europe/Oslo", {69.6, 19})), "no sunrise"));
}

TEST_CASE("a high-latitude rule cuts twilight to its share of the night") {
  const auto under = [](domain::Instance instance, HighLatitude rule) {
    add_prayers(instance, {.days = 2, .high_latitude = rule});
    return instance.prayers;
  };
  const domain::Instance north = short_line({2026, 6, 21}, "Europe/Stockholm", {59.3, 18.07});
  for (const auto& [rule, share] : {std::pair(HighLatitude::middle_of_night, 0.5),
                                    {HighLatitude::seventh_of_night, 1.0 / 7},
                                    {HighLatitude::twilight_angle, 17.7 / 60}}) {
    const std::vector<domain::Prayer> prayers = under(north, rule);
    const domain::Window dawn = prayers[3].windows[0];
    const Instant sunset = prayers[1].windows[0].max;
    const auto night = static_cast<double>((dawn.max - sunset).count());
    CHECK(std::abs(static_cast<double>((dawn.max - dawn.min).count()) - share * night) <= 1);
    const double dusk = rule == HighLatitude::twilight_angle ? 4.5 / 60 : share;
    CHECK(static_cast<double>((prayers[2].windows[0].min - sunset).count()) <= dusk * night + 1);
  }
  // Where twilight is short, the rule changes nothing.
  CHECK(under(tehran({2026, 6, 21}), HighLatitude::twilight_angle) ==
        under(tehran({2026, 6, 21}), HighLatitude::none));

  const domain::Instance trondheim = short_line({2026, 6, 21}, "Europe/Oslo", {63.4, 10.4});
  CHECK(test::contains(fault_of(trondheim, {.high_latitude = HighLatitude::middle_of_night}),
                       "seventh_of_night"));
  CHECK(fault_of(trondheim, {.high_latitude = HighLatitude::seventh_of_night}).empty());
  CHECK(test::contains(fault_of(short_line({2026, 6, 21}, "Europe/Oslo", {68.4, 17.4}),
                                {.high_latitude = HighLatitude::seventh_of_night}),
                       "polar day"));
}

TEST_CASE("a change of clocks is refused while trains run, and otherwise handled") {
  // Romania's clocks go from 03:00 to 04:00 on 2026-03-29.
  domain::Instance instance = short_line({2026, 3, 29}, "Europe/Bucharest", {45, 26});
  domain::Instance summer = short_line({2026, 3, 29}, "UTC+03:00", {45, 26});
  domain::Instance early = instance;
  CHECK(add_prayers(instance, {}).empty());
  add_prayers(summer, {});
  CHECK(instance.prayers == summer.prayers);

  early.trains[0].depart = {Instant(120), Instant(120)};
  CHECK(test::contains(fault_of(early), "Europe/Bucharest go forward 60 min on 2026-03-29 at 03:00"));
  CHECK(test::contains(fault_of(early), "UTC+02:00"));

  domain::Instance eve = short_line({2026, 3, 28}, "Europe/Bucharest", {45, 26});
  const std::vector<std::string> warnings = add_prayers(eve, {.days = 2});
  REQUIRE(warnings.size() == 1);
  CHECK(test::contains(warnings[0], "go forward"));
}

TEST_CASE("a station is placed by km between its neighbours") {
  domain::Railway line{.stations = {{"A", 100, {{30, 179}}}, {"B", 25, {}}, {"C", 0, {{34, -177}}}}};
  CHECK(place_stations(line)[1] == domain::Coordinates{33, -178});
  line.stations[1].km.reset();
  CHECK_THROWS_WITH(place_stations(line), doctest::Contains("'B' needs lat and lon"));
  line.stations[2].position.reset();
  CHECK_THROWS_WITH(place_stations(line), doctest::Contains("'C' needs lat and lon"));
}

}  // namespace meetpass::sun
