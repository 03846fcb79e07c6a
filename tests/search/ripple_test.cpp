// Annealing by ripples: it keeps every rule at any heat, finds good schedules, and lets threads pool.
#include "engine/local/fits.hpp"
#include "engine/ripple/annealing.hpp"
#include "instances.hpp"
#include "rules/translate.hpp"
#include "search/local/rippler.hpp"
#include "support/random_model.hpp"
#include "support/seeds.hpp"
#include "verify/verify.hpp"

using namespace meetpass;

namespace {

/// A model's first schedule, which ripples then change.
class Pond {
 public:
  Pond(const model::Model& model, std::uint64_t seed) : layout_(model), current_(model), random_(seed) {
    const search::Outcome first = search::solve_model(model, engine::Aim::any_schedule, {});
    if (first.has_schedule()) {
      current_.become(first.schedule);
    }
  }

  [[nodiscard]] bool has_schedule() const { return current_.placed() > 0; }
  [[nodiscard]] const engine::PartialSchedule& current() const { return current_; }

  /// Cools from this many typical costs, with about this share of the jobs moving. Gives whether any did.
  bool anneal(double heat, int sweeps, int percent) {
    std::vector<model::JobId> moving = layout_.model().all_jobs();
    std::erase_if(moving, [&](model::JobId job) {
      return !engine::ripple::can_move(layout_, job) || !random_.chance(percent);
    });
    engine::ripple::Annealing annealing(layout_, current_, moving);
    for (int left = sweeps; left > 0; --left) {
      annealing.sweep(annealing.typical_cost() * heat * left / sweeps, random_);
    }
    const model::Schedule before = current_.schedule();
    for (const auto& [job, times] : annealing.times()) {
      current_.set(job, times);
    }
    CHECK(annealing.cost() == current_.cost());
    return current_.schedule() != before;
  }

 private:
  engine::Layout layout_;
  engine::PartialSchedule current_;
  Random random_;
};

/// Hot and cold, with all trains and with some. Gives whether the timetable ever changed.
bool stays_valid(const domain::Instance& instance, std::uint64_t seed, int rounds) {
  const model::Model model = rules::translate(instance);
  Pond pond(model, seed);
  bool moved = false;
  for (int round = 0; round < rounds && pond.has_schedule(); ++round) {
    moved = pond.anneal(round % 3 == 2 ? 0.1 : 10, 1 + round % 7, round % 2 == 0 ? 100 : 60) || moved;
    const verify::Verdict verdict =
        verify::judge(instance, rules::timetable_of(instance, model, pond.current().schedule()));
    REQUIRE(verdict.valid());
    CHECK(verdict.objective == instance.base_cost() + domain::Cost(pond.current().cost()));
  }
  return moved;
}

}  // namespace

TEST_CASE("ripples keep a random model's schedule valid") {
  int moved = 0;
  for (int seed = 0; seed < test::seeds(2000); ++seed) {
    CAPTURE(seed);
    const model::Model model = test::random_model(seed);
    Pond pond(model, seed);
    for (int round = 0; round < 4 && pond.has_schedule(); ++round) {
      moved += pond.anneal(10, 1 + 2 * round, round % 2 == 0 ? 100 : 60) ? 1 : 0;
      REQUIRE(test::is_valid(model, pond.current().schedule()));
    }
  }
  CHECK(moved > test::seeds(600));
}

TEST_CASE("ripples keep every rule of a small instance") {
  int moved = 0;
  for (int seed = 0; seed < test::seeds(600); ++seed) {
    CAPTURE(seed);
    moved += stays_valid(generate::tiny({.seed = static_cast<std::uint64_t>(seed), .trains = 3 + seed % 4}),
                         seed, 8)
                 ? 1
                 : 0;
  }
  CHECK(moved > test::seeds(160));
}

TEST_CASE("ripples keep every rule of a busy line or network") {
  for (std::uint64_t seed = 0; seed < static_cast<std::uint64_t>(test::seeds(8)); ++seed) {
    CAPTURE(seed);
    CHECK(stays_valid(test::busy_instance(seed), seed, 14));
    CHECK(stays_valid(
        generate::line(
            {.seed = seed, .trains = 20, .stations = 15, .seconds = seed % 2 == 1, .shared_tracks = 30}),
        seed, 14));
    CHECK(stays_valid(generate::network({.seed = seed, .trains = 40, .stations = 15}), seed, 14));
  }
}

TEST_CASE("ripples alone close nine tenths of the gap from a first timetable to the optimum") {
  model::Value gap_at_first = 0;
  model::Value gap = 0;
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    const model::Model model = rules::translate(generate::corridor({.seed = seed, .trains = 8}));
    const model::Value optimum = search::solve_model(model, engine::Aim::least_cost, {}).cost;
    Pond pond(model, seed);
    REQUIRE(pond.has_schedule());
    model::Value least = pond.current().cost();
    gap_at_first += least - optimum;
    for (int round = 0; round < 3; ++round) {
      pond.anneal(1, 90, 100);
      least = std::min(least, pond.current().cost());
    }
    CHECK(least >= optimum);
    gap += least - optimum;
  }
  CHECK(gap < gap_at_first / 10);
}

TEST_CASE("the ripples in two stretches of a week fit together, and their gains add up") {
  const model::Model model =
      rules::translate(generate::line({.seed = 1, .trains = 24, .stations = 12, .days = 7}));
  const search::Settings settings;
  search::SharedState shared(model, engine::Aim::least_cost, settings);
  std::vector<model::JobId> order = model.all_jobs();
  std::ranges::stable_sort(order, {}, [&](model::JobId job) { return model.job(job).windows.front().min; });
  const search::Rippler rippler(shared, order);
  REQUIRE(rippler.suits());
  REQUIRE(rippler.most_parts() >= 2);

  const Pond pond(model, 0);
  engine::PartialSchedule pooled = pond.current();
  Random random(0);
  // The second stretch goes round the end of the week.
  for (const std::size_t first : {order.size() / 4, order.size() / 4 * 3}) {
    const model::Value before = pooled.cost();
    for (const auto& [job, times] :
         rippler.propose(pond.current(), {first, order.size() / 2}, 0, random).changes) {
      CHECK(pooled.schedule()[job] == pond.current().schedule()[job]);
      pooled.set(job, times);
    }
    CHECK(pooled.cost() < before);
  }
  CHECK(std::ranges::all_of(order, [&](model::JobId job) { return engine::fits(pooled, job); }));
}
