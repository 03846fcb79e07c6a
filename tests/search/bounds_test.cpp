// The bounds on the way to a proof: they are true, and a false one is an error and never an "optimal".
#include <thread>

#include "instances.hpp"
#include "meetpass/errors.hpp"
#include "rules/translate.hpp"
#include "search/exact/group_bound.hpp"
#include "support/random_model.hpp"
#include "support/seeds.hpp"

using namespace meetpass;

TEST_CASE("every bound on the way is true, and the bound rises before the end") {
  int raised = 0;
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    CAPTURE(seed);
    const domain::Instance instance = test::busy_instance(seed);
    const std::int64_t expected = test::optimum(instance) - instance.base_cost().count();
    if (expected < 0) {
      continue;
    }
    const model::Model model = rules::translate(instance);
    const search::Settings settings{.deadline = Deadline(120)};
    search::SharedState shared(model, engine::Aim::least_cost, settings);
    search::SubsetBounds bounds(shared);
    search::GroupBound groups(shared, bounds);
    search::Proof proof(shared, bounds, {0, model.jobs().size()}, 1);
    while (!shared.over()) {
      groups.work(50'000);
      proof.work(0, 50'000);
      CHECK(shared.outcome().bound <= expected);
      raised += !shared.finished() && shared.outcome().bound > 0 ? 1 : 0;
    }
    CHECK(shared.best() == expected);
  }
  CHECK(raised > 16);
}

TEST_CASE("a bound above the cost of a schedule is an internal error") {
  const model::Model model = rules::translate(generate::corridor({.seed = 1, .trains = 8}));
  const search::Outcome best = search::solve_model(model, engine::Aim::least_cost, {});
  const search::Settings settings;
  search::SharedState shared(model, engine::Aim::least_cost, settings);
  search::SubsetBounds bounds(shared);
  const search::Group half{4, 8};
  const model::Value halfs_cost = search::cost_of(model, best.schedule, bounds.jobs_of(half));
  REQUIRE(halfs_cost + 1 < best.cost);

  SUBCASE("where the bound of a subset is above the whole cost") {
    shared.offer(best.schedule);
    CHECK_THROWS_AS(bounds.record(half, best.cost + 1), InternalError);
  }
  SUBCASE("where it is above only that subset's part of the cost") {
    shared.offer(best.schedule);
    CHECK_NOTHROW(bounds.record(half, halfs_cost));
    CHECK_THROWS_AS(bounds.record(half, halfs_cost + 1), InternalError);
  }
  SUBCASE("where the schedule comes after the bound") {
    bounds.record(half, halfs_cost + 1);
    shared.offer(best.schedule);
    CHECK_THROWS_AS(bounds.audit(), InternalError);
  }
  SUBCASE("where the schedule comes after a bound on the whole") {
    shared.prove(best.cost + 1);
    CHECK_THROWS_AS(shared.offer(best.schedule), InternalError);
  }
}

TEST_CASE("rising ceilings are true bounds on a random model, and end at what brute force finds") {
  int ceilings = 0;
  for (std::uint64_t seed = 0; seed < test::seeds(320); ++seed) {
    CAPTURE(seed);
    const model::Model model = test::random_model(seed);
    const std::optional<model::Value> least = test::brute_force(model);
    if (!least) {
      continue;
    }
    const search::Settings settings{.deadline = Deadline(120)};
    search::SharedState shared(model, engine::Aim::least_cost, settings);
    shared.offer(search::solve_model(model, engine::Aim::any_schedule, settings).schedule);
    search::SubsetBounds bounds(shared);
    for (search::Proof proof(shared, bounds, {0, model.jobs().size()}, 1, false); !shared.over();) {
      proof.work(0, 1);
      CHECK(shared.bound() <= *least);
      ceilings += proof.bound() > 0 && !shared.finished() ? 1 : 0;
    }
    CHECK(shared.best() == *least);
  }
  CHECK(ceilings > test::seeds(320) / 8);
}

TEST_CASE("threads hand each other branches of one proof, and lose none") {
  for (const bool staged : {true, false}) {
    CAPTURE(staged);
    const model::Model model = rules::translate(generate::corridor({.seed = 3, .trains = 10}));
    const search::Settings settings{.deadline = Deadline(120)};
    search::SharedState shared(model, engine::Aim::least_cost, settings);
    shared.offer(search::solve_model(model, engine::Aim::any_schedule, settings).schedule);
    search::SubsetBounds bounds(shared);
    search::Proof proof(shared, bounds, {0, model.jobs().size()}, 3, staged);
    // They take short turns at first, so that they share however the system schedules them.
    while (proof.handed_over() < 6 && !shared.over()) {
      for (int thread = 0; thread < 3; ++thread) {
        proof.work(thread, 20'000);
      }
    }
    REQUIRE_FALSE(shared.over());
    {
      std::array<std::jthread, 3> threads;
      for (int thread = 0; thread < 3; ++thread) {
        threads[thread] = std::jthread([&, thread] {
          while (!shared.over()) {
            proof.work(thread, 20'000);
          }
        });
      }
    }
    CHECK(shared.bound() == search::solve_model(model, engine::Aim::least_cost, settings).cost);
    CHECK(shared.best() == shared.bound());
  }
}
