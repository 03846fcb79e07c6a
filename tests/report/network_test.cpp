// A network's map, plots and table.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <set>

#include "io/instance/instance_file.hpp"
#include "report/diagram.hpp"
#include "report/geography.hpp"
#include "report/lines.hpp"
#include "report/occupancy.hpp"
#include "report/timetable_text.hpp"
#include "support/program.hpp"
#include "verify/plan.hpp"

namespace {

using namespace meetpass;
using test::contains;

domain::Instance ring_and_branch() {
  return io::parse_instance(R"(
stations: [{name: A}, {name: B, tracks: 3}, {name: C}, {name: D, tracks: 2}, {name: E}, {name: F}, {name: G}]
lines:
  - {name: Main, stations: [A, B, C, D, E], km: [0, 10, 20, 30, 40]}
  - {name: Loop, stations: [D, F, B], km: [0, 15, 30]}
  - {name: Branch, stations: [D, G], km: [0, 10]}
classes: {local: {run: 10, serves: all, stand_before: 5}, ore: {run: 10, serves: []}}
trains:
  - {id: in, number: "520", class: local, from: A, to: D, depart: [0, 500]}
  - {id: out, class: local, from: D, to: G, depart: [0, 500]}
  - {id: ore, class: ore, from: E, to: A, routes: [[C], [F]], depart: [0, 500]}
turnarounds: [{arrives: in, leaves: out, min: 10}]
connections: [{arrives: in, leaves: ore, at: D, min: 2}]
)");
}

/// The ore train takes the loop.
domain::Timetable ring_plan(std::int64_t out_leaves = 60) {
  domain::Timetable timetable =
      test::plan({{10, 20, 20, 30, 30, 40}, {out_leaves, out_leaves + 10}, {25, 35, 45, 55, 55, 65, 65, 75}});
  timetable[2].route = 1;
  return timetable;
}

/// The part of a picture from a line's heading to the next one's.
std::string part_for_line(const std::string& svg, int line) {
  const std::size_t begin = svg.find("id=\"line-" + std::to_string(line) + "\"");
  REQUIRE(begin != std::string::npos);
  return svg.substr(begin, svg.find("id=\"line-", begin + 1) - begin);
}

/// Lines through random stations, of which no two are joined twice.
domain::Railway random_network(std::mt19937& random) {
  domain::Railway railway;
  std::set<std::pair<int, int>> joined;
  for (int lines = 1 + static_cast<int>(random() % 8); lines > 0; --lines) {
    std::vector<int>& stations = railway.lines.emplace_back().stations;
    for (const std::size_t length = 2 + random() % 6; stations.size() < length;) {
      const int known = static_cast<int>(railway.stations.size());
      const int station = known > 0 && random() % 3 == 0 ? static_cast<int>(random() % known) : known;
      if (std::find(stations.begin(), stations.end(), station) == stations.end() &&
          (stations.empty() || joined.insert(std::minmax(stations.back(), station)).second)) {
        railway.stations.resize(std::max(known, station + 1));
        stations.push_back(station);
      }
    }
  }
  return railway;
}

}  // namespace

TEST_CASE("a train that goes round a ring has two passages on the line that it leaves") {
  const domain::Instance instance = ring_and_branch();
  const auto passages = report::passages_by_line(instance, domain::Network(instance), ring_plan());
  const auto course = [](const report::Passage& one) {
    return std::vector{one.train, one.first, one.last, one.place(one.first), one.place(one.last)};
  };
  REQUIRE(passages[0].size() == 3);
  CHECK(course(passages[0][1]) == std::vector{2, 0, 1, 4, 3});
  CHECK(course(passages[0][2]) == std::vector{2, 3, 4, 1, 0});
  REQUIRE(passages[1].size() == 1);
  CHECK(course(passages[1][0]) == std::vector{2, 1, 3, 0, 2});
}

TEST_CASE("a turnaround is one hold, which replaces the stand of the train that leaves") {
  const report::Occupancy use = report::occupancy(ring_and_branch(), ring_plan());
  REQUIRE(use.holds[3].size() == 2);
  const report::Hold& turning = use.holds[3][1];
  CHECK(turning.kind == report::Hold::Kind::turnaround);
  CHECK(turning.from == domain::Instant(40));
  CHECK(turning.until == domain::Instant(60));
  CHECK(turning.lane == 2);
  REQUIRE(use.holds[0].size() == 1);
  CHECK(use.holds[0][0].from == domain::Instant(5));
}

TEST_CASE("each line has a plot, which says where trains go and draws their partners") {
  const std::string svg = report::diagram_svg(ring_and_branch(), ring_plan());
  CHECK(contains(svg, R"(<a href="#line-3">)"));
  for (const char* part : {">to A via F<", ">from E via F<", ">forms out<", R"(class="connection")",
                           R"(class="stand")", ">in → out<"}) {
    CHECK_MESSAGE(contains(part_for_line(svg, 1), part), part);
  }
  for (const char* part : {">from E<", ">to A<", ">change from in<"}) {
    CHECK_MESSAGE(contains(part_for_line(svg, 2), part), part);
  }
  CHECK(contains(part_for_line(svg, 3), ">formed by in<"));
  CHECK_FALSE(contains(part_for_line(svg, 3), "Train ore:"));
}

TEST_CASE("a violation at a junction is marked on each of its lines") {
  const domain::Instance instance = ring_and_branch();
  const domain::Timetable timetable = ring_plan(30);
  const std::string svg =
      report::diagram_svg(instance, timetable, {"", verify::judge(instance, timetable).violations});
  for (const int line : {1, 2, 3}) {
    CHECK(contains(part_for_line(svg, line), R"(class="violation")"));
  }
}

TEST_CASE("a network is drawn with any of its trains missing") {
  const domain::Instance instance = ring_and_branch();
  for (unsigned missing = 1; missing < 8; ++missing) {
    domain::Timetable timetable = ring_plan();
    for (unsigned train = 0; train < 3; ++train) {
      timetable[train] = (missing >> train) % 2 == 1 ? domain::Journey() : timetable[train];
    }
    const report::DiagramOptions options{"", verify::judge(instance, timetable).violations, "Faults",
                                         ring_plan()};
    const std::string svg = report::diagram_svg(instance, timetable, options);
    CHECK(contains(svg, R"(class="turnaround")") == (missing == 4));
    CHECK(contains(svg, R"(class="connection")") == (missing == 2));
    CHECK_FALSE(contains(svg, "nan"));
    CHECK(contains(report::diagram_page(instance, timetable, options), R"("forms":)") == (missing == 4));
  }
}

TEST_CASE("the table has routes, numbers, partners, calls and operational stops") {
  CHECK(report::timetable_text(ring_and_branch(), ring_plan()) ==
        "  Station  Arrive  Depart   Dwell  Notes\n"
        "\n"
        "Train in: local; number 520; over Main; no delay\n"
        "  A                 00:10\n"
        "  B         00:20   00:20    call\n"
        "  C         00:30   00:30    call\n"
        "  D         00:40                  forms out; connection to ore\n"
        "\n"
        "Train out: local; over Branch; no delay\n"
        "  D                 01:00          formed by in\n"
        "  G         01:10\n"
        "\n"
        "Train ore: ore; route 2 of 2, via F, over Main, Loop and Main; delay 10 min\n"
        "  E                 00:25\n"
        "  D         00:35   00:45  10 min  operational stop; connection from in\n"
        "  F         00:55   00:55    pass\n"
        "  B         01:05   01:05    pass\n"
        "  A         01:15\n");
}

TEST_CASE("a network of many lines is mapped to scale, if it has coordinates") {
  // A chain of lines along the 60th parallel, over the 180th meridian, with a station amid each line.
  domain::Instance instance;
  for (int k = 0; k <= 26; ++k) {
    instance.stations.push_back({"S" + std::to_string(k)});
    if (k % 2 == 0) {
      instance.stations.back().position = {k < 26 ? 60.0 : 61.0, std::remainder(170.0 + k, 360)};
    }
    if (k % 2 == 0 && k > 0) {
      instance.lines.push_back({.stations = {k - 2, k - 1, k}});
    }
  }
  instance.blocks.resize(26);
  const auto map = [&] { return report::map_of(instance, domain::Network(instance)); };
  REQUIRE(map().to_scale);
  CHECK(map().stations[13].x == doctest::Approx(13));
  // A degree north is about twice a degree east there, and north is at the top.
  CHECK(map().stations[0].y == doctest::Approx(2).epsilon(0.02));
  CHECK(map().stations[26].y == 0);
  instance.stations[0].position.reset();
  CHECK_FALSE(map().to_scale);
  for (domain::Station& station : instance.stations) {
    station.position = domain::Coordinates();
  }
  CHECK_FALSE(map().to_scale);
}

TEST_CASE("on the map of any network, stations lie apart and blocks join their ends") {
  std::mt19937 random(12);
  for (int round = 0; round < 300; ++round) {
    CAPTURE(round);
    const domain::Railway railway = random_network(random);
    const domain::Network network(railway);
    const report::Schematic map = report::schematic_of(network, static_cast<int>(railway.stations.size()));
    bool sound = true;
    for (std::size_t i = 0; i < map.stations.size(); ++i) {
      const report::Point at = map.stations[i];
      sound &= at.x >= 0 && at.x <= map.size.x && at.y >= 0 && at.y <= map.size.y;
      for (std::size_t j = 0; j < i; ++j) {
        sound &= std::hypot(at.x - map.stations[j].x, at.y - map.stations[j].y) > 0.85;
      }
    }
    for (int block = 0; block < network.blocks(); ++block) {
      sound &= map.blocks[block].front().x == map.stations[network.ends(block).from].x &&
               map.blocks[block].back().y == map.stations[network.ends(block).to].y;
    }
    CHECK(sound);
  }
}
