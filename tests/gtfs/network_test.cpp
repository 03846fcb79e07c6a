// A whole feed as a network.
#include <doctest/doctest.h>

#include <set>

#include "domain/network.hpp"
#include "gtfs/small_feed.hpp"

namespace meetpass::gtfs {
namespace {

/// As `AB BC`, in alphabetical order.
std::string blocks_of(const Imported& imported) {
  const domain::Network network(imported.instance);
  std::set<std::string> names;
  for (int block = 0; block < network.blocks(); ++block) {
    const std::string& from = imported.instance.stations[network.ends(block).from].name;
    const std::string& to = imported.instance.stations[network.ends(block).to].name;
    names.insert(std::min(from, to) + std::max(from, to));
  }
  return fmt::format("{}", fmt::join(names, " "));
}

}  // namespace

TEST_CASE("an express runs over the stopping trains' blocks, also through a junction") {
  SmallFeed feed;
  feed.trip("west", "A 8:00 B 8:10 C 8:20");
  feed.trip("east", "C 9:00 D 9:10 E 9:20");
  feed.trip("branch", "C 10:00 X 10:50");
  feed.trip("express", "A 12:00 E 12:16");
  feed.trip("through", "X 14:00 A 15:00");
  const Imported imported = feed.whole().import();
  CHECK(blocks_of(imported) == "AB BC CD CX DE");
  CHECK(test::contains(trains_of(imported), "express: A 12:00 B 12:04 C 12:08 D 12:12 E 12:16"));
  CHECK(test::contains(imported.summary, "2 lines: A - E, C - X"));
  CHECK(ExportedFeed(imported).trips().at("express") == "A 12:00 E 12:16");
}

TEST_CASE("without coordinates, times alone show which stations an express skips") {
  SmallFeed feed;
  feed.files["stops.txt"] = "stop_id\nA\nB\nC\nD\n";
  feed.trip("local", "A 8:00 B 8:10 C 8:20 D 8:30");
  feed.trip("express", "D 9:00 A 9:22");
  CHECK(blocks_of(feed.whole().import()) == "AB BC CD");
}

TEST_CASE("trains that call at alternate stations share one line") {
  SmallFeed feed;
  feed.trip("even", "A 8:00 C 8:20 E 8:40 F 8:50");
  feed.trip("odd", "F 10:00 D 10:20 B 10:40 A 10:50");
  const Imported imported = feed.whole().import();
  CHECK(stations_of(imported) == "A B C D E F");
  CHECK(imported.instance.lines.empty());
}

TEST_CASE("a winding line carries an express, but a short cut that it could not match is a block") {
  SmallFeed feed;
  feed.files["stops.txt"] += "P,P,0.15,10.1,\nQ,Q,0.15,10.3,\n";
  feed.trip("local", "A 8:00 P 8:20 Q 8:40 E 9:00");
  feed.trip("express", "A 10:00 E 10:45");
  CHECK(blocks_of(feed.whole().import()) == "AP EQ PQ");
  feed.trip("direct", "A 12:00 E 12:15");
  CHECK(blocks_of(feed.import()) == "AE AP EQ PQ");
}

TEST_CASE("a ring stays closed, and a trip round it is two trains and comes out as one") {
  SmallFeed feed;
  feed.files["stops.txt"] += "P,P,0.1,10.1,\nQ,Q,0.1,10,\n";
  const std::string calls = "A 8:00 B 8:10 P 8:20 Q 8:30-8:31 A 8:41";
  feed.trip("ring", calls);
  const Imported imported = feed.whole().import();
  CHECK(blocks_of(imported) == "AB AQ BP PQ");
  CHECK(links_of(imported.instance) == "ring/1>ring/2 60..60");
  CHECK(ExportedFeed(imported).trips().at("ring") == calls);
}

TEST_CASE("two halts whose positions are swapped make no train turn back") {
  SmallFeed feed;
  feed.files["stops.txt"] += "P,P,0,10.053,\nQ,Q,0,10.047,\n";
  feed.trip("t", "A 8:00 P 8:05-8:06 Q 8:08-8:09 B 8:14");
  CHECK(stations_of(feed.whole().import()) == "A P Q B");
  feed.files["stops.txt"] += "M,M,0,10.05,\n";
  feed.trip("u", "A 9:00 M 9:06 B 9:12");
  CHECK(feed.import().instance.turnarounds.empty());
}

TEST_CASE("--route and --agency pick a part, buses stay out, and unconnected lines stand side by side") {
  SmallFeed feed;
  feed.files["agency.txt"] =
      "agency_id,agency_name,agency_timezone\n1,State Rail,Europe/Bucharest\n2,Hill Rail,Europe/Bucharest\n";
  feed.files["routes.txt"] =
      "route_id,agency_id,route_short_name,route_type\nrail,1,R,2\nbus,1,,3\nhill,2,H1,2\n";
  feed.trip("t", "A 8:00 B 8:10");
  feed.trip("coach", "B 8:20 F 9:00", "daily", "bus");
  feed.trip("h", "E 8:00 X 9:00", "daily", "hill");
  const Imported all = feed.whole().import();
  CHECK(blocks_of(all) == "AB EX");
  CHECK(test::contains(all.summary, "(--all-modes keeps them): coach"));
  feed.options.agencies = {"hill"};
  CHECK(blocks_of(feed.import()) == "EX");
  CHECK(test::contains(feed.import().summary, "2 of other routes or agencies"));
  feed.options.agencies = {"Hill Rial"};
  CHECK(test::contains(feed.fault(),
                       "--agency: the feed has no agency with the id or name 'Hill Rial'; did you mean"));
  feed.options.agencies.clear();
  feed.options.routes = {"R"};
  CHECK(blocks_of(feed.import()) == "AB");
  feed.options.routes = {"bus"};
  CHECK(test::contains(feed.fault(), "(--all-modes keeps them): coach"));
}

}  // namespace meetpass::gtfs
