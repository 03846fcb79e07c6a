// The terminal timetable, and the causes of waits.
#include <doctest/doctest.h>

#include <algorithm>
#include <sstream>

#include "io/instance/instance_file.hpp"
#include "report/delay_words.hpp"
#include "report/station_roles.hpp"
#include "report/timetable_text.hpp"
#include "report/waits.hpp"
#include "support/program.hpp"
#include "text/text.hpp"
#include "verify/plan.hpp"

namespace {

using namespace meetpass;
using test::contains;

domain::Instance four_stations(const std::string& rest) {
  return io::parse_instance(
      "stations: [{name: A}, {name: B, prayer_room: true}, {name: C}, {name: D}]\n"
      "classes: {local: {run: [10, 30]}}\n" +
      rest);
}

/// `first` adds to train 1, which runs down the whole line.
std::string two_trains(const std::string& second_route, const std::string& first = "") {
  return "trains:\n- {id: 1, class: local, from: A, to: D, depart: [0, 2000]" + first +
         "}\n- {id: 2, class: local, depart: [0, 2000], " + second_route + "}\n";
}

/// The first train's waits, as `stop running+standing causes;`.
std::string first_waits(const std::string& rest, const test::Times& times) {
  const std::vector<std::vector<report::Wait>> all = report::waits(four_stations(rest), test::plan(times));
  std::string text;
  for (const report::Wait& wait : all[0]) {
    text += std::to_string(wait.stop) + " " + std::to_string(wait.running.count()) + "+" +
            std::to_string(wait.standing.count());
    for (const std::string& cause : wait.causes) {
      text += " " + cause;
    }
    text += ";";
  }
  return text;
}

}  // namespace

TEST_CASE("the table has times, meets and delays, from each train's own origin") {
  CHECK(report::timetable_text(four_stations(two_trains("from: C, to: A")),
                               test::plan({{0, 10, 15, 25, 25, 35}, {5, 15, 15, 25}})) ==
        "  Station  Arrive  Depart  Dwell  Notes\n"
        "\n"
        "Train 1: local; delay 5 min\n"
        "  A                 00:00\n"
        "  B         00:10   00:15  5 min  meets 2\n"
        "  C         00:25   00:25   pass\n"
        "  D         00:35\n"
        "\n"
        "Train 2: local; no delay\n"
        "  C                 00:05\n"
        "  B         00:15   00:15   pass  meets 1\n"
        "  A         00:25\n");
}

TEST_CASE("the table fits 80 columns, and loses nothing of a long name") {
  domain::Instance instance = four_stations("time_unit: second\n" + two_trains("from: C, to: A"));
  instance.stations[1].name = "Depoul Bucureşti Triaj halta de mişcare, grupa de primiri (IIIK)";
  instance.trains[1].id = std::string(90, 'x');
  const std::string table =
      report::timetable_text(instance, test::plan({{0, 10, 4000, 4010, 4010, 4020}, {5, 15, 15, 25}}));
  std::istringstream lines(table);
  for (std::string line; std::getline(lines, line);) {
    CHECK_MESSAGE(text::display_width(line) <= 80, line);
  }
  // The id stands in its own heading, and in the note of the train that meets it.
  CHECK(std::ranges::count(table, 'x') == 2 * 90);
  CHECK(contains(table, "00:00:10  01:06:40  1 h 6 min 30 s"));
  CHECK(contains(table, "(IIIK)"));
  CHECK(contains(report::timetable_text(instance, test::plan({{0, 60, 120, 180, 180, 240}, {}})),
                 " 00:01   00:02  1 min"));
}

TEST_CASE("the table names overtakes, and a prayer stop across midnight with its day") {
  const std::string text = report::timetable_text(
      four_stations("prayers: [{name: night, window: ['23:30', '24:30'], stop: 20, origin_allowance: 60}]\n" +
                    two_trains("from: A, to: C", ", prays: true")),
      test::plan({{1425, 1435, 1455, 1465, 1465, 1475}, {1435, 1445, 1445, 1455}}));
  CHECK(contains(text, "23:55   24:15  20 min  day 2 00:15; overtaken by 2; prayer night"));
  // Each train has the new day once.
  CHECK(contains(text, "24:05   24:05    pass  day 2 00:05; overtakes 1"));
  CHECK(contains(text, "24:25   24:25    pass\n"));
}

TEST_CASE("the outcome leads with the delay in hours and minutes") {
  // The free runs are 30 and 20. Train 1 loses 65 minutes and counts twice, so the cost is 80 + 130.
  const domain::Instance instance = four_stations(two_trains("from: C, to: A", ", weight: 2"));
  const domain::Timetable timetable = test::plan({{0, 10, 75, 85, 85, 95}, {5, 15, 15, 25}});
  CHECK(report::outcome_text(instance,
                             {domain::Status::feasible, timetable, domain::Cost(210), domain::Cost(140)}) ==
        "Delay           1 h 5 min in all, for 1 of 2 trains\n"
        "Weighted delay  2 h 10 min\n"
        "Status          feasible (valid, not proven best)\n"
        "Cost            210 weighted minutes of travel time\n"
        "Bound           140, or 1 h of weighted delay\n"
        "Gap             33.33%\n"
        "Time            0.00 s\n");
  CHECK(report::delay_words(instance, timetable, domain::Cost(210)) ==
        "Delay 1 h 5 min (2 h 10 min weighted)");
  CHECK(report::delay_words(instance, {timetable[0], {}}, domain::Cost(210)) == "Weighted delay 2 h 10 min");
}

TEST_CASE("ends and busy stations rank first, and a halt is where trains cannot pass") {
  const domain::Instance instance = io::parse_instance(R"(
stations: [{name: A}, {name: B, tracks: 1}, {name: C}, {name: D, sidings: 0}, {name: E, tracks: 2, overtaking: false},
           {name: F, tracks: 2, overtaking: false}, {name: G, tracks: 1}]
blocks: [{from: E, to: F, tracks: 2}, {from: F, to: G, tracks: 2}]
trains: [{id: 1, from: A, to: G, depart: 0, run: 5, stops: {E: 2}}, {id: 2, from: A, to: C, depart: 60, run: 5}]
)");
  std::vector<int> ranks;
  std::string halts;
  for (const report::StationRole& role : report::station_roles(instance, domain::Network(instance))) {
    halts += role.is_halt ? instance.stations[ranks.size()].name : "";
    ranks.push_back(role.rank);
  }
  CHECK(halts == "BDF");
  CHECK(ranks == std::vector{0, 4, 2, 5, 3, 6, 1});
}

TEST_CASE("a wait is put down to the train that has the block") {
  const std::string opposing = two_trains("from: D, to: A");
  CHECK(first_waits(opposing, {{0, 10, 20, 30, 30, 40}, {0, 10, 10, 20, 20, 30}}) == "1 0+10 meet with 2;");
  CHECK(first_waits(opposing, {{0, 16, 20, 30, 30, 40}, {0, 10, 10, 20, 20, 30}}) == "1 6+4 meet with 2;");
  // Train 2 is on C-D from 15 to 25, and train 1 makes up the 5 minutes at B.
  CHECK(first_waits(opposing, {{0, 10, 15, 25, 25, 35}, {15, 25, 25, 35, 35, 45}}) ==
        "1 0+5 meet with 2, further on at C;");
  CHECK(first_waits(two_trains("from: A, to: C"), {{0, 10, 30, 40, 40, 50}, {10, 20, 20, 30}}) ==
        "1 0+20 overtaken by 2;");
  // Train 2 clears B-C at 10, and only the headway holds train 1.
  CHECK(first_waits("headway: 3\n" + two_trains("from: B, to: C"), {{0, 10, 13, 23, 23, 33}, {0, 10}}) ==
        "1 0+3 following 2;");
  CHECK(first_waits("blocks: [{from: B, to: C, tracks: 2}]\n" + opposing,
                    {{0, 10, 20, 30, 30, 40}, {0, 10, 10, 20, 20, 30}}) == "1 0+10;");
}

TEST_CASE("a wait is put down to a prayer, a closure or a stated time") {
  const test::Times times{{0, 10, 30, 40, 40, 50}, {}};
  const std::string other = "from: D, to: A";
  CHECK(
      first_waits("prayers: [{name: noon, window: [5, 20], stop: 20}]\n" + two_trains(other, ", prays: true"),
                  times) == "1 0+20 prayer noon;");
  CHECK(first_waits("closures: [{from: B, to: C, during: [15, 30]}]\n" + two_trains(other), times) ==
        "1 0+20 closure until 00:30;");
  CHECK(first_waits(two_trains(other, ", not_before: {B: 30}"), times) ==
        "1 0+20 not to leave before 00:30;");
  CHECK(first_waits(two_trains(other, ", stops: {B: 20}"), times) == "");
}
