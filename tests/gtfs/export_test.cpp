#include "gtfs/export.hpp"

#include <doctest/doctest.h>

#include "gtfs/small_feed.hpp"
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
  const ExportedFeed feed(instance, timetable);
  CHECK(feed.trips() == std::map<std::string, std::string>{{"P", "A 0:00 B/11 0:10-0:12 D 0:22 C 0:42"},
                                                           {"Q", "C 1:00 A 1:20"}});
  CHECK(feed.columns("trips.txt", {"route_id", "trip_short_name", "trip_headsign", "direction_id"}) ==
        "1,520,C,0; 1,Q,A,1");
  CHECK(feed.columns("routes.txt", {"route_long_name"}) == "A - C");
  CHECK(feed.columns("stops.txt", {"stop_lat"}) == "34.000000; 34.250000; 35.000000; 34.500000; 34.750000");
  CHECK_THROWS_WITH_AS(check_exportable(instance.with_trains({2})),
                       doctest::Contains("one train that serves"), InputError);
}

TEST_CASE("times count from noon less twelve hours, also on the days when the clocks change") {
  const auto exported = [](const char* date, int minute) {
    const domain::Instance instance =
        io::parse_instance(fmt::format("{{date: {}, timezone: Europe/Berlin, stations: [{{name: A, lat: 50, "
                                       "lon: 10}}, {{name: D, lat: 50.2, lon: 10}}],"
                                       " trains: [{{id: owl, from: A, to: D, depart: {}, run: 30}}]}}",
                                       date, minute));
    const domain::Instant start(minute);
    const domain::Instant end(minute + 30);
    const ExportedFeed feed(instance, {{{start, start}, {end, end}}});
    return feed.columns("calendar.txt", {"start_date"}) + " " + feed.trips().at("owl");
  };
  CHECK(exported("2026-03-28", 30) == "20260328 A 0:30 D 1:00");
  CHECK(exported("2026-03-29", 30) == "20260329 A 1:30 D 2:00");
  CHECK(exported("2026-03-29", 480) == "20260329 A 8:00 D 8:30");
  CHECK(exported("2026-10-25", 30) == "20261024 A 24:30 D 25:00");
  CHECK(exported("2026-10-25", 90) == "20261025 A 0:30 D 1:00");
}

TEST_CASE("the source's agencies, routes, trips and platforms come back") {
  SmallFeed feed;
  feed.files["agency.txt"] =
      "agency_id,agency_name,agency_url,agency_timezone\nx,Idle,https://x.example/,Europe/Bucharest\n"
      "y,\"Rail, Ltd\",https://y.example/,Europe/Bucharest\n";
  feed.files["routes.txt"] =
      "route_id,agency_id,route_short_name,route_long_name,route_type,route_color\nrail,y,,Coast,106,"
      "001122\n";
  feed.files["stops.txt"] += "A1,,0,10.001,A\nA2,Bay,0,10,A\nE2,E,0,10.4001,\nC2,C,0,10.3,\n";
  feed.trip("007", "A1 8:00 C 8:20 C2 8:30 E 8:40");
  feed.trip("u", "E2 9:00 A2 9:40");
  feed.files["trips.txt"] =
      "route_id,service_id,trip_id,trip_short_name,trip_headsign,direction_id,block_id\n"
      "rail,daily,007,0410,East,1,b\nrail,daily,u,,,,b\n";
  const Imported imported = feed.import();
  CHECK(imported.instance.trains[0].number == "0410");
  const ExportedFeed exported(imported);
  CHECK(exported.columns("agency.txt", {"agency_id", "agency_name", "agency_url"}) ==
        "y,Rail, Ltd,https://y.example/");
  CHECK(exported.columns("routes.txt", {"route_id", "agency_id", "route_short_name", "route_long_name",
                                        "route_type", "route_color"}) == "rail,y,,Coast,106,001122");
  CHECK(exported.columns("trips.txt", {"trip_id", "trip_short_name", "trip_headsign", "direction_id",
                                       "block_id"}) == "007,0410,East,1,b; u,,,,b");
  CHECK(exported.columns("stops.txt", {"stop_id", "stop_name", "location_type", "parent_station"}) ==
        "A,A,1,; A1,A,0,A; A2,Bay,0,A; C,C,0,; C2,C,0,; E,E,0,; E2,E,0,");
  CHECK(exported.trips() == std::map<std::string, std::string>{{"007", "A1 8:00 C 8:20 C2 8:30 E 8:40"},
                                                               {"u", "E2 9:00 A2 9:40"}});
  CHECK(import_feed(exported.path(), feed.options).instance == imported.instance);
}

TEST_CASE("a short name that many of the day's trips share is no train's number, and still comes back") {
  SmallFeed feed;
  std::string trips = "route_id,service_id,trip_id,trip_short_name\n";
  std::vector<std::string> rows;
  for (int k = 0; k < 9; ++k) {
    const std::string id = fmt::format("t{}", k);
    const char* name = k < 5 ? "IR" : "410";
    feed.trip(id, fmt::format("A {0}:00 E {0}:40", 8 + k));
    trips += fmt::format("rail,daily,{},{}\n", id, name);
    rows.push_back(fmt::format("{},{}", id, name));
  }
  feed.files["trips.txt"] = trips;
  const Imported imported = feed.import();
  REQUIRE(imported.instance.trains.size() == 9);
  for (const domain::Train& train : imported.instance.trains) {
    CHECK(train.number == (train.id < "t5" ? "" : "410"));
  }
  const ExportedFeed exported(imported);
  CHECK(exported.columns("trips.txt", {"trip_id", "trip_short_name"}) ==
        fmt::format("{}", fmt::join(rows, "; ")));
  CHECK(import_feed(exported.path(), feed.options).instance == imported.instance);
}

TEST_CASE("trains that are copied or added to an imported instance become trips of their own") {
  SmallFeed feed;
  feed.trip("t", "A 8:00 E 8:40");
  Imported imported = feed.import();
  for (const char* id : {"copy", "added"}) {
    imported.instance.trains.push_back(imported.instance.trains[0]);
    imported.instance.trains.back().id = id;
    imported.published.push_back(imported.published[0]);
  }
  imported.instance.trains.back().trips.clear();
  CHECK(ExportedFeed(imported).columns("trips.txt", {"trip_id", "route_id"}) == "t,rail; t#2,rail; added,1");
}

TEST_CASE("an export asks for all that it lacks at once") {
  const domain::Instance instance = io::read_instance("instances/badrud-ardakan-2.yaml");
  for (const char* lack : {"date:", "'Badrud' needs lat and lon"}) {
    CHECK_THROWS_WITH_AS(check_exportable(instance), doctest::Contains(lack), InputError);
  }
  CHECK_NOTHROW(check_exportable(io::read_instance("instances/badrud-kerman.yaml")));
}

}  // namespace meetpass::gtfs
