// `meetpass replan` as a dispatcher runs it.
#include <doctest/doctest.h>

#include "support/program.hpp"

namespace meetpass {
namespace {

using test::contains;
using Words = std::vector<std::string>;

/// `down` and `up` are to meet at C at 08:20, and `last` runs when both have gone.
struct Desk {
  explicit Desk(const std::string& more = "") {
    folder.write("line.yaml", more + R"(
stations: [{name: A}, {name: B, prayer_room: true}, {name: C}, {name: D}]
trains:
  - {id: down, from: A, to: D, depart: "8:00", run: 10, prays: true}
  - {id: up, from: D, to: A, depart: "8:09", run: 10, weight: 2}
  - {id: last, from: A, to: D, depart: "20:00", run: 10}
)");
    REQUIRE(run({"solve", "line.yaml", "--output", "plan.csv"}).exit_code == 0);
  }

  test::Run run(const Words& words) const { return test::run(words, {folder.folder()}); }
  test::Run replan(Words flags) const {
    flags.insert(flags.begin(), {"replan", "line.yaml", "plan.csv"});
    return run(flags);
  }

  test::Scratch folder;
};

}  // namespace

TEST_CASE("the answer gives seconds only where there are some") {
  const test::Scratch folder;
  folder.write("line.yaml", R"(
time_unit: second
stations: [{name: A}, {name: B}]
trains: [{id: t, from: A, to: B, depart: "8:00", run: 600}]
)");
  folder.write("plan.csv", "train,station,arrival,departure\nt,A,,8:00\nt,B,8:10,\n");
  const auto told = [&](const char* now, const char* late) {
    return test::run({"replan", "line.yaml", "plan.csv", "--now", now, "--late", "t", late},
                     {folder.folder()})
        .out;
  };
  CHECK(contains(told("7:50", "0:05"),
                 "It is 07:50.\nTrain t is 5 min late, and cannot leave A before 08:05.\n"));
  CHECK(contains(told("7:50", "15"),
                 "It is 07:50:00.\nTrain t is 15 s late, and cannot leave A before 08:00:15."));
  CHECK(contains(told("7:50:30", "0:05"), "It is 07:50:30.\n"));
}

TEST_CASE("the answer names the holds, the meets that move, and the saving") {
  const Desk desk;
  const test::Run run = desk.replan({"--now", "8:05", "--late", "down", "0:15"});
  CAPTURE(run.out);
  CHECK(run.exit_code == 0);
  for (const char* part : {"Train down is 15 min late, and cannot reach B before 08:25.",
                           "down   at B   08:25  08:30  5 min  meet with up", "down meets up  C        B",
                           "1 of 3 trains differs", "would add 25 min of"}) {
    CHECK_MESSAGE(contains(run.out, part), std::string(part));
  }
  const test::Run json = desk.replan({"--now", "8:05", "--late", "down", "15", "--json", "-o", "new.json"});
  CAPTURE(json.out);
  for (const char* part : {R"("objective": 20)", R"("weighted_delay": 20)", R"("order_objective": 45)",
                           R"("searched": 2)", R"("causes": ["meet with up"])", R"("planned": "C")"}) {
    CHECK_MESSAGE(contains(json.out, part), std::string(part));
  }
  CHECK(desk.folder.read("new.json") == json.out);
}

TEST_CASE("with nothing wrong, nothing moves and nothing is searched") {
  const test::Run run = Desk().replan({"--now", "8:05", "--json"});
  for (const char* part :
       {R"("status": "optimal")", R"("searched": 0)", R"("unchanged": 3)", R"("holds": [])"}) {
    CHECK_MESSAGE(contains(run.out, part), std::string(part));
  }
}

TEST_CASE("a table says what the flags say, and the other commands take the saved instance") {
  const Desk desk;
  desk.folder.write("today.csv",
                    "Train;Late;From;To;During min;During max;Note\ndown#1;0:15;;;;;doors\n"
                    "down;5\n;;D;B;20:00;21:00\n");
  REQUIRE(desk.replan({"--now", "8:05", "--incidents", "today.csv", "--save", "a.yaml", "-o", "new.csv"})
              .exit_code == 0);
  REQUIRE(desk.replan({"--now", "8:05", "--late", "down", "15", "--close", "B", "D", "20:00", "21:00",
                       "--save", "b.yaml"})
              .exit_code == 0);
  CHECK(desk.folder.read("a.yaml") == desk.folder.read("b.yaml"));
  for (const Words& words : std::vector<Words>{{"verify", "a.yaml", "new.csv"},
                                               {"draw", "a.yaml", "new.csv", "--output", "new.svg"},
                                               {"explain", "a.yaml"},
                                               {"export", "a.yaml", "--output", "a.lp", "--output", "a.dzn"},
                                               {"replan", "a.yaml", "new.csv", "--now", "8:40"}}) {
    CHECK_MESSAGE(desk.run(words).exit_code == 0, words.front());
  }
  CHECK(desk.run({"verify", "a.yaml", "plan.csv"}).exit_code == 1);
}

TEST_CASE("a prayer that can no longer be kept is named") {
  const Desk desk(
      "prayers: [{name: dawn, window: ['8:05', '8:40'], stop: 10}, "
      "{name: noon, window: ['12:00', '15:00'], stop: 10}]");
  const Words flags{"--now", "8:05", "--late", "down", "45", "--save", "a.yaml", "--json"};
  const test::Run run = desk.replan(flags);
  CHECK(run.exit_code == 1);
  CHECK(contains(run.out, R"("prayers": ["dawn"])"));
  CHECK(contains(run.err, "train down can no longer keep the prayer dawn."));
  CHECK(contains(desk.replan({flags.begin(), flags.end() - 1}).out, "can no longer keep the prayer dawn."));
  CHECK(desk.run({"explain", "a.yaml"}).exit_code == 1);
}

TEST_CASE("a train that is held to pray before it leaves says so") {
  const Desk desk("prayers: [{name: dawn, window: ['8:20', '8:35'], stop: 30}]");
  CHECK(contains(desk.replan({"--now", "8:00", "--late", "down", "5"}).out,
                 "08:05  08:20  15 min  prayer dawn"));
}

TEST_CASE("no time still gives a timetable") {
  const test::Run run = Desk().replan({"--now", "8:05", "--late", "down", "15", "--time-limit", "0"});
  CHECK(run.exit_code == 0);
  CHECK(contains(run.out, "Keeping the planned order"));
  CHECK(contains(run.out, "not proven best"));
}

TEST_CASE("bad input exits 2 and names the cause") {
  const Desk desk;
  desk.folder.write("bad.csv", "train,late,from,to,during\nup,5,A,B,9:00\nup,soon\n");
  const std::vector<std::pair<Words, std::string>> cases{
      {{"--late", "down", "5"}, "--now"},
      {{"--now", "soon"}, "--now: 'soon'"},
      {{"--now", "9:00", "--late", "down", "5"}, "has already arrived, at 08:30"},
      {{"--now", "8:00", "--late", "dwon", "5"}, "did you mean 'down'"},
      {{"--now", "8:00", "--close", "A", "A", "9:00", "10:00"}, "closes no block"},
      {{"--now", "8:00", "--close", "A", "B", "10:00", "9:00"}, "is reversed"},
      {{"--now", "8:00", "--incidents", "bad.csv"}, "bad.csv:2: a row is a delay or a closure"},
      {{"--now", "8:00", "--incidents", "bad.csv"}, "bad.csv:3: late: 'soon'"},
      {{"--now", "8:00", "--output", "plan.csv"}, "would be overwritten"},
      {{"--now", "8:00", "--save", "line.yaml"}, "would be overwritten"}};
  for (const auto& [flags, cause] : cases) {
    const test::Run run = desk.replan(flags);
    CAPTURE(run.err);
    CHECK(run.exit_code == 2);
    CHECK(contains(run.err, cause));
  }
  desk.folder.write("plan.csv", "train,station,arrival,departure\ndown,A,,8:00\n");
  CHECK(contains(desk.replan({"--now", "8:00"}).err, "the plan must be a valid timetable"));
}

}  // namespace meetpass
