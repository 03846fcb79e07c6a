// What a call is: for passengers or not, and exact or not.
#include <doctest/doctest.h>

#include "gtfs/small_feed.hpp"

namespace meetpass::gtfs {

using domain::Duration;

TEST_CASE("a halt with one time is still a call, and nobody boards where a train only waits") {
  SmallFeed feed;
  feed.trip("local", "A 8:00 B 8:10 C 8:20 E 8:30");
  feed.trip("fast", "E 9:00 C/11 9:07 B/11 9:14-9:18 A 9:25");
  auto trips = ExportedFeed(feed.import()).trips();
  CHECK(trips["local"] == "A 8:00 B 8:10 C 8:20 E 8:30");
  CHECK(trips["fast"] == "E 9:00 B/11 9:14-9:18 A 9:25");

  const test::Scratch scratch;
  scratch.write("line.yaml", feed.import().text);
  REQUIRE(test::run({"solve", "line.yaml", "--threads", "1", "--output", "out.zip"}, {scratch.folder()})
              .exit_code == 0);
  std::string boarded;
  read_table(Source(scratch.folder() + "/out.zip", ""), "stop_times.txt", Presence::required, {},
             [&](const Row& row) { boarded += row.text("pickup_type") == "0" ? row.text("stop_id") : ""; });
  CHECK(boarded == "ABCEEA");
}

TEST_CASE("an operational stop is a wait that the solver may remove") {
  SmallFeed feed;
  feed.trip("t1", "A 8:00 B/11 8:10-8:25 C 8:35-8:36 E 8:46");
  feed.trip("t2", "E 8:00 C 8:10-8:11 B/11 8:21 A 8:31");
  const domain::Route route = feed.import().instance.trains[0].route();
  CHECK(route.stops[1] == domain::Stop{1, {Duration(0), Duration(1800)}, {}, false});
  CHECK(route.stops[2] == domain::Stop{2, {Duration(60), Duration(1860)}, {}, true});
}

TEST_CASE("calls on request, or only to board or alight, are served and keep their types") {
  SmallFeed feed;
  const std::string calls = "A/01 8:00 B/33 8:10-8:11 C/20 8:20 D/10 8:30 E/11 8:40";
  feed.trip("t", calls);
  CHECK(feed.import().instance.trains[0].route().stops[3].served);
  CHECK(ExportedFeed(feed.import()).trips().at("t") == calls);
}

TEST_CASE("approximate times move to suit the exact ones, and invent no second track") {
  SmallFeed feed;
  feed.trip("t1", "A 8:00 B ~8:10 C ~8:20 E 8:30");
  feed.trip("t2", "E 7:50 C 8:00 B 8:11-8:13 A 8:23");
  const Imported imported = feed.import();
  CHECK(test::contains(imported.summary, "0 of 3 blocks with double track"));
  CHECK(test::contains(imported.summary, "1 meet at stations"));
  CHECK(imported.instance.stations[1].tracks == 2);
  CHECK(test::contains(trains_of(imported), "t1: A 8:00 B 8:12"));
  CHECK(ExportedFeed(imported).trips().at("t1") == "A 8:00 B ~8:10 C ~8:20 E 8:30");
}

TEST_CASE("a stop without times is served, and exported as approximate") {
  SmallFeed feed;
  feed.trip("t", "A 8:00 B - E 8:40");
  CHECK(ExportedFeed(feed.import()).trips().at("t") == "A 8:00 B ~8:10 E 8:40");
}

TEST_CASE("a train stands at its ends for as long as the feed has it there, and holds a track") {
  SmallFeed feed;
  feed.trip("long", "A 7:55-8:00 E 8:40-8:50 F 9:00");
  feed.trip("back", "E 8:45 A 9:25");
  const Imported imported = feed.import();
  CHECK(imported.instance.trains[0].stand_before == Duration(300));
  CHECK(imported.instance.trains[0].stand_after == Duration(600));
  CHECK(imported.instance.trains[1].stand_before == Duration(0));
  CHECK(imported.instance.stations[0].tracks == 1);
  CHECK(imported.instance.stations[1].tracks == 2);
  CHECK(ExportedFeed(imported).trips().at("long") == "A 7:55-8:00 E 8:40-8:50");
}

}  // namespace meetpass::gtfs
