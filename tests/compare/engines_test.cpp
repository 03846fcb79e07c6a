// The real solvers, against brute force and the reference values.
#include <doctest/doctest.h>

#include "compare/trial.hpp"
#include "io/instance/instance_file.hpp"
#include "meetpass/errors.hpp"
#include "support/micro.hpp"
#include "support/oracle.hpp"
#include "support/seeds.hpp"
#include "support/shared.hpp"

namespace meetpass::compare {
namespace {

bool available(Engine engine) {
  try {
    require_installed(engine);
    return true;
  } catch (const InputError& error) {
    test::skipped(error.what());
    return false;
  }
}

void check_answer(const domain::Instance& instance, Engine engine,
                  std::optional<milp::Formulation> formulation, std::optional<std::int64_t> optimum,
                  bool feasibility = false) {
  const Subject subject{"test", "", instance};
  const Settings settings{.time_limit = 120, .feasibility = feasibility, .root_bound = false};
  const Row row = run_trial({&subject, engine, formulation}, settings, Deadline(), {}).value_or(Row());
  CAPTURE(row.entrant());
  CAPTURE(row.note);
  CHECK(row.status == std::string(!optimum ? "infeasible" : feasibility ? "feasible" : "optimal"));
  if (!feasibility) {
    CHECK(row.objective.value_or(-1) == optimum.value_or(-1));
  }
}

/// Calls `check` with each of the first seeds' instances and its optimum, and demands both outcomes among
/// them.
template <class Check>
void with_micro_instances(int count, Check check, bool basic = false) {
  int feasible = 0;
  for (int seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    const domain::Instance instance = basic ? test::basic_micro_instance(seed) : test::micro_instance(seed);
    const std::optional<test::Optimum> best = test::brute_force(instance);
    feasible += best ? 1 : 0;
    check(instance, best ? std::optional(best->cost.count()) : std::nullopt);
  }
  CHECK(feasible > 0);
  CHECK(feasible < count);
}

TEST_CASE("every formulation under CBC agrees with brute force") {
  with_micro_instances(
      test::seeds(80),
      [](const domain::Instance& instance, std::optional<std::int64_t> optimum) {
        for (const milp::Formulation formulation : milp::formulations) {
          check_answer(instance, Engine::cbc, formulation, optimum);
        }
      },
      true);
}

TEST_CASE("the tight formulation under CBC agrees with brute force on networks and the operating rules") {
  with_micro_instances(test::seeds(200),
                       [](const domain::Instance& instance, std::optional<std::int64_t> optimum) {
                         check_answer(instance, Engine::cbc, milp::Formulation::tight, optimum);
                       });
}

TEST_CASE("the tight formulation under CBC gives the reference values of some railway instances") {
  const std::vector<test::Expected> references = test::expected("railway/");
  CHECK(references.size() > 100);
  for (std::size_t n = 0; n < references.size(); n += 5) {
    CAPTURE(references[n].name);
    check_answer(io::read_instance(references[n].path), Engine::cbc, milp::Formulation::tight,
                 references[n].upper);
  }
}

TEST_CASE("without an objective, CBC agrees with brute force on whether there is a timetable") {
  with_micro_instances(20, [](const domain::Instance& instance, std::optional<std::int64_t> optimum) {
    check_answer(instance, Engine::cbc, milp::Formulation::tight, optimum, true);
  });
}

void check_against_brute_force(Engine engine, int count) {
  if (available(engine)) {
    with_micro_instances(count, [&](const domain::Instance& instance, std::optional<std::int64_t> optimum) {
      check_answer(instance, engine, is_milp(engine) ? std::optional(milp::Formulation::tight) : std::nullopt,
                   optimum);
    });
  }
}

TEST_CASE("MiniZinc agrees with brute force" * doctest::test_suite("minizinc")) {
  check_against_brute_force(Engine::minizinc, 12);
}

TEST_CASE("CP-SAT agrees with brute force" * doctest::test_suite("cp_sat")) {
  check_against_brute_force(Engine::cp_sat, 3);
}

void check_tiny_references(Engine engine, std::size_t stride) {
  if (available(engine)) {
    const std::vector<test::Expected> references = test::expected("tiny/");
    for (std::size_t n = 0; n < references.size(); n += stride) {
      CAPTURE(references[n].name);
      check_answer(io::read_instance(references[n].path), engine, std::nullopt, references[n].upper);
    }
  }
}

TEST_CASE("MiniZinc gives the reference values of the tiny instances" * doctest::test_suite("minizinc")) {
  check_tiny_references(Engine::minizinc, 1);
}

TEST_CASE("CP-SAT gives the reference values of some tiny instances" * doctest::test_suite("cp_sat")) {
  check_tiny_references(Engine::cp_sat, 4);
}

TEST_CASE("CP-SAT proves an instance that it first searches in parts" * doctest::test_suite("cp_sat")) {
  if (available(Engine::cp_sat)) {
    // Every pair of trains may meet on every block, but none has to.
    std::string text = "stations:\n";
    for (int station = 0; station <= 25; ++station) {
      text += "  - {name: S" + std::to_string(station) + "}\n";
    }
    text += "trains:\n";
    for (int train = 0; train < 10; ++train) {
      text += "  - {id: T" + std::to_string(train) + ", from: S0, to: S25, depart: [0, 900], run: [1, 2]}\n";
    }
    check_answer(io::parse_instance(text), Engine::cp_sat, std::nullopt, 250);
  }
}

TEST_CASE("HiGHS agrees with brute force" * doctest::test_suite("highs")) {
  check_against_brute_force(Engine::highs, 3);
}

TEST_CASE("SCIP agrees with brute force" * doctest::test_suite("scip")) {
  check_against_brute_force(Engine::scip, 3);
}

TEST_CASE("every formulation under CBC gives the reference values of some tiny instances") {
  const std::vector<test::Expected> references = test::expected("tiny/");
  for (std::size_t n = 0; n < references.size(); n += 20) {
    CAPTURE(references[n].name);
    for (const milp::Formulation formulation : milp::formulations) {
      check_answer(io::read_instance(references[n].path), Engine::cbc, formulation, references[n].upper);
    }
  }
}

TEST_CASE("an instance without trains costs nothing in any formulation") {
  for (const milp::Formulation formulation : milp::formulations) {
    check_answer(io::parse_instance("stations: [{name: A}, {name: B}]\ntrains: []"), Engine::cbc, formulation,
                 0);
  }
}

}  // namespace
}  // namespace meetpass::compare
