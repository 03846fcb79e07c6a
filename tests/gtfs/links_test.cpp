// Portions, vehicles and transfers.
#include <doctest/doctest.h>

#include "gtfs/small_feed.hpp"

namespace meetpass::gtfs {

using test::contains;

TEST_CASE("coupled portions are one train as far as they run together, and come out as two trips") {
  SmallFeed feed;
  const std::string front = "A 8:00 B 8:10-8:14 C 8:24-8:27 E 8:47";
  const std::string rear = "A/10 8:00 B/10 8:10-8:14 C 8:24-8:30 X 9:15";
  feed.trip("front", front);
  feed.trip("rear", rear);
  feed.trip("down", "E 7:40 C 8:00-8:01 B 8:11-8:13 A 8:23");
  const Imported line = feed.import();
  CHECK(trains_of(line) == "down: E 7:40 C 8:00-8:01 B 8:11-8:13 A 8:23; front: " + front);
  CHECK(contains(told(line), "as far as they run together: rear with front"));
  CHECK(line.instance.blocks[0].headway.count() == 180);
  CHECK(ExportedFeed(line).trips().at("rear") == "A/10 8:00 B/10 8:10-8:14 C 8:24-8:30");

  const Imported network = feed.whole().import();
  CHECK(trains_of(network).ends_with("; rear: C 8:30 X 9:15"));
  CHECK(links_of(network.instance) == "front>rear@C 360..360");
  const ExportedFeed exported(network);
  CHECK(exported.trips().at("front") == front);
  CHECK(exported.trips().at("rear") == rear);
  CHECK(exported.columns("transfers.txt", {"from_trip_id"}).empty());
}

TEST_CASE("a duplicate trip is the same train, also if it lists other stops or is a minute off") {
  SmallFeed feed;
  feed.trip("one", "A 8:00 B 8:10-8:11 D 8:30-8:31 E 8:41");
  feed.trip("two", "A 7:59 B 8:10-8:11 C 8:20-8:21 D 8:30-8:32 E 8:41");
  Imported imported = feed.import();
  CHECK(trains_of(imported) == "one: A 8:00 B 8:10-8:11 C 8:20-8:21 D 8:30-8:31 E 8:41");
  // Both move with their train.
  for (domain::Call& call : imported.published[0]) {
    call = {call.arrival + domain::Duration(3600), call.departure + domain::Duration(3600)};
  }
  auto trips = ExportedFeed(imported).trips();
  CHECK(trips["one"] == "A 9:00 B 9:10-9:11 C/11 9:20-9:21 D 9:30-9:31 E 9:41");
  CHECK(trips["two"] == "A 8:59 B 9:10-9:11 C 9:20-9:21 D 9:30-9:32 E 9:41");
}

TEST_CASE("trains a minute apart are not coupled") {
  SmallFeed feed;
  feed.trip("one", "A 8:00 C 8:20 E 8:40");
  feed.trip("two", "A 8:01 C 8:21 E 8:41");
  CHECK(feed.import().instance.trains.size() == 2);
}

TEST_CASE("a turnaround joins the halves of a train that reverses") {
  SmallFeed feed;
  feed.trip("rev", "A 8:00 B 8:10-8:11 C 8:21-8:25 B 8:35-8:36 X 9:30");
  feed.trip("up", "A 9:00 B 9:10-9:11 C 9:21-9:22 E 9:42");
  const Imported imported = feed.import();
  CHECK(links_of(imported.instance) == "rev/1>rev/2 240..240");
  // The two halves are one unit, so their four minutes show no headway.
  CHECK(imported.instance.blocks[1].headway.count() == 300);
  CHECK(ExportedFeed(imported).trips().at("rev") == "A 8:00 B 8:10-8:11 C 8:21-8:25 B 8:35-8:36");
}

TEST_CASE("a turnaround joins two trips of one vehicle, and may shrink to the shortest at that station") {
  SmallFeed feed;
  feed.trip("t1", "A 8:00 B 8:10", "daily", "rail", "b");
  feed.trip("t2", "B 8:11 E 8:41", "daily", "rail", "b");
  feed.trip("t3", "E 9:00 B 9:30", "daily", "rail", "b");
  feed.trip("t4", "B 9:50 A 10:00", "daily", "rail", "b");
  CHECK(links_of(feed.import().instance) == "t1>t2 60..; t2>t3 1140..; t3>t4 60..");
}

TEST_CASE("a vehicle that leaves the line comes back no sooner than published") {
  SmallFeed feed;
  feed.trip("out", "A 8:00 E 8:40-8:41 F 8:51", "daily", "rail", "b");
  feed.trip("in", "F 9:00 E 9:10-9:11 A 9:51", "daily", "rail", "b");
  feed.trip("spur", "A 11:00 E 11:40 F 11:50-11:55 E 12:05 A 12:45");
  const Imported imported = feed.import();
  CHECK(links_of(imported.instance) == "spur/1>spur/2@E 1500..; out>in@E 1860..");
  CHECK(ExportedFeed(imported).trips().at("spur") == "A 11:00 E 11:40 E 12:05 A 12:45");
}

TEST_CASE("a vehicle in two places is not believed") {
  SmallFeed feed;
  feed.trip("t1", "A 8:00 E 8:40", "daily", "rail", "b");
  feed.trip("t2", "E 8:30 A 9:10", "daily", "rail", "b");
  feed.trip("t3", "E 10:00 A 10:40", "daily", "rail", "b");
  const Imported imported = feed.import();
  CHECK(links_of(imported.instance).empty());
  CHECK(contains(told(imported), "run at once, and are not linked: t1 and t2"));
  CHECK(contains(told(imported), "begins at another station, and the two are not linked: t2 and t3"));
}

TEST_CASE("timed transfers between trips become connections, and linked trips a turnaround") {
  SmallFeed feed;
  feed.trip("main", "A 8:00 C 8:20-8:21 E 8:41");
  feed.trip("branch", "C 8:30 X 9:30");
  feed.trip("early", "C 7:00 X 8:00");
  feed.trip("back", "X 9:45 C 10:45");
  feed.files["transfers.txt"] =
      "from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type,min_transfer_time\n"
      "C,C,main,branch,1,240\n,,branch,back,4,\nC,C,main,early,1,\nC,C,,,1,\nC,C,main,back,2,60\nC,C,main,"
      "back,9,\nC,C,main,lost,1,\n";
  const Imported imported = feed.whole().import();
  CHECK(links_of(imported.instance) == "branch>back 900..; main>branch@C 240..2400");
  CHECK(contains(told(imported), "leaves before the first arrives, and they are not linked: main and early"));
  CHECK(contains(told(imported), "makes no connection: transfers.txt:5"));
  CHECK(contains(told(imported), "transfers.txt:7: transfer_type is '9'"));
  CHECK(contains(told(imported), "transfers.txt:8: trip 'lost' is not in trips.txt"));
  CHECK(ExportedFeed(imported).columns("transfers.txt", {"from_trip_id", "to_trip_id", "to_stop_id",
                                                         "transfer_type", "min_transfer_time"}) ==
        "main,branch,C,1,240");
}

}  // namespace meetpass::gtfs
