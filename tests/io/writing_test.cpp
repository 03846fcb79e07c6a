// What is written reads back equal, and text stays text.
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

#include "domain/prayer_labels.hpp"
#include "io/support.hpp"
#include "io/table/csv.hpp"
#include "io/timetable/timetable_file.hpp"
#include "support/micro.hpp"

namespace meetpass::test {
namespace {

domain::Journey journey_at(std::initializer_list<std::pair<int, int>> calls) {
  domain::Journey journey;
  for (const auto& [arrival, departure] : calls) {
    journey.push_back({domain::Instant(arrival), domain::Instant(departure)});
  }
  return journey;
}

const char* const praying_line = R"(
stations: [{name: A}, {name: قم, prayer_room: true}, {name: C}]
prayers: [{name: dusk, window: ["23:30", "24:30"], stop: 20, origin_allowance: 30}]
trains: [{id: "007", from: A, to: C, depart: "23:00", run: [10, 5000], prays: true}]
)";

// It arrives at 23:55, stays 20 minutes, and ends at 100:15.
const domain::Timetable night_run{journey_at({{1380, 1380}, {1435, 1455}, {6015, 6015}})};

TEST_CASE("an instance reads back equal") {
  for (const char* path : {"tests/fuzz/seeds/instance/every-key.yaml", "tests/fuzz/seeds/instance/sun.yaml",
                           "tests/fuzz/seeds/instance/feed.yaml", "instances/badrud-ardakan-3.yaml"}) {
    domain::Instance instance = io::read_instance(path);
    instance.prayers_until.reset();
    const std::string text =
        io::instance_text(instance, {"one\ntrains: []\r\x04", {{1, "two"}}, {{0, "three"}}, {{0, "four"}}});
    check_says(text, {"# one\n# trains: []", "  # two\n", "  # three\n", "  # four\n"});
    CHECK(io::parse_instance(text) == instance);
  }
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    // A made instance may state what has no meaning, such as a dwell at the origin, so it is read once first.
    const domain::Instance made = micro_instance(seed);
    const domain::Instance instance = io::parse_instance(io::instance_text(made));
    CHECK(instance.blocks == made.blocks);
    CHECK(instance.base_cost() == made.base_cost());
    CHECK(io::parse_instance(io::instance_text(instance)) == instance);
  }
}

TEST_CASE("any name survives an instance, a result and a sheet, and does nothing there") {
  for (const std::string name : {"=1+1",
                                 "+1",
                                 "-1",
                                 "@x",
                                 "'=1",
                                 "'s-Hertogenbosch",
                                 "</text><script>",
                                 "$(x)",
                                 "a\x1b[2J\tb\r\n",
                                 "'\\u001b",
                                 "a\u202eb\u0085",
                                 "No",
                                 "null",
                                 "18:30",
                                 "010",
                                 "a, \"b\"; c",
                                 "#x: [y]",
                                 "“q”",
                                 "<<",
                                 "a -> b",
                                 " x\u00a0",
                                 "station"}) {
    INFO(name);
    domain::Instance instance = io::parse_instance(praying_line);
    instance.name = instance.trains[0].id = instance.trains[0].class_name = instance.stations[1].name = name;
    CHECK(io::parse_instance(io::instance_text(instance)) == instance);
    const std::string csv = io::timetable_csv(instance, night_run);
    const std::string json = io::result_json(instance, {domain::Status::optimal, night_run});
    for (const std::string& text : {csv, json}) {
      CHECK(io::parse_timetable(text, "t", instance) == domain::list(instance, night_run));
      CHECK(text.find_first_of("\x1b\t\r") == std::string::npos);
    }
    CHECK(!contains(json, "<"));
    CHECK(io::parse_csv(csv, ',', "t").at(1).cells.at(0).find_first_of("=+-@") != 0);
    CHECK(io::unguard_cell(io::guard_cell(name)) == name);
  }
}

TEST_CASE("the result and the sheet, across midnight and past 99 hours") {
  const domain::Instance instance = io::parse_instance(praying_line);
  CHECK(io::timetable_csv(instance, night_run) ==
        "\ufefftrain,class,station,arrival,departure,dwell,prayers,meets,overtakes,overtaken_by\n"
        "007,,A,,23:00,,,,,\n007,,قم,23:55,24:15,20,dusk,,,\n007,,C,100:15,,,,,,\n");
  const domain::Result result{
      domain::Status::feasible, night_run, domain::Cost(4635), domain::Cost(40), 0.5, 0.25, 7, 3};
  CHECK(io::result_json(instance, result) == R"({
 "format": 1,
 "status": "feasible",
 "proven": false,
 "objective": 4635,
 "bound": 40,
 "weighted_delay": 4615,
 "seconds": 0.5,
 "first_seconds": 0.25,
 "nodes": 7,
 "failures": 3,
 "meets": [],
 "trains": [
  {
   "id": "007",
   "calls": [
    {"station": "A", "departure": 1380},
    {"station": "قم", "arrival": 1435, "departure": 1455, "prayers": ["dusk"]},
    {"station": "C", "arrival": 6015}
   ]
  }
 ]
}
)");
  check_says(io::result_json(instance, {domain::Status::infeasible}),
             {R"("proven": true)", R"("objective": null)", R"("trains": [])"});
}

TEST_CASE("a call is a prayer stop only where the rule needs one") {
  const domain::Instance instance = io::parse_instance(praying_line);
  const auto prays = [&](int departs, int stops, int leaves, int arrives) {
    const domain::Journey journey = journey_at({{departs, departs}, {stops, leaves}, {arrives, arrives}});
    return !domain::prayers_served(instance, instance.trains[0], journey)[1].empty();
  };
  // The window is 1410 to 1470, and a departure from 1440 on is excused.
  CHECK(prays(1380, 1410, 1430, 1470));
  CHECK(!prays(1380, 1409, 1430, 1470));
  CHECK(!prays(1380, 1410, 1429, 1470));
  CHECK(!prays(1380, 1410, 1430, 1469));
  CHECK(prays(1439, 1470, 1490, 1500));
  CHECK(!prays(1440, 1470, 1490, 1500));
}

TEST_CASE("a timetable as people edit it") {
  const domain::Instance instance = io::parse_instance(praying_line);
  for (const char* text : {
           "Plan\n\nStation;Train ID;Departure;Arrival;Who\nc;7;;100:15:00\nA;7;11:00 "
           "PM;;me\nقم;7;۲۴:۱۵;1435,0\n",
           "train\tstation\tarrival\tdeparture\r\n007\ta\t\t23:00\r\n\tقم\t23:55\t24:15\r\n\tC\t100:15\r\n",
           R"({"trains": [{"id": "007", "calls": [{"station": "a", "arrival": null, "departure": "23:00"},
               {"station": "قم", "arrival": 1435.0, "departure": 1455, "prayers": 5},
               {"Station": "C", "arrival": 6015}]}], "more": [[{}]]})",
       }) {
    CHECK(io::parse_timetable(text, "t", instance) == domain::list(instance, night_run));
  }
}

TEST_CASE("a wrong timetable is read for the verifier, and an unreadable one is refused") {
  const domain::Instance instance = io::parse_instance(praying_line);
  CHECK(io::parse_timetable(R"({"trains": [{"id": 9, "calls": [{"station": "Z", "arrival": -5}]}]})", "t",
                            instance) == domain::Listing{{"9", {{"Z", domain::Instant(-5), {}}}}});
  const auto refused = [&](const char* text) {
    return refusal_of([&] { io::parse_timetable(text, "t", instance); });
  };
  check_says(refused("train,station,arrival,departure,dwell\n007,A,,8:30,\nTotal,,,,6"),
             {"t:3: 'Total' looks like a row of sums"});
  check_says(refused("train,station,arrival,departure\n007,A,,8.30\n007,,x,"),
             {"t:2: departure: '8.30'", "t:3: station", "t:3: arrival: 'x'"});
  check_says(refused("train,station,arrival\n"), {"t:1: the header has no column 'departure'"});
  check_says(refused("{\"status\": 1}"), {"'trains' is missing"});
  check_says(refused("{\"trains\": 5}"), {"should be a list"});
  check_says(refused("{\"trains\": [\n{\"id\": 1, \"id\": 2}]}"),
             {"t:2: duplicate key", "'calls' is missing"});
  check_says(refused("{\"trains\": [\n{\"id\": 1,"), {"t:2: not valid JSON"});
  check_says(refused(""), {"empty"});
}

TEST_CASE("a failed write leaves the earlier file whole, and nothing else") {
  const Scratch scratch;
  const std::string path = scratch.write("plan.csv", "earlier");
  // A limit on file size fails a write part of the way through, as a full disk does.
  rlimit usual{};
  REQUIRE(getrlimit(RLIMIT_FSIZE, &usual) == 0);
  const rlimit small{100, usual.rlim_max};
  std::signal(SIGXFSZ, SIG_IGN);
  REQUIRE(setrlimit(RLIMIT_FSIZE, &small) == 0);
  const std::string message = refusal_of([&] { io::write_atomically(path, times("x", 1000)); });
  REQUIRE(setrlimit(RLIMIT_FSIZE, &usual) == 0);
  check_says(message, {"plan.csv: cannot write"});
  CHECK(read_file(path) == "earlier");
  CHECK(scratch.names() == std::vector<std::string>{"plan.csv"});
}

TEST_CASE("output paths are checked without a trace, and links and permissions are kept") {
  const Scratch scratch;
  io::check_output_path(scratch.path("new.csv"));
  CHECK(scratch.names().empty());
  check_says(refusal_of([&] { io::check_output_path(scratch.path("no/new.csv")); }),
             {"no/new.csv: cannot write"});
  check_says(refusal_of([&] { io::check_output_path(scratch.folder()); }), {"directory"});
  const std::string path = scratch.write("plan.csv", "earlier");
  REQUIRE(chmod(path.c_str(), 0600) == 0);
  REQUIRE(symlink("plan.csv", scratch.path("link.csv").c_str()) == 0);
  io::write_atomically(scratch.path("link.csv"), "later");
  CHECK(io::read_bytes(path) == "later");
  CHECK(io::was_read(scratch.path("link.csv")));
  struct stat status {};
  REQUIRE(stat(path.c_str(), &status) == 0);
  CHECK((status.st_mode & 0777) == 0600);
  CHECK(io::file_ending("a.b/Plan.CSV") == ".csv");
  CHECK(io::file_ending("a.b/plan").empty());
}

TEST_CASE("a file past the limit is refused by its size") {
  const Scratch scratch;
  const std::string path = scratch.write("huge.yaml", "");
  REQUIRE(truncate(path.c_str(), io::max_file_bytes + 1) == 0);
  check_says(refusal_of([&] { io::read_instance(path); }), {"too large; the limit is 16 MB"});
}

}  // namespace
}  // namespace meetpass::test
