// Networks and the operating rules, each on either side of its boundary. Lines from A, C and D meet at B, and
// a fourth joins C to D.
#include <doctest/doctest.h>

#include "io/instance/instance_file.hpp"
#include "support/program.hpp"
#include "verify/plan.hpp"
#include "verify/verify.hpp"

namespace {

using namespace meetpass;
using test::Times;

/// `at_b` adds to station B, and `rest` to the file. Each train is its keys but the id, which is T1, T2 and
/// so on. Runs take 10 to 30.
domain::Instance junction(const std::string& at_b, const std::string& rest,
                          const std::vector<std::string>& trains) {
  std::string text = "stations: [{name: A}, {name: B" + at_b + "}, {name: C}, {name: D}]\n" + rest + R"(
lines: [{name: Main, stations: [A, B, C]}, {name: Branch, stations: [D, B]}, {name: Chord, stations: [C, D]}]
classes: {any: {run: [10, 30]}}
trains:
)";
  for (std::size_t i = 0; i < trains.size(); ++i) {
    text += "  - {id: T" + std::to_string(i + 1) + ", class: any, depart: [0, 900], " + trains[i] + "}\n";
  }
  return io::parse_instance(text);
}

const std::string a_to_c = "from: A, to: C";
const std::string a_to_b = "from: A, to: B";
const std::string b_to_a = "from: B, to: A";
const std::string d_to_c = "from: D, to: C, via: [B]";

std::string broken_rules(const domain::Instance& instance, const Times& times) {
  std::string names;
  for (const verify::Violation& violation : verify::judge(instance, test::plan(times)).violations) {
    names += (names.empty() ? "" : " ") + violation.rule;
  }
  return names;
}

std::string complaint(const domain::Instance& instance, const Times& times) {
  const verify::Verdict verdict = verify::judge(instance, test::plan(times));
  return verdict.violations.size() == 1 ? verdict.violations[0].rule + ": " + verdict.violations[0].text
                                        : broken_rules(instance, times);
}

}  // namespace

TEST_CASE("a listing shows its route by its calls") {
  const auto instance = junction("", "objective: tardiness", {"from: A, to: C, routes: [[D], []]"});
  const auto judged = [&](const std::vector<std::string>& stations) {
    domain::Listing listing{{"T1", {}}};
    for (const std::string& station : stations) {
      const domain::Instant time(10 * std::ssize(listing[0].calls));
      listing[0].calls.push_back({station, time, time});
    }
    return verify::judge(instance, listing);
  };
  // The due time comes from the shorter route.
  CHECK(judged({"A", "B", "C"}).objective == domain::Cost(0));
  CHECK(judged({"A", "B", "D", "C"}).objective == domain::Cost(10));
  CHECK(judged({"A", "B", "D", "C"}).valid());
  CHECK(judged({"A", "B", "D", "B"}).violations.at(0).text ==
        "Train T1 calls at B where the nearest of its routes has C.");

  domain::Timetable astray = test::plan({{0, 10, 10, 20}});
  astray[0].route = 2;
  CHECK(verify::judge(instance, astray).violations.at(0).rule == "route");
}

TEST_CASE("overtaking binds only trains with the same block in and the same block out") {
  const std::string ban = ", overtaking: false, sidings: 2";
  const Times overtake{{0, 10, 50, 60}, {10, 20, 20, 30}};
  CHECK(broken_rules(junction(ban, "", {a_to_c, a_to_c}), overtake) == "overtaking");
  CHECK(broken_rules(junction(ban, "", {a_to_c, d_to_c}), overtake) == "");
  CHECK(broken_rules(junction(ban, "", {a_to_c, "from: A, to: D"}), overtake) == "");
}

TEST_CASE("a train's direction at a station is that of the block on which it arrives") {
  const Times together{{0, 10, 50, 60}, {10, 20, 70, 80}};
  CHECK(broken_rules(junction("", "", {"from: A, to: D", d_to_c}), together) == "sidings");
  CHECK(broken_rules(junction("", "", {"from: A, to: D", "from: C, to: D, via: [B]"}), together) == "");
}

TEST_CASE("following parts the entries and the exits of trains of one direction") {
  const auto convoy = junction("", "headway: 9\nfollowing: 3", {a_to_b, a_to_b});
  CHECK(broken_rules(convoy, {{0, 20}, {3, 23}}) == "");
  CHECK(broken_rules(convoy, {{0, 20}, {2, 23}}) == "following");
  CHECK(complaint(convoy, {{0, 20}, {3, 22}}) ==
        "following: Train T1 is on the block between A and B from 00:00 to 00:20, and train T2 from 00:03 to "
        "00:22, "
        "but one must follow the other by 3 min at both ends.");
  CHECK(test::contains(complaint(convoy, {{0, 30}, {5, 15}}), "may not pass"));
  CHECK(broken_rules(junction("", "headway: 9\nfollowing: 3", {a_to_b, b_to_a}), {{0, 20}, {28, 40}}) ==
        "block");

  const auto with_entry = [](const std::string& least) {
    return junction("", "following: 3\nheadways: [{between: [T1, T2], min: " + least + "}]",
                    {a_to_b, a_to_b});
  };
  CHECK(broken_rules(with_entry("5"), {{0, 20}, {5, 25}}) == "");
  CHECK(broken_rules(with_entry("5"), {{0, 20}, {4, 25}}) == "following");
  CHECK(broken_rules(with_entry("1"), {{0, 20}, {2, 25}}) == "following");
}

TEST_CASE("the arrival gap parts arrivals over different blocks") {
  const auto converging = junction(", arrival_gap: 4", "", {a_to_b, d_to_c});
  CHECK(broken_rules(converging, {{0, 10}, {0, 14, 14, 24}}) == "");
  CHECK(complaint(converging, {{0, 10}, {0, 13, 13, 24}}) ==
        "arrival_gap: Train T1 reaches B from A at 00:10, and train T2 from D at 00:13, but the arrival gap "
        "there is 4 min.");
  CHECK(broken_rules(junction(", arrival_gap: 4", "following: 1", {a_to_b, a_to_b}), {{0, 10}, {1, 11}}) ==
        "");
  CHECK(broken_rules(junction(", arrival_gap: 4", "", {a_to_b, "from: B, to: C"}), {{0, 10}, {10, 20}}) ==
        "");
}

TEST_CASE("both ends of a run's range rise where the train stands") {
  const auto slow = junction("", "", {a_to_c + ", start_loss: 2, stop_loss: 1"});
  CHECK(broken_rules(slow, {{0, 12, 12, 23}}) == "");
  CHECK(broken_rules(slow, {{0, 33, 34, 47}}) == "");
  CHECK(broken_rules(slow, {{0, 33, 33, 47}}) == "run");
  CHECK(complaint(slow, {{0, 12, 13, 26}}) ==
        "loss: Train T1 leaves A at 00:00 and reaches B at 00:12, a run of 12 min, but the least is 13 min, "
        "with the 3 "
        "min lost in starting and stopping.");
}

TEST_CASE("a stand counts a train at its end, and without one there is a warning") {
  const auto halt = [](const std::string& stand) {
    return junction(", tracks: 1", "", {a_to_b + stand, d_to_c});
  };
  CHECK(broken_rules(halt(", stand_after: 5"), {{0, 10}, {0, 16, 16, 30}}) == "");
  CHECK(complaint(halt(", stand_after: 5"), {{0, 10}, {0, 15, 15, 30}}) ==
        "tracks: B has 1 track, but needs 2 for trains T1 (standing after it arrives at 00:10) and T2 at "
        "00:15.");
  CHECK(broken_rules(halt(", stand_after: 0"), {{0, 10}, {0, 10, 10, 30}}) == "tracks");
  CHECK(verify::judge(halt(""), test::plan({{0, 10}, {0, 11, 11, 30}})).warnings.empty());
  CHECK(verify::judge(halt(""), test::plan({{0, 12}, {0, 10, 15, 30}})).warnings ==
        std::vector<std::string>{
            "B has 1 track, but would need 2 for trains T2 and T1 at 00:12; train T1 is not "
            "counted where it ends, as it has no stand_after"});

  const auto loop = junction("", "", {"from: B, to: C, stand_before: 5", "from: A, to: D"});
  CHECK(broken_rules(loop, {{25, 35}, {0, 10, 20, 30}}) == "");
  CHECK(broken_rules(loop, {{24, 35}, {0, 10, 20, 30}}) == "sidings");
}

TEST_CASE("the two trains of a turnaround are one, from the arrival to the departure") {
  const auto turning =
      junction(", tracks: 1", "headway: 9\nturnarounds: [{arrives: T1, leaves: T2, min: 2, max: 20}]",
               {a_to_b + ", stand_after: 99", b_to_a + ", stand_before: 99", d_to_c});
  CHECK(broken_rules(turning, {{0, 10}, {12, 22}, {0, 13, 13, 30}}) == "");
  CHECK(broken_rules(turning, {{0, 10}, {31, 41}, {30, 40, 40, 50}}) == "turnaround");
  CHECK(complaint(turning, {{0, 10}, {11, 22}, {0, 13, 13, 30}}) ==
        "turnaround: Train T1 reaches B at 00:10 and train T2 leaves at 00:11, a turnaround of 1 min, but "
        "the least is 2 min.");
  const verify::Verdict crowded = verify::judge(turning, test::plan({{0, 10}, {20, 30}, {0, 15, 15, 30}}));
  CHECK(crowded.violations.at(0).trains == std::vector<std::string>{"T1", "T2", "T3"});
  // With one of the two missing, the other has no stand there.
  CHECK(broken_rules(turning, {{0, 10}, {}, {0, 13, 13, 30}}) == "missing");
  CHECK(broken_rules(turning, {{}, {20, 30}, {0, 13, 13, 30}}) == "missing");
}

TEST_CASE("a connection limits the time from one arrival to another departure") {
  const auto meeting = junction(
      ", tracks: 2", "connections: [{arrives: T1, leaves: T2, at: B, min: 3, max: 6}]", {a_to_b, d_to_c});
  CHECK(broken_rules(meeting, {{10, 20}, {0, 10, 23, 40}}) == "");
  CHECK(broken_rules(meeting, {{10, 20}, {0, 10, 26, 40}}) == "");
  CHECK(broken_rules(meeting, {{10, 20}, {0, 10, 22, 40}}) == "connection");
  CHECK(broken_rules(meeting, {{10, 20}, {0, 10, 27, 40}}) == "connection");
  CHECK(complaint(meeting, {{10, 20}, {0, 10, 19, 40}}) ==
        "connection: Train T1 reaches B at 00:20 and train T2 leaves at 00:19, too early for the connection "
        "between them.");
}

TEST_CASE("exact repeats keep one route and one interval") {
  const auto hourly =
      junction("", "", {"from: A, to: C, routes: [[], [D]], repeat: {every: 60, times: 2, exact: true}"});
  CHECK(broken_rules(hourly, {{0, 10, 12, 22}, {60, 70, 72, 82}}) == "");
  CHECK(complaint(hourly, {{0, 10, 12, 22}, {60, 70, 73, 83}}) ==
        "exact: Train T1#2 leaves B at 01:13, but as an exact repeat it must do so at 01:12, 1 h after "
        "train T1.");
  domain::Timetable parting = test::plan({{0, 10, 12, 22}, {60, 70, 72, 82, 82, 92}});
  parting[1].route = 1;
  CHECK(verify::judge(hourly, parting).violations.at(0).text ==
        "Train T1#2 leaves B at 01:12 for D, but as an exact repeat of train T1 it must go to C.");
}

TEST_CASE("a train that is too long for a loop neither waits there nor meets another such") {
  const auto with_length = [](const std::string& metres) {
    return junction(", tracks: 3, loop_length: 600", "",
                    {a_to_c + ", length: " + metres, "from: D, to: A, length: 700"});
  };
  CHECK(broken_rules(with_length("600"), {{0, 10, 20, 30}, {0, 10, 10, 20}}) == "");
  CHECK(broken_rules(with_length("601"), {{0, 10, 10, 30}, {0, 11, 11, 21}}) == "");
  CHECK(complaint(with_length("601"), {{0, 10, 11, 30}, {10, 20, 20, 30}}) ==
        "loop_length: Train T1 is too long for the loops of 600 m at B, so it may not stop there, but it "
        "stands from 00:10 to 00:11.");
  CHECK(complaint(with_length("601"), {{0, 10, 10, 30}, {0, 10, 10, 20}}) ==
        "loop_length: Only one train that is too long for the loops of 600 m at B may be there at a time, "
        "but there are "
        "trains T1 and T2 at 00:10.");
}

TEST_CASE("every time is on the grid") {
  const auto coarse = junction("", "grid: 5", {a_to_c});
  CHECK(broken_rules(coarse, {{5, 15, 20, 35}}) == "");
  CHECK(broken_rules(coarse, {{4, 16, 21, 36}}) == "grid grid grid grid");
  CHECK(complaint(coarse, {{5, 16, 16, 35}}) ==
        "grid: Train T1 reaches B at 00:16, which is not on the grid of 5 min.");
}
