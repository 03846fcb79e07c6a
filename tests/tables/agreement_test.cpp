// Models that use every part of the model's language, through the tables and both peers, against brute force.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "peers.hpp"
#include "support/program.hpp"
#include "support/random_model.hpp"
#include "tables/notation.hpp"

namespace meetpass::tables {
namespace {

constexpr model::Value constant = 7;

std::string event_name(model::JobId job, model::EventId event) {
  return fmt::format("t_{}_{}", job.value(), event.value());
}

ModelTables tables_of(const model::Model& model) {
  return tabulate(model, {event_name, constant});
}

/// A path of these steps, whose even ones use the resources in turn. It pays for the time at which it ends.
model::Job job_of(model::Range start, const std::vector<model::Range>& steps, model::Value weight) {
  model::Job job{{start}};
  for (const model::Range& length : steps) {
    const model::EventId end = job.windows.add({});
    const model::TaskId task = job.constraints.tasks.add({end - 1, end, length});
    if (task.value() % 2 == 0) {
      job.constraints.disjunctive_uses.push_back({task, model::DisjunctiveId(task.value() / 2), {}, 1});
    }
  }
  job.costs = {{model::time_zero, model::EventId(job.windows.size() - 1), weight}};
  return job;
}

/// The random models come first, so that a model's number is its seed. The others are cases that few seeds
/// reach, each with its two jobs in both orders.
std::vector<model::Model> models_to_try(int seeds) {
  std::vector<model::Model> models;
  models.reserve(seeds);
  for (int seed = 0; seed < seeds; ++seed) {
    models.push_back(test::random_model(seed));
  }
  const auto add_pair = [&](model::Separation::Kind kind, const model::Job& one, const model::Job& other) {
    model::Parts parts{.jobs = {one, other}, .disjunctives = {{{kind, 1}}, {{kind, 1}}}};
    models.emplace_back(parts);
    parts.jobs = {other, one};
    models.emplace_back(parts);
  };
  // The short task would like to lie within the long one.
  add_pair(model::Separation::Kind::staggered, job_of({0, 12}, {{10, 10}}, 20), job_of({1, 12}, {{2, 2}}, 1));
  // The slow job lets the quick one by, and waits no longer than it must.
  add_pair(model::Separation::Kind::apart, job_of({0, 0}, {{5, 5}, {0, 9}, {5, 5}}, 1),
           job_of({6, 12}, {{1, 1}, {0, 0}, {1, 1}}, 20));
  return models;
}

/// Both peers write the objective on the first line, and then a name and a time on each.
void check_solution(const model::Model& model, const std::string& solution, model::Value optimum) {
  std::istringstream lines(solution);
  std::string heading;
  std::getline(lines, heading);
  CHECK(heading == fmt::format("# Objective value = {}", optimum + constant));
  std::map<std::string, model::Time> times;
  std::string name;
  for (model::Time time = 0; lines >> name >> time;) {
    times[name] = time;
  }
  model::Schedule schedule(model.jobs().size());
  for (const model::JobId job : model.jobs().ids()) {
    for (const model::EventId event : model.job(job).windows.ids()) {
      schedule[job].add(times.at(event_name(job, event)));
    }
  }
  CHECK(test::is_valid(model, schedule));
  CHECK(model.cost(schedule) == optimum);
}

struct PeerAnswer {
  bool optimal = false;
  bool infeasible = false;
  std::string solution;
};

template <class Solve>
void check_answers(const std::vector<model::Model>& models, Solve solve) {
  const int count = static_cast<int>(models.size());
  int feasible = 0;
  for (int n = 0; n < count; ++n) {
    CAPTURE(n);
    const model::Model& model = models[n];
    const std::optional<model::Value> optimum = test::brute_force(model);
    const PeerAnswer answer = solve(n);
    CHECK(answer.optimal == optimum.has_value());
    CHECK(answer.infeasible == !optimum);
    if (optimum && answer.optimal) {
      check_solution(model, answer.solution, *optimum);
      ++feasible;
    }
  }
  CHECK(feasible > count / 2);
  CHECK(feasible < count);
}

TEST_CASE("schedule.mzn agrees with brute force" * doctest::test_suite("minizinc")) {
  const std::optional<std::string> minizinc = test::peer_program(compare::Engine::minizinc);
  if (!minizinc) {
    return;
  }
  const test::Scratch scratch;
  const std::vector<model::Model> models = models_to_try(80);
  check_answers(models, [&](int n) {
    const std::string data = scratch.write("data.dzn", dzn_of(tables_of(models[n])));
    const test::Run run =
        test::Process({*minizinc, "--solver", "gecode", "models/schedule.mzn", data}).wait();
    REQUIRE_MESSAGE(run.exit_code == 0, run.err);
    return PeerAnswer{test::contains(run.out, "=========="), test::contains(run.out, "=UNSATISFIABLE="),
                      run.out};
  });
}

void check_cp_sat(int count, const std::string& flags) {
  const std::optional<std::string> python = test::peer_program(compare::Engine::cp_sat);
  if (!python) {
    return;
  }
  const std::vector<model::Model> models = models_to_try(count);
  const test::Scratch scratch;
  std::vector<std::string> words{*python, "-I", "tests/tables/cp_sat_each.py", "models/cp_sat.py", flags};
  for (int n = 0; n < std::ssize(models); ++n) {
    nlohmann::ordered_json data;
    add_json(tables_of(models[n]), data["model"]);
    words.push_back(scratch.write(std::to_string(n), data.dump()));
  }
  const test::Run run = test::Process(words).wait();
  REQUIRE_MESSAGE(run.exit_code == 0, run.err);
  check_answers(models, [&](int n) {
    const std::string out = scratch.read(fmt::format("{}.out", n));
    const bool optimal = test::contains(out, "meetpass status: OPTIMAL");
    return PeerAnswer{optimal, test::contains(out, "meetpass status: INFEASIBLE"),
                      optimal ? scratch.read(fmt::format("{}.sol", n)) : ""};
  });
}

TEST_CASE("cp_sat.py agrees with brute force" * doctest::test_suite("cp_sat")) {
  check_cp_sat(500, "");
}

TEST_CASE("cp_sat.py agrees with brute force after a search in parts" * doctest::test_suite("cp_sat")) {
  check_cp_sat(200, "--parts-from 0 --threads 2");
}

}  // namespace
}  // namespace meetpass::tables
