// Keeping to a plan, as a user asks for it.
#include <doctest/doctest.h>

#include "support/program.hpp"

using namespace meetpass;
using test::contains;

namespace {

constexpr const char* line = R"(date: 2026-03-21
timezone: Asia/Tehran
stations: [{name: A, lat: 32, lon: 54}, {name: B, lat: 32.1, lon: 54}]
trains:
  - {id: down, from: A, to: B, depart: ["8:00", "9:00"], run: 10}
  - {id: up, from: B, to: A, depart: ["10:00", "11:00"], run: [10, 20]}
)";

/// The timetable in which the trains leave so many minutes past their hours, from 10 to 49.
std::string plan(int down, int up) {
  const auto rows = [](const std::string& id, const char* from, const char* to, const std::string& hour,
                       int minute) {
    return id + "," + from + ",," + hour + ":" + std::to_string(minute) + "\n" + id + "," + to + "," + hour +
           ":" + std::to_string(minute + 10) + ",\n";
  };
  return "train,station,arrival,departure\n" + rows("down", "A", "B", "8", down) +
         rows("up", "B", "A", "10", up);
}

struct Desk : test::Scratch {
  Desk() {
    write("in/line.yaml", std::string("keep: plans/key.csv\n") + line);
    write("in/plans/key.csv", plan(11, 11));
    write("start.csv", plan(22, 22));
    write("flag.csv", plan(33, 33));
  }

  [[nodiscard]] test::Run run(std::vector<std::string> words) const {
    return test::run(std::move(words), {folder()});
  }

  [[nodiscard]] test::Run solve(std::vector<std::string> flags) const {
    flags.insert(flags.begin(), {"solve", "in/line.yaml"});
    return run(std::move(flags));
  }
};

}  // namespace

TEST_CASE_FIXTURE(
    Desk, "--keep counts before --start, and both before the key, which is relative to the instance") {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{}, "key.csv"},
      {{"--start", "start.csv"}, "start.csv"},
      {{"--keep", "flag.csv"}, "flag.csv"},
      {{"--start", "start.csv", "--keep", "flag.csv"}, "flag.csv"},
      {{"--time-limit", "0"}, "key.csv"}};
  for (const auto& [flags, name] : cases) {
    const test::Run kept = solve(flags);
    CHECK(contains(kept.out, "No train differs from " + name + "."));
    CHECK(contains(kept.out, name == "key.csv" ? "08:11" : name == "start.csv" ? "08:22" : "08:33"));
    CHECK(kept.err.empty());
  }
  CHECK_FALSE(contains(solve({"--no-keep", "--json"}).out, "changes"));
}

TEST_CASE_FIXTURE(Desk, "the text, the JSON and the diagrams show what changed") {
  write("slow.csv",
        "train,station,arrival,departure\ndown,A,,8:05\ndown,B,8:15,\nup,B,,10:30\nup,A,10:45,\n");
  const test::Run slow = solve({"--keep", "slow.csv", "-o", "new.json", "-o", "new.svg", "-o", "new.html"});
  const std::string sentence = "1 of 2 trains differs from slow.csv, saving 5 min of delay.";
  CHECK(contains(slow.out, sentence));
  CHECK(contains(read("new.svg"), sentence));
  CHECK(contains(read("new.svg"), R"(class="against")"));
  CHECK(contains(read("new.html"), R"("against": "slow.csv")"));
  CHECK(contains(read("new.json"), R"("plan_objective": 25)"));
  CHECK(contains(read("new.json"), R"("delay": -5})"));
  CHECK(run({"verify", "in/line.yaml", "new.json"}).exit_code == 0);

  write("other.csv",
        "train,station,arrival,departure\ngone,A,,8:05\ngone,B,8:15,\ndown,A,,7:50\ndown,B,8:00,\n");
  const test::Run other = solve({"--keep", "other.csv", "--json"});
  CHECK(other.exit_code == 0);
  CHECK(contains(other.err, "other.csv is not valid"));
  CHECK(contains(
      other.out,
      R"({"id": "down", "change": "times", "from": "A", "departure": 10, "arrival": 10, "delay": 0})"));
  CHECK(contains(other.out, R"({"id": "up", "change": "added"})"));
  CHECK(contains(other.out, R"("dropped": ["gone"])"));
}

TEST_CASE_FIXTURE(Desk,
                  "a plan is never written over, and one that is missing is an error that cites the key") {
  CHECK(contains(solve({"-o", "in/plans/key.csv"}).err, "would be overwritten"));
  CHECK(contains(solve({"--no-keep", "--trace", "in/plans/key.csv"}).err, "would be overwritten"));
  CHECK(contains(solve({"--keep", "flag.csv", "-o", "flag.csv"}).err, "would be overwritten"));
  CHECK(read("in/plans/key.csv") == plan(11, 11));
  CHECK(solve({"--start", "start.csv", "-o", "start.csv"}).exit_code == 0);

  write("in/line.yaml", std::string("\nkeep: lost.csv\n") + line);
  for (const test::Run& lost : {solve({}), run({"validate", "in/line.yaml"})}) {
    CHECK(lost.exit_code == 2);
    CHECK(contains(lost.err, "in/lost.csv"));
    CHECK(contains(lost.err, "in/line.yaml:2"));
  }
  CHECK(solve({"--keep", "flag.csv"}).exit_code == 0);
  CHECK(run({"verify", "in/line.yaml", "flag.csv"}).exit_code == 0);
}

TEST_CASE_FIXTURE(Desk, "an instance that is saved elsewhere names the same plan") {
  REQUIRE(run({"explain", "in/line.yaml", "--save", "saved.yaml"}).exit_code == 0);
  CHECK(contains(run({"solve", "saved.yaml"}).out, "No train differs from key.csv."));
}

TEST_CASE_FIXTURE(Desk, "an import keeps to the published times, and writes them over no other file") {
  const auto import = [&](const std::string& source) {
    REQUIRE(solve({"--keep", source, "-o", "feed.zip"}).exit_code == 0);
    REQUIRE(
        run({"import", "feed.zip", "--from", "A", "--to", "B", "--date", "2026-03-21", "-o", "in/feed.yaml"})
            .exit_code == 0);
    return run({"solve", "in/feed.yaml"}).out;
  };
  write("in/feed.published.csv", "someone's notes");
  for (const auto& [source, leaves] : {std::pair("start.csv", "08:22"), std::pair("flag.csv", "08:33")}) {
    const std::string solved = import(source);
    CHECK(contains(solved, "No train differs from feed.published-2.csv."));
    CHECK(contains(solved, leaves));
  }
  CHECK(read("in/feed.published.csv") == "someone's notes");
}
