// What the translation recognises, and the heuristics on its models. On problems this small a search ends
// with a proof before any heuristic has run, so each is called here by itself.
#include "displib/translation.hpp"

#include <doctest/doctest.h>

#include "displib/checker.hpp"
#include "search/lazy/lazy_worker.hpp"
#include "support/seeds.hpp"
#include "support/tiny_dispatch.hpp"

namespace meetpass::displib {
namespace {

/// Trains that each take one of two tracks. The second takes this much longer.
Problem two_tracks(int trains, std::int64_t longer) {
  const std::vector<Operation> train{{.successors = {1, 2}},
                                     {.min_duration = 5, .resources = {{0, 0}}, .successors = {3}},
                                     {.min_duration = 5 + longer, .resources = {{1, 0}}, .successors = {3}},
                                     {}};
  return {std::vector(trains, train), {}, {"one", "other"}};
}

TEST_CASE("like tracks are one cumulative resource, and unlike ones keep their own too") {
  const Problem like = two_tracks(3, 0);
  const Translation pooled(like);
  REQUIRE(pooled.model().cumulatives().size() == 1);
  CHECK(pooled.model().cumulatives().front().capacity == 2);
  CHECK(pooled.model().jobs().front().constraints.disjunctive_uses.empty());

  const Problem unlike = two_tracks(3, 1);
  const Translation apart(unlike);
  CHECK(apart.model().jobs().front().constraints.cumulative_uses.size() == 1);
  CHECK(apart.model().jobs().front().constraints.disjunctive_uses.size() == 2);

  Problem shared_track = two_tracks(3, 0);
  shared_track.trains.push_back({{.resources = {{1, 0}}, .successors = {1}}, {}});
  CHECK(Translation(shared_track).model().jobs().front().constraints.disjunctive_uses.size() == 2);
}

TEST_CASE("every schedule of the rolling horizon and of annealing is a solution") {
  int rolled = 0;
  int improved = 0;
  for (int seed = 0; seed < test::seeds(400); ++seed) {
    CAPTURE(seed);
    const Problem problem = test::tiny_dispatch(seed);
    if (!test::brute_force(problem)) {
      continue;
    }
    const Translation translation(problem);
    const auto check = [&](const model::Schedule& schedule) {
      const Verdict verdict = judge(problem, translation.solution_of(schedule));
      REQUIRE(verdict.valid());
      CHECK(verdict.objective <= translation.model().cost(schedule));
    };
    const search::Settings settings{.deadline = Deadline(60)};
    search::SharedState first(translation.model(), search::Aim::least_cost, settings);
    search::LazyTeam team(first, 1);
    for (search::LazyInsertion insertion(first, team.claims, std::nullopt); !insertion.is_done();) {
      REQUIRE_FALSE(settings.deadline.passed());
      insertion.work();
    }
    const search::Value inserted = first.best();

    // Two annealers take turns on one schedule, and each catches up with the other's moves.
    search::CommonSchedule& common = team.schedules.front();
    search::Annealer one(first, team.claims, common, 1);
    search::Annealer other(first, team.claims, common, 2);
    search::BookedCopy copy(team.claims);
    for (int move = 0; move < 60; ++move) {
      (move % 3 == 0 ? one : other).work();
      common.refresh(copy);
      check(copy.bookings.schedule());
    }
    improved += first.best() < inserted ? 1 : 0;

    search::SharedState second(translation.model(), search::Aim::least_cost, settings);
    for (search::RollingHorizon rolling(second, team.claims, 0); !rolling.spent();) {
      rolling.work();
    }
    if (second.has_schedule()) {
      check(second.incumbent());
      ++rolled;
    }
  }
  CHECK(rolled > test::seeds(160));
  CHECK(improved > test::seeds(400) / 50);
}

TEST_CASE("a move from an old copy of the common schedule counts only if it still fits") {
  Problem problem;
  problem.resources = {"block"};
  problem.trains.assign(
      2, {{.successors = {1}}, {.min_duration = 10, .resources = {{0, 0}}, .successors = {2}}, {}});
  const auto entering_at = [](std::int64_t one, std::int64_t other) {
    Solution solution{
        0, {{0, 0, 0}, {0, 1, 0}, {one, 0, 1}, {one + 10, 0, 2}, {other, 1, 1}, {other + 10, 1, 2}}};
    std::ranges::stable_sort(solution.events, {}, &Event::time);
    return solution;
  };
  const Translation translation(problem);
  const search::Settings settings;
  search::SharedState shared(translation.model(), search::Aim::least_cost, settings);
  shared.offer(translation.schedule_of(entering_at(100, 200)).value());
  search::LazyTeam team(shared, 1);
  search::CommonSchedule& common = team.schedules.front();
  const auto move_of = [&](int train, const Solution& solution) {
    const model::JobId job(train);
    return search::Changes{{job, translation.schedule_of(solution).value()[job]}};
  };
  std::vector<search::BookedCopy> copies(3, search::BookedCopy(team.claims));
  for (search::BookedCopy& copy : copies) {
    common.refresh(copy);
  }
  CHECK(common.commit(copies[0], move_of(0, entering_at(20, 200)), 0));
  CHECK_FALSE(common.commit(copies[1], move_of(1, entering_at(100, 25)), 0));
  CHECK(common.commit(copies[2], move_of(1, entering_at(100, 50)), 0));
  CHECK(translation.solution_of(copies[2].bookings.schedule()) == entering_at(20, 50));
}

}  // namespace
}  // namespace meetpass::displib
