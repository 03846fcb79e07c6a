// The four commands on networks and under the operating rules, in cases that can be worked out by hand.
#include <doctest/doctest.h>

#include <algorithm>

#include "analysis/desk.hpp"
#include "io/instance/instance_file.hpp"

namespace meetpass::analysis {
namespace {

using nlohmann::json;
using test::contains;

/// Two ways from A to D: by B, and by C. The stations are listed in no line's order.
const std::string ring_text = R"(
stations: [{name: D}, {name: B}, {name: A}, {name: C}]
lines: [{name: North, stations: [A, B, D]}, {name: South, stations: [D, C, A]}]
)";

const std::string line_text = "stations: [{name: A}, {name: B}, {name: C}]\n";

json answer_for(const Desk& desk, const std::string& instance, std::vector<std::string> words,
                int exit_code) {
  desk.scratch.write("case.yaml", instance);
  words.insert(words.begin() + 1, "case.yaml");
  return desk.answer(words, exit_code);
}

struct Clash {
  std::string instance;
  /// An entry of `conflict.rules`.
  const char* rule;
  /// Or -1, where no wider windows help.
  int repair;
};

std::vector<Clash> clashes() {
  return {
      {ring_text + R"(
blocks: [{from: A, to: C, following: 4}]
trains:
  - {id: x, from: A, to: C, depart: 10, run: 10}
  - {id: y, from: A, to: C, depart: 13, run: 10})",
       R"({"rule": "following", "block": ["C", "A"], "text":
        "In the block C – A, trains of one direction keep their order, and enter and leave at least 4 min apart."})",
       1},
      {ring_text + R"(
following: 1
headway: 3
trains:
  - {id: x, from: B, to: D, depart: 10, run: 10}
  - {id: y, from: D, to: B, depart: 21, run: 10})",
       R"({"rule": "block", "block": ["B", "D"], "text":
        "The block B – D holds trains of one direction at a time, in their order, with a headway of 3 min."})",
       2},
      {ring_text + R"(
arrival_gap: 5
trains:
  - {id: x, from: B, to: D, depart: 10, run: 10}
  - {id: y, from: C, to: D, depart: 12, run: 10})",
       R"({"rule": "arrival_gap", "station": "D", "text":
        "Trains that reach D over different blocks arrive at least 5 min apart."})",
       3},
      {line_text + "trains: [{id: x, from: A, to: C, depart: 10, arrive: [0, 31], run: 10, start_loss: 2}]",
       R"({"rule": "start_loss", "train": "x", "text": "Train x loses 2 min in each start."})", 1},
      {line_text + R"(
trains:
  - {id: x, from: A, to: C, depart: 10, arrive: [0, 36], run: 10, dwell: [1, 9], stop_loss: 3})",
       R"({"rule": "stop_loss", "train": "x", "text": "Train x loses 3 min in each stop."})", 1},
      {R"(
stations: [{name: A}, {name: B, tracks: 1}, {name: C}]
trains:
  - {id: x, from: A, to: B, depart: 10, run: 10, stand_after: 15}
  - {id: y, from: C, to: B, depart: 22, run: 10, stand_after: 0})",
       R"({"rule": "stand_after", "train": "x", "station": "B", "text":
        "Train x takes up room at B for 15 min after it arrives."})",
       4},
      {R"(
stations: [{name: A, sidings: 0}, {name: B}]
trains: [{id: x, from: A, to: B, depart: 10, run: 10, stand_before: 5}])",
       R"({"rule": "stand_before", "train": "x", "station": "A", "text":
        "Train x takes up room at A for 5 min before it leaves."})",
       -1},
      {line_text + R"(
headway: 30
trains:
  - {id: x, from: A, to: B, depart: 10, run: 10}
  - {id: y, from: B, to: A, depart: 18, run: 10}
turnarounds: [{arrives: x, leaves: y, min: 5}])",
       R"({"rule": "turnaround", "trains": ["x", "y"], "station": "B", "text":
        "Train x turns round at B as train y, which leaves at least 5 min after it arrives."})",
       7},
      {line_text + R"(
trains:
  - {id: x, from: A, to: B, depart: 10, run: 10}
  - {id: y, from: B, to: C, depart: 300, run: 10}
connections: [{arrives: x, leaves: y, at: B, min: 2, max: 30}])",
       R"({"rule": "connection", "trains": ["x", "y"], "station": "B", "text":
        "Train x connects at B with train y, which leaves 2 min to 30 min after it arrives."})",
       250},
      // The first copy must leave by 10, and the second from 75. All three pay for the move from 20 to 30.
      {line_text + R"(
closures: [{from: A, to: B, during: [20, 30]}, {from: A, to: B, during: [60, 75]}]
trains: [{id: x, from: A, to: B, depart: [8, 20], run: 10, repeat: {every: 60, times: 3, exact: true}}])",
       R"({"rule": "exact", "train": "x", "trains": ["x", "x#2"], "text":
        "Trains x and x#2 take one route, and keep exactly 1 h apart at every station."})",
       30},
      {R"(
stations: [{name: A}, {name: B, loop_length: 500}, {name: C}]
trains:
  - {id: x, from: A, to: C, depart: 10, run: 10, length: 600}
  - {id: y, from: C, to: A, depart: 10, run: 10, length: 700})",
       R"({"rule": "loop_length", "trains": ["x", "y"], "station": "B", "text":
        "The loop at B, of 500 m, is too short for trains x and y, so they cannot wait there, or be there at once."})",
       20},
      {line_text + "grid: 10\ntrains: [{id: x, from: A, to: B, depart: [13, 16], run: 10}]",
       R"({"rule": "grid", "text": "Every arrival and departure is at a multiple of 10 min."})", 3}};
}

TEST_CASE("explain names each operating rule, and saves its least repair") {
  for (const Clash& clash : clashes()) {
    CAPTURE(clash.instance);
    const Desk desk;
    const json answer =
        answer_for(desk, clash.instance, {"explain", "--save", "mended.yaml", "-o", "why.html"}, 1);
    const json& rules = answer["conflict"]["rules"];
    CAPTURE(rules.dump());
    CHECK(answer["proven"] == true);
    CHECK(std::count(rules.begin(), rules.end(), json::parse(clash.rule)) == 1);
    CHECK((answer["repair"].is_null() ? -1 : answer["repair"]["total"].get<int>()) == clash.repair);
    CHECK(desk({"check", "mended.yaml"}).exit_code == (clash.repair < 0 ? 2 : 0));
  }
}

TEST_CASE("a train with a choice of routes is in conflict only when all of them are shut") {
  const Desk desk;
  const std::string trains = ring_text + R"(
trains:
  - {id: x, from: A, to: D, routes: [[B], [C]], depart: 10, run: 10}
  - {id: north, from: B, to: A, depart: 10, run: 10}
)";
  CHECK(answer_for(desk, trains, {"explain"}, 0)["status"] == "feasible");
  const json answer =
      answer_for(desk, trains + "  - {id: south, from: C, to: A, depart: 10, run: 10}", {"explain"}, 1);
  CHECK(answer["conflict"]["trains"] == json{"x", "north", "south"});
}

TEST_CASE("a tied train can leave however late only if all that it drags along or holds up allows") {
  const auto latest = [](const std::string& more) {
    const json answer = answer_for(Desk(), R"(
stations: [{name: A}, {name: B, tracks: 1}, {name: C}]
trains:
  - {id: back, from: B, to: A, depart: [0, unlimited], run: 10}
  - {id: out, from: A, to: B, depart: [0, 20], run: 10}
)" + more,
                                   {"windows"}, 0);
    CHECK(answer["proven"] == true);
    return answer["trains"][0]["latest"];
  };
  const std::string turn = "turnarounds: [{arrives: out, leaves: back}]\n";
  CHECK(latest(turn).is_null());
  CHECK(latest("turnarounds: [{arrives: out, leaves: back, max: 5000}]") == 5030);
  CHECK(latest("connections: [{arrives: out, leaves: back, at: B, max: 44}]\ngrid: 5") == 70);
  // The unit has to clear the one track before the next train reaches it.
  CHECK(latest("  - {id: next, from: C, to: B, depart: 90, run: 10, stand_after: 0}\n" + turn) == 99);
  CHECK(latest("  - {id: next, from: C, to: B, depart: [90, unlimited], run: 10, stand_after: 0}\n" + turn)
            .is_null());
}

TEST_CASE("added trains use every route, keep their losses, and are tied to nothing") {
  const Desk desk;
  const std::string instance = ring_text + R"(
trains:
  - {id: x, number: "7", from: A, to: D, routes: [[B], [C]], depart: 200, run: 8, dwell: 0, start_loss: 2,
     serves: [A, C, D], stand_after: 1, repeat: {every: 60, times: 2, exact: true}}
  - {id: y, from: D, to: B, depart: [220, 240], run: 10}
turnarounds: [{arrives: x#1, leaves: y}]
)";
  // On each route one can leave at 0, 10 and 20. The two routes reach D in opposite directions.
  const std::vector<std::string> request{"capacity", "--like", "x",         "--depart", "0",
                                         "20",       "--save", "more.yaml", "-o",       "more.json"};
  const json answer = answer_for(desk, instance, request, 0);
  CHECK(answer["status"] == "optimal");
  CHECK(answer["added"] == 6);
  CHECK(desk({"verify", "more.yaml", "more.json"}).exit_code == 0);
  const domain::Instance saved = io::read_instance(desk.scratch.path("more.yaml"));
  const domain::Train& added = saved.trains.back();
  CHECK(added.routes == saved.trains.front().routes);
  CHECK(added.stand_after == domain::Duration(1));
  CHECK((!added.exact && added.number.empty() && saved.turnarounds.size() == 1));
}

TEST_CASE("sweep varies the operating rules, and finds a block by its stations") {
  const auto objectives = [](const std::string& instance, const std::vector<std::string>& what_ifs) {
    std::vector<std::string> words{"sweep"};
    words.insert(words.end(), what_ifs.begin(), what_ifs.end());
    const json answer = answer_for(Desk(), ring_text + "objective: tardiness\n" + instance, words, 0);
    json values = json::array();
    for (const json& one : answer["cases"]) {
      values.push_back(one["objective"]);
    }
    return values;
  };
  const auto with = [](const std::string& second) {
    return "trains:\n  - {id: x, from: A, to: C, depart: 0, due: 10, run: 10}\n"
           "  - {id: y, depart: [0, 60], due: 10, run: 10, " +
           second + "}\n";
  };
  CHECK(objectives(with("from: A, to: C"), {"--following", "none,3"}) == json{10, 3});
  CHECK(objectives(with("from: D, to: C"), {"--arrival-gap", "0,4"}) == json{0, 4});
  CHECK(objectives(with("from: D, to: C"), {"--start-loss", "0,2", "--stop-loss", "0,1"}) ==
        json{0, 2, 4, 6});
  CHECK(objectives(with("from: C, to: A"), {"--double-track", "A", "B", "--double-track", "A", "C"}) ==
        json{10, 10, 0});
  CHECK(objectives(with("from: C, to: A") + "turnarounds: [{arrives: x, leaves: y, max: 2}]",
                   {"--turnaround", "0,5"}) == json{10, 15});
  CHECK(objectives(with("from: C, to: D") + "connections: [{arrives: x, leaves: y, at: C}]",
                   {"--connection", "1,51"}) == json{11, nullptr});
  CHECK(objectives(
            "trains: [{id: x, from: A, to: D, via: [B], depart: 0, run: 5, not_before: {B: 9}, length: 600}]",
            {"--loop-length", "599,600,unlimited"}) == json{nullptr, 4, 4});
  // Every station of a ring lies between two others.
  CHECK(objectives(with("from: C, to: A"), {"--extra-siding", "each"}).size() == 5);
}

TEST_CASE("sweep refuses a what-if that the instance cannot take") {
  const Desk desk;
  desk.scratch.write("case.yaml",
                     ring_text + "grid: 5\ntrains: [{id: x, from: A, to: B, depart: 0, run: 10}]");
  const auto refusal = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"sweep", "case.yaml"});
    const test::Run run = desk(words);
    CHECK(run.exit_code == 2);
    return run.err;
  };
  CHECK(contains(refusal({"--stop-loss", "5,7"}), "--stop-loss: 7 is no multiple of the grid"));
  CHECK(contains(refusal({"--double-track", "A", "D"}), "no block joins 'A' and 'D'"));
  CHECK(contains(refusal({"--turnaround", "5"}), "has no turnarounds"));
  CHECK(contains(refusal({"--loop-length", "500"}), "no train has a length"));
}

}  // namespace
}  // namespace meetpass::analysis
