// The search against values that other solvers found.
#include <doctest/doctest.h>

#include "io/instance/instance_file.hpp"
#include "search/search.hpp"
#include "support/seeds.hpp"
#include "support/shared.hpp"
#include "verify/verify.hpp"

namespace meetpass {
namespace {

using domain::Status;

/// With assertions on, which is how the sanitizers build, only the quick instances are solved.
const std::vector<std::string> proofs =
    test::all_seeds
        ? std::vector<std::string>{"tiny/",     "railway/",      "paper/", "corridor/",
                                   "junction/", "losses/badrud", "tight/"}
        : std::vector<std::string>{
              "tiny/",      "railway/", "paper/badrud", "junction/junction-01", "corridor/corridor-0",
              "tight/tight"};

/// No limit that a sound search comes near, but a broken one does not hang the tests.
search::Options patient(search::Strategy strategy = search::Strategy::tuned) {
  return {.deadline = Deadline(600), .strategy = strategy};
}

std::int64_t plain(std::optional<domain::Cost> cost) {
  return cost.value_or(domain::Cost(-1)).count();
}

/// `solve` and `check` must settle every instance under `prefix` as it is listed.
void check_settled(const std::string& prefix, search::Strategy strategy = search::Strategy::tuned) {
  for (const test::Expected& row : test::expected(prefix)) {
    CAPTURE(row.name);
    REQUIRE((row.status == "optimal" || row.status == "infeasible"));
    const bool fits = row.status == "optimal";
    const domain::Instance instance = io::read_instance(row.path);
    const domain::Result best = search::solve(instance, patient(strategy));
    CHECK(best.status == (fits ? Status::optimal : Status::infeasible));
    CHECK(plain(best.objective) == row.upper.value_or(-1));
    CHECK(search::check(instance, patient(strategy)).status ==
          (fits ? Status::feasible : Status::infeasible));
  }
}

TEST_CASE("the reference instances give their listed status and value") {
  for (const std::string& prefix : proofs) {
    check_settled(prefix);
  }
}

TEST_CASE("the interval search gives the listed status and value too") {
  for (const std::string& prefix : proofs) {
    // It learns no clauses, and so takes long over some brinks.
    check_settled(prefix == "tight/" ? "tight/tight" : prefix, search::Strategy::intervals);
  }
}

TEST_CASE("SINTEF's cases give their published optima" * doctest::test_suite("sintef")) {
  check_settled("sintef/orig-b");
}

TEST_CASE("on a whole line, no timetable beats the listed bound, and no bound exceeds the listed timetable") {
  for (const test::Expected& row : test::expected("line/")) {
    CAPTURE(row.name);
    const domain::Instance instance = io::read_instance(row.path);
    const domain::Result first = search::check(instance, patient());
    REQUIRE(first.has_timetable());
    // What follows holds wherever the search is cut short, so the speed of the machine does not matter.
    const domain::Result result =
        search::solve(instance, {.deadline = Deadline(2), .start = first.timetable});
    REQUIRE(result.has_timetable());
    CHECK(verify::judge(instance, result.timetable).objective == result.objective);
    CHECK(plain(result.objective) >= row.lower.value_or(-1));
    CHECK(plain(result.bound) >= row.lower.value_or(-1));
    CHECK(plain(result.bound) <= row.upper.value_or(-1));
    CHECK(plain(result.bound) <= plain(result.objective));
  }
}

}  // namespace
}  // namespace meetpass
