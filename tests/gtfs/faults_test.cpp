// Rows that cannot be read, and values that cannot be true.
#include <doctest/doctest.h>

#include <array>

#include "gtfs/small_feed.hpp"

namespace meetpass::gtfs {

using test::contains;

TEST_CASE("a faulty row costs only its own trip, which is counted and named with the row") {
  const std::string frequencies = "trip_id,start_time,end_time,headway_secs\n";
  for (const auto& [file, rows, cause] : std::vector<std::array<std::string, 3>>{
           {"stop_times.txt", "9,F,8:5:00,bad,\n", "stop_times.txt:6: departure_time is '8:5:00'"},
           {"stop_times.txt", "9,Q,9:50:00,bad,\n", "stop_times.txt:6: stop_id 'Q' is not in stops.txt"},
           {"stop_times.txt", "9,F,9:50:00,bad,,7\n", "stop_times.txt:6: pickup_type is '7'"},
           {"stop_times.txt", "9,F,9:50:00,bad,,,,2\n", "stop_times.txt:6: timepoint is '2'"},
           {"stop_times.txt", "9,F,9:50:00,bad,,,,,x\n", "stop_times.txt:6: more cells than the header"},
           {"trips.txt", "other,own,bad\n", "trips.txt:4: trip_id 'bad' appears twice"},
           {"routes.txt", "other,,3\n", "routes.txt:5: route_id 'other' appears twice"},
           {"routes.txt", "other,,55\n", "routes.txt:5: route_type 55 is none"},
           {"calendar.txt", "own,1,1,1,1,1,1,1,20260231,20261231\n",
            "calendar.txt:4: start_date is '20260231'"},
           {"calendar.txt", "own,1,1,1,1,1,1,1,20261231,20260101\n", "calendar.txt:4: end_date is before"},
           {"calendar_dates.txt", "service_id,date,exception_type\nown,20260318,1\nown,20260318,2\n",
            "calendar_dates.txt:3: an earlier row says the opposite"},
           {"frequencies.txt", frequencies + "bad,9:00:00,8:00:00,60\n", "frequencies.txt:2: start_time and"},
           {"frequencies.txt", frequencies + "bad,8:00:00,9:00:00,600\nbad,8:30:00,9:30:00,600\n",
            "frequencies.txt:3: this period overlaps"}}) {
    SmallFeed feed;
    feed.files["routes.txt"] += "other,,2\n";
    feed.files["calendar.txt"] += "own,1,1,1,1,1,1,1,20260101,20261231\n";
    feed.trip("good", "A 8:00 E 8:40");
    feed.trip("bad", "A 9:00 E 9:40", "own", "other");
    feed.files[file] += rows;
    const Imported imported = feed.import();
    CHECK(imported.warnings.size() == 1);
    CHECK(trains_of(imported) == "good: A 8:00 E 8:40");
    CHECK_MESSAGE(contains(told(imported), "1 with a faulty row: bad (" + cause), told(imported));
  }
}

TEST_CASE("a stop with a faulty row keeps its trains") {
  for (const auto& [row, warning] :
       {std::pair("P,P,95,10,\n", "without its position: P (stops.txt:9: stop_lat is '95'"),
        std::pair("P,P,0,0,\n", "both 0"), std::pair("P,P,0,10.2,nowhere\n", "leads to no station"),
        std::pair("P,P,0,10.2,\nP,Q,0,10.3,\n", "appears twice, and its first row counts: P (stops.txt:10)"),
        std::pair("P,P,10.2,0,\n", "no train could reach a station's position in its time")}) {
    SmallFeed feed;
    feed.files["stops.txt"] += row;
    feed.trip("t", "A 8:00 P 8:20 E 8:40");
    const Imported imported = feed.whole().import();
    CHECK(trains_of(imported) == "t: A 8:00 P 8:20 E 8:40");
    CHECK(imported.instance.stations.back().km.value_or(0) < 50);
    CHECK_MESSAGE(contains(told(imported), warning), told(imported));
  }
}

TEST_CASE("times that no train keeps are warned of") {
  SmallFeed feed;
  feed.trip("t", "A 8:00 E 8:40");
  CHECK(feed.import().warnings.empty());
  feed.trip("rocket", "A 9:00 E 9:01");
  feed.trip("snail", "A 10:00 E 20:40");
  feed.files["stops.txt"] += "P,P,0,10.04,\n";
  feed.trip("jump", "A 6:00 P 6:00");
  feed.trip("typo", "A 80:00 E 80:40");
  feed.files["calendar.txt"] += "daily,1,0,0,0,0,0,0,20260101,20261231\n";
  feed.trip("lone", "A 10:00");
  const Imported imported = feed.whole().import();
  CHECK(contains(told(imported), "jump (A to P, 4 km in 0 min)"));
  CHECK(contains(told(imported), "into its service day; check its times: typo"));
  CHECK(contains(told(imported), "runs on the days of both rows: calendar.txt:3"));
  CHECK(contains(told(imported), "rocket (A to E, 44 km in 1 min)"));
  CHECK(contains(told(imported), "check its times: snail (A to E"));
  CHECK(contains(told(imported), "1 with calls at fewer than two stations: lone"));
  CHECK(contains(imported.text, "# Warning: a run is faster than any train"));
}

TEST_CASE("a stop or an agency on another clock is warned of, and its times stay") {
  SmallFeed feed;
  feed.files["stops.txt"] =
      "stop_id,stop_lat,stop_lon,stop_timezone\nA,0,10,Europe/Athens\nE,0,10.4,Europe/Budapest\nF,0,11,Asia/"
      "Tehran\n";
  feed.trip("t", "A 8:00 E 8:40");
  const Imported imported = feed.import();
  CHECK(trains_of(imported) == "t: A 8:00 E 8:40");
  CHECK(imported.warnings.size() == 1);
  CHECK(told(imported).ends_with("all times are those of Europe/Bucharest: E (Europe/Budapest) "));
  feed.files["agency.txt"] += "Other,https://example.org/,Europe/Paris\n";
  CHECK(contains(told(feed.import()), "Other (Europe/Paris)"));
}

}  // namespace meetpass::gtfs
