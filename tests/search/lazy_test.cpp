// The engines that state resources lazily, each alone, on models that the other engines take too.
#include "instances.hpp"
#include "rules/translate.hpp"
#include "search/lazy/lazy_worker.hpp"
#include "support/micro.hpp"
#include "support/random_model.hpp"
#include "support/seeds.hpp"

using namespace meetpass;

namespace {

/// A search of a model with nothing in it but the lazy engines.
struct LazyRun {
  explicit LazyRun(const model::Model& model)
      : shared(model, engine::Aim::least_cost, settings), team(shared, 1) {}

  void merge_groups() {
    search::GroupSolver solver(shared, team.claims, team.groups);
    while (!shared.over()) {
      REQUIRE(solver.work(search::turn) > 0);
    }
  }

  search::Settings settings{.deadline = Deadline(30)};
  search::SharedState shared;
  search::LazyTeam team;
};

/// Insertion, the rolling horizon and annealing, on a model that has a schedule. Gives the cost after the
/// first of them and after the last.
std::pair<model::Value, model::Value> search_locally(const model::Model& model) {
  LazyRun run(model);
  for (search::LazyInsertion insertion(run.shared, run.team.claims, std::nullopt);
       !run.shared.has_schedule();) {
    REQUIRE_FALSE(run.shared.over());
    insertion.work();
  }
  const model::Value first = run.shared.best();
  CHECK(test::is_valid(model, run.shared.incumbent()));

  LazyRun rolled(model);
  for (search::RollingHorizon rolling(rolled.shared, rolled.team.claims, 0); !rolling.spent();) {
    rolling.work();
  }
  CHECK((!rolled.shared.has_schedule() || test::is_valid(model, rolled.shared.incumbent())));

  search::Annealer annealer(run.shared, run.team.claims, run.team.schedules.front(), 1);
  search::BookedCopy copy(run.team.claims);
  for (int move = 0; move < 40; ++move) {
    annealer.work();
    run.team.schedules.front().refresh(copy);
    REQUIRE(test::is_valid(model, copy.bookings.schedule()));
  }
  return {first, run.shared.best()};
}

/// A small random instance under tardiness, with any of the rules of a network.
model::Model tardy_model(int seed) {
  domain::Instance instance = test::micro_instance(seed);
  instance.objective = domain::Objective::tardiness;
  return rules::translate(instance);
}

}  // namespace

TEST_CASE("merging groups solves a random model as brute force does") {
  std::array<int, 2> by_regularity{};
  for (std::uint64_t seed = 0; seed < test::seeds(800); ++seed) {
    CAPTURE(seed);
    const model::Model model = test::random_model(seed);
    LazyRun run(model);
    run.merge_groups();
    const search::Outcome outcome = run.shared.outcome();
    CHECK(outcome.cost == test::brute_force(model).value_or(model::no_cutoff));
    CHECK(outcome.bound == outcome.cost);
    CHECK((!outcome.has_schedule() || test::is_valid(model, outcome.schedule)));
    by_regularity[model.is_regular() ? 1 : 0] += outcome.has_schedule() && outcome.cost > 0 ? 1 : 0;
  }
  CHECK(std::ranges::min(by_regularity) > test::seeds(40));
}

TEST_CASE("the lazy local search keeps a random model's schedule valid") {
  int searched = 0;
  for (std::uint64_t seed = 0; seed < test::seeds(800); ++seed) {
    CAPTURE(seed);
    const model::Model model = test::random_model(seed);
    if (const std::optional<model::Value> least =
            model.is_regular() ? test::brute_force(model) : std::nullopt) {
      CHECK(search_locally(model).second >= *least);
      ++searched;
    }
  }
  CHECK(searched > test::seeds(80));
}

TEST_CASE("the lazy engines agree with the tree search on railways with routes and links") {
  int with_modes = 0;
  int linked = 0;
  int improved = 0;
  for (int seed = 0; seed < test::seeds(800); ++seed) {
    CAPTURE(seed);
    const model::Model model = tardy_model(seed);
    const search::Outcome expected =
        search::solve_model(model, engine::Aim::least_cost, {.techniques = {.merging = false}});
    LazyRun run(model);
    run.merge_groups();
    CHECK(run.shared.best() == expected.cost);
    CHECK(run.shared.bound() == expected.cost);
    if (expected.has_schedule() && model.is_regular()) {
      CHECK(test::is_valid(model, run.shared.incumbent()));
      const auto [first, last] = search_locally(model);
      CHECK(last >= expected.cost);
      improved += last < first ? 1 : 0;
      linked += model.links().empty() ? 0 : 1;
      with_modes +=
          std::ranges::any_of(model.jobs(), [](const model::Job& job) { return job.modes.size() > 1; }) ? 1
                                                                                                        : 0;
    }
  }
  if (test::all_seeds) {
    CHECK(with_modes > 10);
    CHECK(linked > 10);
    CHECK(improved > 10);
  }
}
