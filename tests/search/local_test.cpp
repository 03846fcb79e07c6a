// Construction and local search: they keep every rule, mostly find the best, and prove nothing.
#include <thread>

#include "engine/local/construction.hpp"
#include "instances.hpp"
#include "rules/translate.hpp"
#include "search/local/improver.hpp"
#include "search/local/insertion.hpp"
#include "support/random_model.hpp"
#include "support/seeds.hpp"
#include "verify/verify.hpp"

using namespace meetpass;

namespace {

std::optional<model::Schedule> constructed(const engine::Layout& layout, std::uint64_t seed) {
  engine::Construction construction(layout, {}, seed);
  construction.work(500'000);
  return construction.is_complete() ? std::optional(construction.schedule()) : std::nullopt;
}

}  // namespace

TEST_CASE("construction and local search keep every rule, and reach most small optima") {
  int feasible = 0;
  int built = 0;
  int best = 0;
  for (std::uint64_t seed = 0; seed < 250; ++seed) {
    CAPTURE(seed);
    const domain::Instance instance = generate::tiny({.seed = seed});
    const std::int64_t expected = test::optimum(instance);
    feasible += expected >= 0 ? 1 : 0;
    const model::Model model = rules::translate(instance);
    const search::Settings settings;
    search::SharedState shared(model, engine::Aim::least_cost, settings);
    REQUIRE(shared.layout().all_routable());
    if (const std::optional<model::Schedule> first = constructed(shared.layout(), seed)) {
      ++built;
      CHECK(verify::judge(instance, rules::timetable_of(instance, model, *first)).valid());
      shared.offer(*first);
      search::CommonSchedule common(shared, search::Improver::cycles_for(model));
      const std::vector<model::JobId> jobs = model.all_jobs();
      search::Improver(shared, common, {jobs}, seed).work(1'000'000);
      const verify::Verdict verdict =
          verify::judge(instance, rules::timetable_of(instance, model, shared.incumbent()));
      CHECK(verdict.valid());
      CHECK(verdict.objective == instance.base_cost() + domain::Cost(shared.best()));
      best += verdict.objective == domain::Cost(expected) ? 1 : 0;
      CHECK(shared.outcome().bound == 0);
    }
  }
  CHECK(built > feasible * 9 / 10);
  CHECK(best > built * 9 / 10);
}

TEST_CASE("construction alone places every train of a crowded network") {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    const domain::Instance instance = generate::network({.seed = seed, .trains = 200, .stations = 60});
    const model::Model model = rules::translate(instance);
    const engine::Layout layout(model);
    engine::Construction construction(layout, {}, seed);
    construction.work(3'000'000'000);
    REQUIRE(construction.is_complete());
    CHECK(verify::judge(instance, rules::timetable_of(instance, model, construction.schedule())).valid());
  }
}

TEST_CASE("every move on a random model leaves a valid schedule") {
  int built = 0;
  int repaired_with_links = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    const model::Model model = test::random_model(seed);
    const search::Outcome first = search::solve_model(model, engine::Aim::any_schedule, {});
    const search::Settings settings;
    search::SharedState shared(model, engine::Aim::least_cost, settings);
    if (shared.layout().all_routable()) {
      const std::optional<model::Schedule> schedule = constructed(shared.layout(), seed);
      CHECK((!schedule || test::is_valid(model, *schedule)));
      built += schedule ? 1 : 0;
    }
    if (!first.has_schedule()) {
      continue;
    }
    engine::PartialSchedule current(model);
    current.become(first.schedule);
    Random random(seed);
    search::Repair repair(shared);
    engine::Router router(shared.layout());
    for (int move = 0; move < 6; ++move) {
      for (const auto& [job, times] :
           repair.propose(current, pick_job(current, random), move % 2 * 10, random).changes) {
        current.remove(job);
        current.add(job, times);
      }
      REQUIRE(test::is_valid(model, current.schedule()));
      if (const model::JobId job = pick_job(current, random); shared.layout().is_routable(job)) {
        const model::Times old = current.remove(job);
        if (!router.place(current, job, model::no_cutoff, random)) {
          current.add(job, old);
        }
        REQUIRE(test::is_valid(model, current.schedule()));
      }
    }
    repaired_with_links += !model.links().empty() && current.cost() < first.cost ? 1 : 0;
  }
  CHECK(built > 300);
  CHECK(repaired_with_links > 10);
}

TEST_CASE("insertion places jobs of any shape, round those of a start, and proves nothing") {
  int feasible = 0;
  int built = 0;
  int beyond_router = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    const model::Model model = test::random_model(seed);
    const search::Outcome known = search::solve_model(model, engine::Aim::any_schedule, {});
    feasible += known.has_schedule() ? 1 : 0;
    search::Settings settings{.strategy =
                                  seed % 3 == 0 ? search::Strategy::tuned : search::Strategy::intervals};
    if (known.has_schedule() && seed % 2 == 0) {
      settings.start = known.schedule;
      settings.start->front() = {};
    }
    search::SharedState shared(model, engine::Aim::least_cost, settings);
    search::Insertion insertion(shared, seed);
    for (int attempt = 0; attempt < 20 && insertion.waiting() > 0; ++attempt) {
      insertion.work();
    }
    CHECK(shared.outcome().bound == 0);
    if (shared.has_schedule()) {
      CHECK(test::is_valid(model, shared.incumbent()));
      ++built;
      beyond_router += shared.layout().all_routable() ? 0 : 1;
    }
  }
  CHECK(built > feasible * 98 / 100);
  CHECK(beyond_router > 100);
}

TEST_CASE("threads that improve one schedule keep it valid, and add up their gains") {
  for (const domain::Instance& instance : {generate::line({.seed = 1, .trains = 30}),
                                           generate::network({.seed = 1, .trains = 120, .stations = 30})}) {
    const model::Model model = rules::translate(instance);
    const search::Settings settings;
    search::SharedState shared(model, engine::Aim::least_cost, settings);
    shared.offer(search::solve_model(model, engine::Aim::any_schedule, settings).schedule);
    const model::Value first = shared.best();
    search::CommonSchedule common(shared, search::Improver::cycles_for(model));
    const std::vector<model::JobId> jobs = model.all_jobs();
    std::array<std::jthread, 3> threads;
    for (int thread = 0; thread < 3; ++thread) {
      threads[thread] = std::jthread([&, thread] {
        search::Improver(shared, common, {jobs, thread, 3}, thread).work(test::seeds(48) * search::turn);
      });
    }
    threads = {};
    const verify::Verdict verdict =
        verify::judge(instance, rules::timetable_of(instance, model, shared.incumbent()));
    CHECK(verdict.valid());
    CHECK(verdict.objective == instance.base_cost() + domain::Cost(shared.best()));
    CHECK(shared.best() < first);
  }
}

TEST_CASE("cycles grow, and only one that is told of a deadline stretches its last to it") {
  search::Cycles counted(100, 2);
  CHECK(counted.season(50).phase == 0.5);
  CHECK(counted.season(100).cycle == 1);
  CHECK(counted.season(200).phase == 0.5);
  CHECK_FALSE(counted.season(300).is_last);

  search::Cycles timed(100, 1e15);
  timed.end_at(Deadline(1000));
  CHECK_FALSE(timed.season(99).is_last);
  std::this_thread::sleep_for(std::chrono::microseconds(1));
  timed.season(100);
  CHECK(timed.season(101).is_last);
}
