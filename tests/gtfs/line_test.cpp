#include <doctest/doctest.h>

#include "gtfs/small_feed.hpp"

namespace meetpass::gtfs {

TEST_CASE("the line has every station between its ends, though no train calls at all of them") {
  SmallFeed feed;
  feed.trip("even", "A 8:00 C 8:20-8:21 E 8:41 F 8:50");
  feed.trip("odd", "E 10:00 D 10:10-10:11 B 10:31-10:32 A 10:42");
  const Imported imported = feed.import();
  CHECK(trains_of(imported) ==
        "even: A 8:00 B 8:10 C 8:20-8:21 D 8:31 E 8:41; odd: E 10:00 D 10:10-10:11 C 10:21 B 10:31-10:32 A "
        "10:42");
  CHECK(test::contains(imported.summary, "1 cut to their part on the line: even"));
}

TEST_CASE("a line needs no through train") {
  SmallFeed feed;
  feed.trip("west", "A 8:00 B 8:10 C 8:20");
  feed.trip("east", "E 8:00 D 8:10 C 8:20");
  CHECK(stations_of(feed.import()) == "A B C D E");
  feed.options.to = "F";
  CHECK(feed.fault() == "no train calls at F on that day");
}

TEST_CASE("local trains may share the way of a non-stop train between them") {
  SmallFeed feed;
  feed.files["stops.txt"] += "P,P,0.06,10.1,\nQ,Q,0.09,10.2,\n";
  feed.trip("through", "A 8:00 E 8:40");
  feed.trip("west", "A 9:00 P 9:10 Q 9:20");
  feed.trip("east", "E 10:00 Q 10:20");
  CHECK(stations_of(feed.import()) == "A P Q E");
}

TEST_CASE("a halt where a train starts is on the line, and a branch is not") {
  SmallFeed feed;
  feed.trip("through", "A 8:00 E 8:40");
  feed.trip("short", "D 9:00 E 9:10");
  feed.trip("branch", "X 10:00 D 10:40-10:41 E 10:51");
  CHECK(trains_of(feed.import()) ==
        "through: A 8:00 D 8:30 E 8:40; short: D 9:00 E 9:10; branch: D 10:41 E 10:51");
}

TEST_CASE("a train that goes round by another route is no traffic of the line, unless --via chooses it") {
  SmallFeed feed;
  feed.trip("direct", "A 8:00 C 8:20 E 8:40");
  feed.trip("round", "A 9:00 X 10:00 E 11:00");
  const Imported imported = feed.import();
  CHECK(stations_of(imported) == "A C E");
  CHECK(test::contains(imported.summary, "Route: A, C, E\n"));
  CHECK(test::contains(imported.summary, "1 on another route between their calls on the line: round"));
  feed.options.via = {"X"};
  CHECK(trains_of(feed.import()) == "round: A 9:00 X 10:00 E 11:00");
}

TEST_CASE("a trip that turns back becomes two trains") {
  SmallFeed feed;
  feed.trip("t", "A 8:00 E 8:40-8:50 A 9:30");
  CHECK(trains_of(feed.import()) == "t/1: A 8:00 E 8:40; t/2: E 8:50 A 9:30");
  CHECK(links_of(feed.import().instance) == "t/1>t/2 600..600");
  CHECK(ExportedFeed(feed.import()).trips().at("t") == "A 8:00 E 8:40-8:50 A 9:30");
}

}  // namespace meetpass::gtfs
