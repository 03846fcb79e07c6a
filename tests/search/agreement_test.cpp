// The searches against brute force, against each other, and against themselves with a technique switched off.
#include "instances.hpp"
#include "support/micro.hpp"
#include "support/oracle.hpp"
#include "support/seeds.hpp"

using namespace meetpass;

TEST_CASE("solve and check agree with brute force under every strategy") {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < test::seeds(300); ++seed) {
    CAPTURE(seed);
    const domain::Instance instance = test::micro_instance(seed);
    const std::optional<test::Optimum> truth = test::brute_force(instance);
    const std::int64_t expected = truth ? truth->cost.count() : -1;
    feasible += truth ? 1 : 0;
    CHECK(test::optimum(instance, test::patient({"local-search", "lazy-resources"})) == expected);
    for (const search::Strategy strategy : test::strategies) {
      CHECK(test::optimum(instance, test::patient(strategy)) == expected);
      CHECK(search::check(instance, test::patient(strategy)).status ==
            (truth ? domain::Status::feasible : domain::Status::infeasible));
    }
  }
  if (test::all_seeds) {
    CHECK(feasible > 100);
  }
  CHECK(feasible < 280);
}

TEST_CASE("the least widening is that of brute force") {
  int widened = 0;
  for (std::uint64_t seed = 0; seed < test::seeds(60); ++seed) {
    CAPTURE(seed);
    const domain::Instance instance = test::micro_instance(seed);
    const std::optional<test::Optimum> truth = test::brute_force_widening(instance);
    const domain::Result result = search::least_widening(instance, test::patient());
    CHECK(result.status == (truth ? domain::Status::optimal : domain::Status::infeasible));
    CHECK((!truth || result.objective == truth->cost));
    widened += truth && truth->cost.count() > 0 ? 1 : 0;
  }
  if (test::all_seeds) {
    CHECK(widened > 2);
  }
}

TEST_CASE("no technique changes an optimum, or cuts off a best timetable") {
  for (std::uint64_t seed = 0; seed < test::seeds(48); ++seed) {
    CAPTURE(seed);
    const domain::Instance instance =
        seed < 24 ? test::busy_instance(seed) : generate::tiny({.seed = seed, .trains = 7});
    const domain::Result bare = search::solve(
        instance, test::patient({"suffix-bounds", "symmetry", "additive-bound", "root-resources",
                                 "local-search", "merging", "crossings", "ceilings"}));
    const std::int64_t expected = bare.objective.value_or(domain::Cost(-1)).count();
    CHECK(test::optimum(instance) == expected);
    CHECK(test::optimum(instance, test::patient({"lookahead", "local-search"})) == expected);
    CHECK(test::optimum(instance, test::patient(search::Strategy::intervals)) == expected);
    if (bare.has_timetable()) {
      search::Options watched = test::patient({"local-search"});
      watched.witness = bare.timetable;
      CHECK(test::optimum(instance, watched) == expected);
      watched.strategy = search::Strategy::intervals;
      CHECK(test::optimum(instance, watched) == expected);
    }
  }
}

TEST_CASE("keeping twins in order loses no optimum") {
  int twins = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    domain::Instance instance = generate::tiny({.seed = seed, .trains = 3});
    for (int copy = 0; copy < 2; ++copy) {
      domain::Train twin = instance.trains[0];
      twin.id += "-" + std::to_string(copy);
      twin.depart.min += domain::Duration(static_cast<std::int64_t>((seed + copy) % 3));
      twin.depart.max =
          twin.depart.min + domain::Duration(static_cast<std::int64_t>(20 + seed % 5 * 10 * copy));
      instance.trains.push_back(twin);
    }
    const std::int64_t expected = test::optimum(instance, test::patient({"symmetry"}));
    CHECK(test::optimum(instance, test::patient({"local-search"})) == expected);
    twins += expected >= 0 ? 1 : 0;
  }
  CHECK(twins > 40);
}

TEST_CASE("threads share a proof and reach the same optimum") {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    CAPTURE(seed);
    const domain::Instance instance = generate::corridor({.seed = seed, .trains = 12});
    search::Options options = test::patient();
    options.threads = 3;
    const std::int64_t alone = test::optimum(instance);
    CHECK(test::optimum(instance, options) == alone);
    options.strategy = search::Strategy::intervals;
    CHECK(test::optimum(instance, options) == alone);
  }
}
