#include "gtfs/export.hpp"

#include <doctest/doctest.h>

#include "gtfs/small_feed.hpp"
#include "gtfs/table.hpp"
#include "io/instance/instance_file.hpp"

namespace meetpass::gtfs {

TEST_CASE("an export leaves out passes, and imports again with the same calls") {
  const domain::Instance instance = io::parse_instance(R"(
date: 1405/01/01
timezone: Asia/Tehran
stations:
  - {name: 'قم, "2"', km: 0, lat: 34, lon: 51}
  - {name: B, km: 10}
  - {name: C, km: 20, lat: 34.4, lon: 51.2}
  - {name: D, km: 30, lat: 34, lon: 51.4}
trains:
  - {id: "007", from: 'قم, "2"', to: D, depart: "23:50", run: 10}
  - {id: late, from: C, to: B, depart: "100:15", run: 10}
)");
  const auto at = [](int arrival, int departure) {
    return domain::Call{domain::Instant(arrival), domain::Instant(departure)};
  };
  const domain::Timetable timetable{{at(1430, 1430), at(1440, 1440), at(1450, 1455), at(1465, 1465)},
                                    {at(6015, 6015), at(6025, 6025)}};
  const test::Scratch scratch;
  const std::string path = scratch.write("feed.zip", feed_zip(instance, timetable));
  std::string calls;
  read_table(Source(path, ""), "stop_times.txt", Presence::required, {},
             [&](const Row& row) { calls += row.required("departure_time") + " "; });
  CHECK(calls == "23:50:00 24:15:00 24:25:00 100:15:00 100:25:00 ");

  const Imported again = import_feed(path, {.from = "قم, \"2\"", .to = "D", .date = {2026, 3, 21}});
  CHECK(trains_of(again) == "007: قم, \"2\" 23:50 B 24:00 C 24:10-24:15 D 24:25; late: C 100:15 B 100:25");
  CHECK(again.instance.timezone == "Asia/Tehran");
}

TEST_CASE("a network's export has the routes taken, the public numbers, and where passengers may board") {
  const domain::Instance instance = io::parse_instance(R"(
date: 2026-03-21
timezone: Asia/Tehran
stations: [{name: A, lat: 34, lon: 51}, {name: B}, {name: C, lat: 35, lon: 51}, {name: D, lat: 34.5, lon: 52}, {name: E}]
lines: [{name: Main, stations: [A, B, C], km: [0, 5, 20]}, {name: Loop, stations: [C, E, D, B], km: [0, 10, 20, 30]}]
trains:
  - {id: P, number: "520", from: A, to: C, routes: [[], [D]], depart: 0, run: 10, serves: [D]}
  - {id: Q, from: C, to: A, depart: 60, run: 10}
  - {id: F, from: B, to: D, depart: 90, run: 10, serves: []}
)");
  const auto at = [](int arrival, int departure) {
    return domain::Call{domain::Instant(arrival), domain::Instant(departure)};
  };
  domain::Timetable timetable{{at(0, 0), at(10, 12), at(22, 22), at(32, 32), at(42, 42)},
                              {at(60, 60), at(70, 70), at(80, 80)},
                              {at(90, 90), at(100, 100)}};
  timetable[0].route = 1;
  const test::Scratch scratch;
  const Source feed(scratch.write("feed.zip", feed_zip(instance, timetable)), "");
  const auto columns = [&](const char* file, std::initializer_list<const char*> names) {
    std::string cells;
    read_table(feed, file, Presence::required, {}, [&](const Row& row) {
      for (const char* name : names) {
        cells += row.required(name) + " ";
      }
      cells += "| ";
    });
    return cells;
  };
  CHECK(columns("stop_times.txt", {"stop_id", "pickup_type", "drop_off_type"}) ==
        "A 0 0 | B 1 1 | D 0 0 | C 0 0 | C 0 0 | A 0 0 | B 1 1 | D 1 1 | ");
  CHECK(columns("trips.txt", {"route_id", "trip_short_name", "trip_headsign", "direction_id"}) ==
        "1 520 C 0 | 1 Q A 1 | 2 F D 0 | ");
  CHECK(columns("routes.txt", {"route_long_name"}) == "A - C | B - D | ");
  CHECK(columns("stops.txt", {"stop_lat"}) == "34.000000 | 34.250000 | 35.000000 | 34.500000 | 34.750000 | ");
}

TEST_CASE("an export asks for all that it lacks at once") {
  const domain::Instance instance = io::read_instance("instances/badrud-ardakan-2.yaml");
  for (const char* lack : {"date:", "'Badrud' needs lat and lon"}) {
    CHECK_THROWS_WITH_AS(check_exportable(instance), doctest::Contains(lack), InputError);
  }
  CHECK_NOTHROW(check_exportable(io::read_instance("instances/badrud-kerman.yaml")));
}

}  // namespace meetpass::gtfs
