// verify and draw as a user runs them.
#include <doctest/doctest.h>

#include "support/program.hpp"

namespace {

using namespace meetpass;
using test::contains;

std::string one_call_each(int second_leaves) {
  return R"({"trains": [{"id": "1", "calls": [{"station": "A", "departure": 0}, {"station": "B", "arrival": 10}]},
                        {"id": "2", "calls": [{"station": "B", "departure": )" +
         std::to_string(second_leaves) + R"(}, {"station": "A", "arrival": )" +
         std::to_string(second_leaves + 10) + "}]}]}";
}

std::string one_block(const std::string& second_window) {
  return "stations: [{name: A}, {name: B}]\ntrains:\n- {id: 1, from: A, to: B, depart: 0, run: 10}\n"
         "- {id: 2, from: B, to: A, depart: " +
         second_window + ", run: 10}\n";
}

struct Desk {
  Desk() {
    scratch.write("line.yaml", one_block("[0, 30]"));
    scratch.write("jammed.yaml", one_block("0"));
    scratch.write("good.json", one_call_each(10));
    scratch.write("bad.json", one_call_each(9));
  }
  [[nodiscard]] test::Run run(std::vector<std::string> words) const {
    return test::run(std::move(words), {scratch.folder()});
  }

  test::Scratch scratch;
};

}  // namespace

TEST_CASE_FIXTURE(Desk, "verify exits 0 for valid, 1 for invalid and 2 for unreadable") {
  const test::Run good = run({"verify", "line.yaml", "good.json"});
  CHECK(good.exit_code == 0);
  CHECK(contains(good.out, "valid. It has 0 min of delay.\nCost 20"));

  const test::Run bad = run({"verify", "line.yaml", "bad.json", "--json"});
  CHECK(bad.exit_code == 1);
  for (const char* part :
       {R"("valid": false)", R"("objective": 20)", R"("rule": "block")", R"("trains": ["1", "2"])"}) {
    CHECK_MESSAGE(contains(bad.out, part), part);
  }

  scratch.write("none.json", R"({"trains": []})");
  const test::Run none = run({"verify", "line.yaml", "none.json", "--json"});
  CHECK(none.exit_code == 1);
  CHECK(contains(none.out, R"("objective": null)"));
  CHECK(run({"verify", "line.yaml", "absent.json"}).exit_code == 2);
}

TEST_CASE_FIXTURE(Desk, "draw marks violations, and lays one timetable over another") {
  const test::Run drawn =
      run({"draw", "line.yaml", "bad.json", "--against", "good.json", "-o", "a.svg", "-o", "a.HTML"});
  CHECK(drawn.exit_code == 0);
  CHECK(contains(drawn.err, "1 violation"));
  CHECK(contains(scratch.read("a.svg"), R"(class="violation")"));
  // Train 1 is the same in both, so only train 2 has a grey twin.
  const std::string svg = scratch.read("a.svg");
  const std::size_t twins = svg.find(R"(class="against")");
  const std::string grey = svg.substr(twins, svg.find("</g>", twins) - twins);
  CHECK(contains(grey, "<polyline"));
  CHECK(grey.find("<polyline") == grey.rfind("<polyline"));
  CHECK(contains(scratch.read("a.HTML"), "<canvas"));
}

TEST_CASE_FIXTURE(Desk, "draw plots single lines of a network") {
  scratch.write("net.yaml",
                "stations: [{name: Alder}, {name: Birch}, {name: Cedar}]\n"
                "lines: [{name: Main, stations: [Alder, Birch]}, {name: Spur, stations: [Birch, Cedar]}]\n"
                "trains: [{id: early, from: Alder, to: Birch, depart: 0, run: 10},"
                " {id: late, from: Birch, to: Cedar, depart: 600, run: 10}]\n");
  REQUIRE(run({"solve", "net.yaml", "-o", "net.csv"}).exit_code == 0);
  REQUIRE(run({"draw", "net.yaml", "net.csv", "--line", "spur", "-o", "a.svg", "-o", "a.html"}).exit_code ==
          0);
  const std::string svg = scratch.read("a.svg");
  CHECK(contains(svg, ">late<"));
  for (const char* absent : {"Alder", "early", "no room", ">00:00<", R"(class="map")"}) {
    CHECK_MESSAGE(!contains(svg, absent), absent);
  }
  CHECK(contains(scratch.read("a.html"), R"("firstLine": 1)"));
  const test::Run unknown = run({"draw", "net.yaml", "net.csv", "--line", "Cedar", "-o", "b.svg"});
  CHECK(unknown.exit_code == 2);
  CHECK(contains(unknown.err, "Spur"));
}

TEST_CASE_FIXTURE(Desk, "draw checks every path before it writes any") {
  scratch.write("good.svg", one_call_each(10));
  for (const char* path : {"b.png", "absent/b.svg", "./good.svg"}) {
    const test::Run refused = run({"draw", "line.yaml", "good.svg", "-o", "a.svg", "-o", path});
    CHECK(refused.exit_code == 2);
    CHECK(contains(refused.err, path));
    CHECK_FALSE(test::exists(scratch.path("a.svg")));
  }
  CHECK(scratch.read("good.svg") == one_call_each(10));
  CHECK(run({"draw", "line.yaml", "good.json"}).exit_code == 2);
}

TEST_CASE_FIXTURE(Desk, "a timetable file gives the outputs that solving gave") {
  scratch.write("placed.yaml",
                "date: 2026-06-10\ntimezone: Europe/Berlin\n"
                "stations: [{name: A, lat: 50, lon: 10}, {name: B, lat: 50.1, lon: 10}]\n"
                "trains: [{id: 1, from: A, to: B, depart: 60, run: 10}, {id: 2, from: B, to: A, depart: [60, "
                "90], run: 10}]\n");
  REQUIRE(run({"solve", "placed.yaml", "-o", "day.csv", "-o", "day.zip"}).exit_code == 0);
  for (const std::string command : {"draw", "export"}) {
    REQUIRE(run({command, "placed.yaml", "day.csv", "-o", command + ".zip", "-o", command + ".csv", "-o",
                 command + ".json", "-o", command + ".svg"})
                .exit_code == 0);
    CHECK(scratch.read(command + ".zip") == scratch.read("day.zip"));
    CHECK(scratch.read(command + ".csv") == scratch.read("day.csv"));
    CHECK(contains(scratch.read(command + ".svg"), "<polyline"));
    for (const char* part : {R"("status": "feasible")", R"("proven": false)", R"("objective": 20)"}) {
      CHECK_MESSAGE(contains(scratch.read(command + ".json"), part), part);
    }
    CHECK(run({"verify", "placed.yaml", command + ".json"}).exit_code == 0);
  }
  CHECK(contains(run({"export", "placed.yaml", "-o", "a.zip"}).err, "name a timetable"));
  CHECK(run({"export", "placed.yaml", "day.csv", "--feasibility", "-o", "a.json"}).exit_code == 2);
  CHECK(run({"export", "placed.yaml", "day.csv", "-o", "day.csv"}).exit_code == 2);
}

TEST_CASE_FIXTURE(Desk, "of an invalid timetable only the diagrams are written") {
  const test::Run refused = run({"export", "line.yaml", "bad.json", "-o", "good.json", "-o", "a.svg"});
  CHECK(refused.exit_code == 1);
  CHECK(contains(refused.err, "good.json: not written"));
  CHECK(scratch.read("good.json") == one_call_each(10));
  CHECK(contains(scratch.read("a.svg"), R"(class="violation")"));
}

TEST_CASE_FIXTURE(Desk, "solve writes each kind of output, and what it writes verifies") {
  REQUIRE(
      run({"solve", "line.yaml", "-o", "a.json", "-o", "a.csv", "-o", "a.svg", "-o", "a.html"}).exit_code ==
      0);
  CHECK(run({"verify", "line.yaml", "a.json"}).exit_code == 0);
  CHECK(run({"verify", "line.yaml", "a.csv"}).exit_code == 0);
  CHECK(contains(scratch.read("a.svg"), "No delay, proven best"));
  CHECK(contains(scratch.read("a.html"), "<canvas"));
}

TEST_CASE_FIXTURE(Desk, "solve refuses an unknown ending, and the instance's own table") {
  const std::string table = "id,from,to,depart,run\n1,A,B,0,10\n";
  scratch.write("trains.csv", table);
  scratch.write("tabled.yaml", "stations: [{name: A}, {name: B}]\ntrains: trains.csv\n");
  for (const char* path : {"a.txt", "trains.csv"}) {
    const test::Run refused = run({"solve", "tabled.yaml", "-o", path});
    CHECK(refused.exit_code == 2);
    CHECK(contains(refused.err, path));
    CHECK(refused.out.empty());
  }
  CHECK(scratch.read("trains.csv") == table);
}

TEST_CASE_FIXTURE(Desk, "a search without a timetable keeps an earlier one, and says so") {
  const test::Run jammed =
      run({"solve", "jammed.yaml", "-o", "good.json", "-o", "new.json", "-o", "new.svg"});
  CHECK(jammed.exit_code == 1);
  CHECK(contains(jammed.out, "meetpass explain"));
  CHECK(contains(jammed.err, "good.json: there is no timetable, so the earlier file is left as it was"));
  CHECK(scratch.read("good.json") == one_call_each(10));
  CHECK(contains(scratch.read("new.json"), "infeasible"));
  CHECK_FALSE(test::exists(scratch.path("new.svg")));
  // A result without trains is nothing to keep.
  CHECK(run({"solve", "jammed.yaml", "-o", "new.json"}).err.empty());
}
