#include "milp/solution.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "io/instance/instance_file.hpp"
#include "meetpass/errors.hpp"
#include "verify/verify.hpp"

namespace meetpass::milp {
namespace {

domain::Instance one_block() {
  return io::parse_instance(R"(
headway: 2
stations: [{name: A}, {name: B}]
trains:
  - {id: up, from: A, to: B, depart: [0, 30], run: [10, 20]}
  - {id: down, from: B, to: A, depart: [0, 30], run: [10, 20], arrive: [25, 60]}
)");
}

TEST_CASE("every solver's notation gives the same timetable") {
  const domain::Instance instance = one_block();
  const domain::Timetable expected{
      {{domain::Instant(0), domain::Instant(0)}, {domain::Instant(10), domain::Instant(10)}},
      {{domain::Instant(15), domain::Instant(15)}, {domain::Instant(25), domain::Instant(25)}}};
  for (const char* text :
       {"Optimal - objective value 20.00000000\n      2 X_1_1   10   1\n**    3 Y_2_1   15   -1\n 4 X_2_1 25 "
        "1\n",
        "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 20\n# Columns 4\nY_1_1 -0\n"
        "X_1_1 9.9999999\nY_2_1 15\nX_2_1 25\n# Rows 1\ntime_zero 0\n\n# Dual solution values\nNone\n",
        "solution status: optimal solution found\nobjective value:   20\nX_1_1   10 \t(obj:1)\n"
        "Y_2_1  15 \t(obj:-1)\nX_2_1  25 \t(obj:1)\n",
        "# Solution for model meetpass\n# Objective value = 20\nY_1_1 0\nX_1_1 1e+01\nY_2_1 1.5e1\nX_2_1 "
        "25\n",
        "<?xml version = \"1.0\"?>\n<CPLEXSolution version=\"1.2\">\n <header\n   "
        "problemName=\"my_model.lp\"/>\n"
        " <linearConstraints>\n  <constraint name=\"time_zero\" index=\"0\" slack=\"0\"/>\n "
        "</linearConstraints>\n"
        " <variables>\n  <variable name=\"X_1_1\" index=\"2\" value=\"10\"/>\n"
        "  <variable name=\"Y_2_1\" index=\"3\" value=\"15\"/>\n  <variable name=\"X_2_1\" index=\"4\" "
        "value=\"25\"/>\n"
        " </variables>\n</CPLEXSolution>\n",
        "X_1_1 = 10\nY_2_1 = 15\nX_2_1 = 25"}) {
    CAPTURE(text);
    CHECK(is_solution(text));
    CHECK(read_solution(text, "a.sol", instance) == expected);
  }
}

TEST_CASE("a timetable is not taken for a solution") {
  CHECK_FALSE(is_solution("{\"trains\": [\n{\"id\": \"Y_1_1 2\"}]}"));
  CHECK_FALSE(is_solution("train,station,arrival,departure\nY_1,A,,0\n"));
  CHECK_FALSE(is_solution("train\tstation\tarrival\tdeparture\nY_1\tA\t\t0\n"));
  CHECK_FALSE(is_solution(""));
}

TEST_CASE("fractional times are rebuilt as the best whole ones for the orders chosen") {
  const domain::Instance instance = one_block();
  // With `down` first it arrives at 25 or later, so `up` leaves at 27 or later, and each runs in 10.
  for (const char* order : {"leads_1_2_1 1e-6", "C_1_2_1 0.000001"}) {
    const domain::Timetable timetable = read_solution(
        std::string("Y_1_1 26.74\nX_1_1 40.5\nY_2_1 7.5\nX_2_1 25\n") + order, "a.sol", instance);
    CHECK(verify::judge(instance, timetable).valid());
    CHECK(domain::cost(instance, timetable).count() == 20);
    CHECK(timetable[0][0].departure.count() >= 27);
  }
}

TEST_CASE("a MIP start, which holds the binaries alone, gives the best times for its orders") {
  const domain::Instance instance = one_block();
  for (const std::string order : {"leads_1_2_1", "C_1_2_1"}) {
    for (const int up_leads : {0, 1}) {
      for (const std::string& text :
           {fmt::format("# MIP start\n{} {}\n", order, up_leads),
            fmt::format("<?xml version = \"1.0\"?>\n<CPLEXSolutions>\n<variables>\n"
                        "<variable name=\"{}\" index=\"5\" value=\"{}\"/>\n</variables>\n",
                        order, up_leads)}) {
        CAPTURE(text);
        CHECK(is_solution(text));
        const domain::Timetable timetable = read_solution(text, "a.mst", instance);
        CHECK(verify::judge(instance, timetable).valid());
        CHECK(domain::cost(instance, timetable).count() == 20);
        CHECK((timetable[0][0].departure < timetable[1][0].departure) == (up_leads == 1));
      }
    }
  }
}

TEST_CASE("the solvers' other notations are refused by name") {
  const domain::Instance instance = one_block();
  for (const auto& [text, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {R"({ "SolutionInfo": { "Status": 2}, "Vars": [ { "VarName": "X_1_1", "X": 10}]})",
            "Gurobi's JSON"},
           {"{\n  \"SolutionInfo\": {\"Status\": 3}\n}\n", "Gurobi's JSON"},
           {"Columns\r\n    Index Status        Lower        Upper       Primal         Dual  Type        "
            "Name\r\n",
            "HiGHS's pretty style"},
           {"Problem:    pair\nRows:       20\n", "GLPK's style"},
           {"c Problem:    pair\nc Rows:       20\n", "GLPK's style"}}) {
    const std::string file = text;
    const std::string expected = std::string("a:1: this solution is in ") + message;
    CHECK(is_solution(file));
    CHECK_THROWS_WITH_AS(read_solution(file, "a", instance), doctest::Contains(expected.c_str()), InputError);
  }
  CHECK_FALSE(is_solution(R"({"name": "SolutionInfo", "trains": []})"));
}

TEST_CASE("whole times are judged as they stand") {
  const domain::Instance instance = one_block();
  CHECK_FALSE(verify::judge(instance, read_solution("Y_1_1 10\nX_1_1 20\nY_2_1 15\nX_2_1 25", "a", instance))
                  .valid());
}

TEST_CASE("a file without a solution, or with a bad value, is an error that names the line") {
  const domain::Instance instance = one_block();
  for (const auto& [text, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {"Infeasible - objective value 3\n 1 Y_1_1 5 0", "a.sol:1: the solver found no solution"},
           {"Stopped on time (no integer solution - continuous used) - objective value 3\n 1 Y_1_1 5 0",
            "a.sol:1: the solver found no solution"},
           {"Y_1_1 0\nX_1_1 nan", "a.sol:2: the value of X_1_1"},
           {"Y_1_1 0\nX_1_1", "a.sol:2: the value of X_1_1"},
           {"Y_1_1 0\nY_1_1 1", "a.sol:2: Y_1_1 has a value already"},
           {"# MIP start\nleads_1_3_1 1", "a.sol: it holds no times"},
           {"Y_3_1 0", "another instance"}}) {
    const std::string file = text;
    const std::string expected = message;
    CHECK_THROWS_WITH_AS(read_solution(file, "a.sol", instance), doctest::Contains(expected.c_str()),
                         InputError);
  }
}

}  // namespace
}  // namespace meetpass::milp
