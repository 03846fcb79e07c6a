#include <doctest/doctest.h>

#include "displib/files.hpp"
#include "meetpass/errors.hpp"
#include "support/program.hpp"
#include "support/tiny_dispatch.hpp"

namespace meetpass::displib {
namespace {

/// A problem of one train, whose operations are on line 2 and whose components are on line 4.
std::string one_train(const std::string& operations, const std::string& components = "") {
  return "{\"trains\": [[\n" + operations + "\n]], \"objective\": [\n" + components + "\n]}";
}

const std::string lone_exit = R"({"successors": []})";

template <class Parse>
std::string error_of(Parse parse) {
  try {
    parse();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST_CASE("a problem is read with its defaults, and with each successor and resource once") {
  const Problem problem = parse_problem(
      R"({"objective": [{"type": "op_delay", "train": 0, "operation": 2, "increment": 6}], "trains": [[
        {"start_ub": 0, "successors": [2, 1, 2]},
        {"start_lb": 3, "min_duration": 4, "successors": [2], "resources": [
          {"resource": "a", "release_time": 2}, {"resource": "A"}, {"release_time": 7, "resource": "a"}]},
        {"successors": []}]]})",
      "p.json");
  CHECK(problem == Problem{{{{0, 0, 0, {}, {1, 2}}, {3, {}, 4, {{0, 7}, {1, 0}}, {2}}, {}}},
                           {{0, 2, 0, 0, 6}},
                           {"a", "A"}});
  CHECK(horizon(problem) == 3 + 4 + 7);
  CHECK(parse_problem(R"({"trains": [], "objective": []})", "p.json") == Problem());
}

TEST_CASE("a fault in a problem is named with its line, its place and its cause") {
  const auto priced = [](const std::string& keys) {
    return one_train(lone_exit, R"({"type": "op_delay", )" + keys + "}");
  };
  const std::vector<std::pair<std::string, std::string>> cases{
      {"[]", "1: a list should be an object"},
      {R"({"trains": []})", "1: 'objective' is missing"},
      {R"({"trains": [], "objective": [], "name": {"a": [1]}})",
       "1: unknown key 'name'; the keys are trains,"},
      {one_train(lone_exit).substr(0, 22), "2: not valid JSON"},
      {one_train(lone_exit) + "{}", "5: not valid JSON"},
      {one_train(""), "3: trains[0]: the train has no operations"},
      {one_train("{}"), "2: trains[0][0]: 'successors' is missing"},
      {one_train(R"({"successors": [], "startlb": 1})"),
       "2: trains[0][0]: unknown key 'startlb'; did you mean"},
      {one_train(R"({"successors": [], "successors": []})"), "2: trains[0][0]: duplicate key 'successors'"},
      {one_train(R"({"successors": 1})"), "2: trains[0][0].successors: 1 should be a list"},
      {one_train(R"({"successors": [], "start_lb": -1})"), "2: trains[0][0].start_lb: -1 should be a whole"},
      {one_train(R"({"successors": [], "start_lb": 1.5})"),
       "2: trains[0][0].start_lb: 1.5 should be a whole"},
      {one_train(R"({"successors": [], "start_ub": null})"), "2: trains[0][0].start_ub: null should be"},
      {one_train(R"({"successors": [], "start_lb": "1"})"), "2: trains[0][0].start_lb: the text '1' should"},
      {one_train(R"({"successors": [], "min_duration": 250000001})"),
       "2: trains[0][0].min_duration: 250000001 should be a whole number from 0 to 250000000"},
      {one_train(R"({"successors": [], "resources": ["a"]})"), "2: trains[0][0].resources[0]: the text 'a'"},
      {one_train(R"({"successors": [], "resources": [{}]})"), "2: trains[0][0].resources[0]: 'resource' is"},
      {one_train(R"({"successors": [0]})"), "2: trains[0][0]: successor 0 must come later"},
      {one_train(R"({"successors": [1]})"), "2: trains[0][0]: successor 1 does not exist"},
      {one_train(lone_exit + ",\n" + lone_exit), "2: trains[0][0]: it has no successors"},
      {one_train("{\"successors\": [2]},\n{\"successors\": [2]}," + lone_exit),
       "3: trains[0][1]: no operation leads to this one"},
      {one_train(R"({"successors": [1], "start_lb": 200000000, "min_duration": 50000001},)" + lone_exit),
       " the trains could take until 250000001"},
      {one_train(lone_exit, R"({"type": "late", "train": 0, "operation": 0})"),
       "4: objective[0].type: 'late'"},
      {priced(R"("train": 1, "operation": 0)"), "4: objective[0]: there is no train 1"},
      {priced(R"("train": 0, "operation": 1)"), "4: objective[0]: train 0 has no operation 1"},
      {priced(R"("train": 0, "operation": 0, "coeff": -1)"), "4: objective[0].coeff: -1 should be"},
      {priced(R"("train": 0, "operation": 0, "coeff": 4000000000, "increment": 1)"),
       "4: objective[0]: every coeff and increment so far add up to 4000000001"},
  };
  for (const auto& one : cases) {
    const std::string error = error_of([&] { parse_problem(one.first, "p.json"); });
    CAPTURE(error);
    CHECK(error.starts_with("p.json:" + one.second));
  }
  CHECK(test::contains(error_of([] { parse_problem(std::string(100'000, '['), "p.json"); }), "too deep"));
}

TEST_CASE("what is legal but may be a mistake gets a warning") {
  std::string warnings;
  const std::string component = R"({"type": "op_delay", "train": 0, "operation": 0})";
  parse_problem(one_train(R"({"successors": [], "resources": [{"resource": "a", "releasetime": [3]}]})",
                          component + "," + component),
                "p.json", {"", [&](std::string_view text) { warnings += text; }});
  CHECK(
      test::contains(warnings, "p.json:2: trains[0][0].resources[0]: the key 'releasetime' is ignored; did"));
  CHECK(test::contains(warnings, "both 0 in 2 of"));
  CHECK(test::contains(warnings, "operation 0 of train 0 has several components"));
}

TEST_CASE("a solution has whole numbers and no other keys") {
  const auto error = [](const std::string& text) {
    return error_of([&] { parse_solution(text, "s.json"); });
  };
  CHECK(error(R"({"events": [{"time": 5.0, "train": 0, "operation": 0}]})")
            .starts_with("s.json:1: events[0].time: 5.0 should be a whole number"));
  CHECK(error(R"({"events": [{"time": 5, "train": 0}]})") == "s.json:1: events[0]: 'operation' is missing");
  CHECK(error(R"({"events": [], "bound": 0})").starts_with("s.json:1: unknown key 'bound'"));
  CHECK(error(R"({"objective_value": 0})") == "s.json:1: 'events' is missing");
  CHECK(!parse_solution(R"({"events": []})", "s.json").states_value);
  CHECK(!parse_solution(R"({"events": [], "objective_value": [null]})", "s.json").states_value);
  CHECK(parse_solution(R"({"events": [], "objective_value": 34.0})", "s.json").solution.objective_value ==
        34);
  CHECK(parse_solution(R"({"proven": true, "bound": null, "events": []})", "s.json").is_result);
}

TEST_CASE("problems and solutions are read as they were written") {
  for (int seed = 0; seed < 20; ++seed) {
    const Problem problem = test::tiny_dispatch(seed);
    CHECK(parse_problem(problem_text(problem), "p.json") == problem);
  }
  const Solution solution{7, {{0, 1, 2}, {3, 4, 5}}};
  CHECK(parse_solution(solution_text(solution), "s.json").solution == solution);
}

TEST_CASE("a problem is told from an instance by its content, even if it is cut short") {
  for (const char* text :
       {R"({"trains": [[{"succ)", R"({"objective": [], "trains": []})",
        R"({"name": {"trains": 1}, "trains": [[]]})", R"({"trains": [], "objective": []})"}) {
    CHECK(is_problem(text));
  }
  for (const char* text :
       {"", "trains: [[1]]", "[[[1]]]", R"({"objective": "tardiness", "trains": [{"run": [1]}]})",
        R"({"stations": [], "trains": [[]]})", R"({"events": []})"}) {
    CHECK(!is_problem(text));
  }
}

}  // namespace
}  // namespace meetpass::displib
