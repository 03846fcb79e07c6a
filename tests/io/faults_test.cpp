// Bad input is refused with its file, its line and its cause.
#include <fmt/format.h>

#include <algorithm>

#include "io/support.hpp"

namespace meetpass::test {
namespace {

struct Slip {
  const char* from;
  const char* to;
  int line;
  const char* says;
};

TEST_CASE("each slip gets its line and its cause") {
  const Slip slips[] = {
      {"format: 1", "format: 2", 1, "reads format 1"},
      {"time_unit: minute", "time_unit: hour", 3, "'hour' is not one of: minute, second"},
      {"headway: 5", "hedway: 5", 5, "unknown key 'hedway' in the instance; did you mean 'headway'?"},
      {"headway: 5", "headway: 5\nHeadway: 6", 6,
       "duplicate key 'Headway' in the instance; it also stands on line 5"},
      {"headway: 5", "headway:\n\n", 5, "headway: the value is missing"},
      {"headway: 5", "headway: -5", 5, "'-5' is negative"},
      {"headway: 5", "headway: 2.25", 5, "write 135 or 0:02:15"},
      {"headway: 5", "headway: 1.125", 5, "set 'time_unit: second'"},
      {"headway: 5", "headway: 5e-1", 5, "write 30 or 0:00:30"},
      {"headway: 5", "headway: -0.5", 5, "is negative"},
      {"headway: 5", "headway: 2.5", 5, "not a whole number of minutes"},
      {"headway: 5", "headway: [5, 6]", 5, "'[5, 6]' should be a single value"},
      {"headway: 5", "headway: 100000001", 5, "too large"},
      {"headway: 5", "headway: 99999999999999999999999", 5, "too large"},
      {"headway: 5", "headway: 1,000", 5, "'1,000' is ambiguous"},
      {"headway: 5", "headway:5", 5, "a colon and a space after it: 'headway:5'"},
      {"depart: [20, 40]", "depart: 8:30-9:00", 26, "write [min, max]"},
      {"overtaking: true", "overtaking: maybe", 6, "neither true nor false"},
      {"km: 342", "km:342", 8, "needs a space"},
      {"km: 342", "km: 342,5", 8, "decimals with a point"},
      {"km: 440", "km: 393", 10, "rise or fall strictly"},
      {"km: 440", "km: .nan", 10, "is not a number"},
      {"name: C,", "name: b,", 10, "'b' and 'B' on line 9 differ only in"},
      {"forward: 2", "forwards: 2", 10, "did you mean 'forward'?"},
      {"tracks: 3", "tracks: 3, sidings: 1", 11, "both 'sidings' and 'tracks'"},
      {"tracks: 3", "tracks: 0", 11, "the least is 1"},
      {"tracks: 2", "tracks: 3", 14, "the limit is 2"},
      {"from: B, to: A", "from: C, to: A", 14, "not neighbours"},
      {"headway: 3}", "headway: 3}\n  - {from: A, to: B}", 15, "duplicate block"},
      {"[passenger, freight]", "[passenger, fraight]", 16, "did you mean 'freight'?"},
      {"[passenger, freight]", "[passenger]", 16, "two trains or classes"},
      {"from: E, to: C", "from: E, to: E", 19, "closes no block"},
      {"\"10:00\"", "10.30", 19, "write 10:30 with a colon"},
      {"\"10:00\"", "10.00", 19, "write 10:00 with a colon"},
      {"\"10:00\"", "10:60", 19, "'10:60' is not a time"},
      {"\"10:00\"", "1 0:00", 19, "is not a time"},
      {"\"10:00\"", "13:00 PM", 19, "is not a time"},
      {"\"10:00\"", "10:00:30", 19, "not a whole number of minutes"},
      {"\"10:00\"", "unlimited", 19, "only the maximum"},
      {"\"10:00\"", "“10:00”", 19, "curly quotes"},
      {"\"10:00\"", "‘10:00’", 19, "curly quotes"},
      {"[\"10:00\", \"12:00\"]", "[23:50, 00:10]", 19, "past midnight, write 24:10"},
      {"weight: 2", "weight: 0", 21, "the least is 1"},
      {"weight: 2", "weight: 1000001", 21, "the limit is 1000000"},
      {"run: [20, 40]", "run: [40, 20]", 21, "'[40, 20]' is reversed"},
      {"run: [20, 40]", "run: [1, 2, 3]", 21, "is not a range"},
      {"B -> C", "C", 21, "FROM -> TO"},
      {"B -> C", "A -> C", 21, "not neighbours"},
      {"B -> C", "B -> Q", 21, "unknown station 'Q'"},
      {"[50, 80]", "[80, 50]", 22, "is reversed"},
      {"[50, 80]", "0", 22, "never moves"},
      {"B: 9", "B: 9, b: 8", 22, "duplicate"},
      {"stop: 30, ", "", 24, "'stop' is missing from a prayer"},
      {"speed: [50, 80], ", "", 26, "train 'F1' has no run time from 'E' to 'D'"},
      {", km: 490", "", 26, "'speed' needs 'km'"},
      {"from: E, to: B", "from: B, to: B", 26, "the same station"},
      {"to: B, depart", "to: B، depart", 26, "Latin comma"},
      {"depart: [20, 40]", "depart: 0, repeat: {every: 0, times: 2}", 26, "above 0"},
      {"depart: [20, 40]", "depart: 0, repeat: {every: 100000000, times: 3}", 26, "overflow"},
      {"depart: [20, 40]}", "depart: [20, 40]", 26, "a bracket is never closed"},
      {"depart: [20, 40]", "depart: 0, repeat: {every: 24.00, times: 2}", 26, "write 24:00 with a colon"},
      {"id: P1", "id: F1", 27, "duplicate train 'F1'; it is also on line 26"},
      {"class: passenger", "class: pasenger", 28, "unknown class 'pasenger'; did you mean 'passenger'?"},
      {"    from: A", "\tfrom: A", 29, "indented with a tab"},
      {"    to: E", "    to: Z", 30, "to: unknown station 'Z'"},
      {"    to: E", "    to: E\x04", 30, "control character"},
      {"due: \"07:00\"", "due: \"07:00", 33, "a quote is never closed"},
      {"stops: {D:", "stops: {E:", 34, "not between the origin and the destination"},
      {"runs: {B:", "runs: {A:", 35, "not a run of this train's route"},
      {"runs: {B:", "runs: {B -> A:", 35, "not a run of this train's route"},
      {"runs: {B:", "runs: {A -> B: 3, B:", 35, "duplicate"},
      {"not_before: {D:", "not_before: {E:", 36, "not a station that this train's route leaves"},
      {"{D: \"05:00\"}", "{D: 0}\n    weight: \"2", 37, "a quote is never closed"},
      {"{D: \"05:00\"}", "{D: 0}\n---\nheadway: 3", 38, "second document"},
  };
  for (const Slip& slip : slips) {
    INFO(std::string(slip.to));
    check_says(refusal(replaced(every_key(), slip.from, slip.to)),
               {fmt::format("x.yaml:{}: ", slip.line), slip.says});
  }
}

TEST_CASE("all of a file's faults come in one go, by line, and none twice") {
  std::string text = replaced(every_key(), "headway: 5", "headway: x");
  text = replaced(replaced(text, "[50, 80]", "[80, 50]"), "    to: E", "    to: Z");
  CHECK(refusal(replaced(text, "min: 7", "min: 7, max: 9")) ==
        "x.yaml:5: headway: 'x' is not a time; write H:MM, or a whole number of minutes\n"
        "x.yaml:16: unknown key 'max' in a headway; the keys are between, block, min\n"
        "x.yaml:22: speed: '[80, 50]' is reversed: its minimum is above its maximum\n"
        "x.yaml:30: to: unknown station 'Z'");
}

TEST_CASE("what is no instance says so") {
  check_says(refusal(""), {"empty"});
  check_says(refusal("# nothing\n"), {"empty"});
  check_says(refusal("hello"), {"'hello' is not an instance"});
  check_says(refusal(","), {"x.yaml:1"});
  check_says(refusal("name: x"), {"'stations' is missing", "'trains' is missing"});
  check_says(refusal("stations: [A, B]\ntrains: []"),
             {"'A' is not a station, which has keys such as 'name: ...'"});
  check_says(refusal("stations: [{name: A}]\ntrains: []"), {"at least two"});
  check_says(refusal("PK\x03\x04"), {"book.xlsx#Trains"});
  check_says(refusal_of([] { io::parse_instance("{\n\"name\": 1,\n\"trains\": [}", "x.json"); }),
             {"x.json:3: not valid JSON"});
  check_says(refusal("{\"name\": 1,\n\"name\": 2}"), {"x.yaml:2: duplicate key 'name'"});
}

TEST_CASE("a cost that would overflow is refused, and the greatest that fits is not") {
  const std::string line = "stations: [{name: A}, {name: B}]\ntrains:\n- {id: a, from: A, to: B, depart: 0, ";
  // 2^31 - 2 is 1,000,000 x 2,147 + 483,646.
  const std::string two = line + "run: 2147, weight: 1000000}\n- {id: b, from: A, to: B, depart: 0, run: ";
  CHECK(io::parse_instance(two + "483646}").base_cost() == domain::Cost(2'147'483'646));
  check_says(refusal(two + "483647}"), {"x.yaml:4: ", "overflow"});
  const std::string late = "objective: tardiness\n" + line + "run: 3000, weight: 1000000, due: ";
  CHECK(refusal(late + "853}") == "accepted");
  check_says(refusal(late + "852}"), {"overflow"});
}

TEST_CASE("a message does nothing to a terminal") {
  const std::string message = refusal("\"\\e[2J\\u009b\\u202e\\n\": 1");
  check_says(message, {"'\\x1b[2J\\u009b\\u202e\\x0a'"});
}

TEST_CASE("past each limit the refusal names it") {
  check_says(refusal("name: " + times("[", 600)), {"nesting is too deep"});
  check_says(refusal_of([] { io::parse_instance(times("[", 600), "x.json"); }), {"nesting is too deep"});
  check_says(refusal("trains: &a [*a]"), {"alias stands inside"});
  std::string bomb = "a0: &a0 [x, x]\n";
  for (int k = 1; k < 30; ++k) {
    bomb += fmt::format("a{0}: &a{0} [*a{1}, *a{1}]\n", k, k - 1);
  }
  check_says(refusal(bomb), {"aliases are expanded"});
  check_says(refusal("- [" + times("1,", 3'100'000) + "]"), {"too many keys and values"});
  check_says(refusal("trains: []\nstations: [" + times("a,", 2001) + "]"),
             {"too many stations; the limit is 2000"});
  check_says(refusal("stations: [{name: " + times("a", 1001) + "}]"), {"too long"});
  const std::string faults = refusal("stations: [" + times("a,\n", 1500) + "]");
  check_says(faults, {"stopped after 1000 faults"});
  CHECK(std::count(faults.begin(), faults.end(), '\n') == 1000);

  std::string line = "stations:\n";
  for (int k = 0; k < 500; ++k) {
    line += fmt::format("- name: s{}\n", k);
  }
  const auto repeated = [&](int last, int count) {
    return line + fmt::format(
                      "trains:\n- id: a\n  from: s0\n  to: s{}\n  depart: 0\n  run: 1\n"
                      "  repeat:\n    every: 9\n    times: {}\n",
                      last, count);
  };
  CHECK(io::parse_instance(repeated(1, domain::max_trains)).trains.size() == domain::max_trains);
  check_says(refusal(repeated(1, domain::max_trains) + "- id: b"), {"too many trains; the limit is 20000"});
  check_says(refusal(repeated(499, 10'001)), {"too many calls"});
}

}  // namespace
}  // namespace meetpass::test
