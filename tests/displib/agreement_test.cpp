// The translation and the search against the brute force.
#include <doctest/doctest.h>

#include "displib/checker.hpp"
#include "displib/solve.hpp"
#include "support/seeds.hpp"
#include "support/tiny_dispatch.hpp"

namespace meetpass::displib {
namespace {

TEST_CASE("solve and check agree with the brute force") {
  for (int seed = 0; seed < test::seeds(400); ++seed) {
    CAPTURE(seed);
    const Problem problem = test::tiny_dispatch(seed);
    const std::optional<Solution> best = test::brute_force(problem);
    const search::Value least = best ? best->objective_value : search::no_cutoff;
    const search::Settings settings{.deadline = Deadline(60), .threads = seed % 8 == 0 ? 2 : 1};
    const Answer any = solve(problem, search::Aim::any_schedule, settings, nullptr, {});
    CHECK(any.solution.has_value() == best.has_value());
    CHECK((best ? any.bound <= least : any.bound == least));

    const Solution* start = seed % 3 == 0 && any.solution ? &*any.solution : nullptr;
    const Answer answer = solve(problem, search::Aim::least_cost, settings, start, {});
    CHECK(answer.cost == least);
    CHECK(answer.bound == least);
    if (answer.solution) {
      CHECK(judge(problem, *answer.solution).objective == least);
    }
    if (best) {
      // However soon a search ends, it does not lose its start.
      CHECK(solve(problem, search::Aim::least_cost, {.deadline = Deadline(0)}, &*best, {}).cost == least);
    }
  }
}

TEST_CASE("a problem without trains has the empty solution") {
  const Answer answer = solve({}, search::Aim::least_cost, {}, nullptr, {});
  CHECK(answer.solution == Solution());
  CHECK(answer.bound == 0);
}

}  // namespace
}  // namespace meetpass::displib
