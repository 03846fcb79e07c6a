// The Lagrangian bound on crossings. Its prices climb towards any flaw in the relaxation, so a bound that
// stays below the optimum after many iterations is good evidence that there is none.
#include "engine/lagrangian/ascent.hpp"
#include "engine/lagrangian/token_maker.hpp"
#include "instances.hpp"
#include "rules/translate.hpp"
#include "search/exact/crossing_bound.hpp"
#include "search/exact/proof.hpp"
#include "support/micro.hpp"
#include "support/oracle.hpp"
#include "support/random_model.hpp"
#include "support/seeds.hpp"

using namespace meetpass;

namespace {

namespace lagrangian = engine::lagrangian;

lagrangian::Shares shares_of(const model::Model& model, model::Value spare, model::Time grain = 1,
                             int iterations = 60) {
  lagrangian::TokenMaker maker(model, 1'000'000);
  for (const model::JobId job : model.all_jobs()) {
    if (lagrangian::band_width(model, job, spare).value_or(1000 * grain) < 1000 * grain) {
      if (std::optional<lagrangian::Band> band = lagrangian::band_of(model, job, spare, grain)) {
        maker.add(std::move(*band));
      }
    }
  }
  lagrangian::Ascent ascent(std::move(maker).finish(), 3 + static_cast<double>(spare) / 8);
  ascent.begin_round(iterations);
  while (!ascent.is_round_over()) {
    ascent.work(search::turn);
  }
  return ascent.shares();
}

model::Value crossing_bound(const std::string& yaml) {
  return shares_of(rules::translate(io::parse_instance(yaml)), 100, 1, 400).bound();
}

const std::string five_stations = R"(
headway: 2
stations: [{name: A}, {name: B}, {name: C, prayer_room: true}, {name: D}, {name: E}]
)";

}  // namespace

TEST_CASE("a meet costs two headways to the lighter train") {
  CHECK(crossing_bound(five_stations + R"(
trains:
  - {id: up, from: A, to: E, run: 10, weight: 3, depart: [0, 10]}
  - {id: down, from: E, to: A, run: 10, weight: 2, depart: [0, 10]}
)") == 2 * 4);
}

TEST_CASE("a very long headway is cut short, so that its tokens stay few") {
  CHECK(crossing_bound(R"(
headway: 25
stations: [{name: A}, {name: B}, {name: C}]
trains:
  - {id: up, from: A, to: C, run: 100, depart: [0, 10]}
  - {id: down, from: C, to: A, run: 100, depart: [0, 10]}
)") == 32);
}

TEST_CASE("an overtake costs the slow train both of the fast one's runs, and two headways") {
  CHECK(crossing_bound(five_stations + R"(
trains:
  - {id: slow, from: A, to: E, run: 30, depart: [0, 0]}
  - {id: fast, from: A, to: E, run: 5, weight: 9, depart: [32, 40]}
)") == 5 + 5 + 4);
}

TEST_CASE("a prayer stop counts, and a meet in it is free") {
  CHECK(crossing_bound(five_stations + R"(
prayers: [{name: noon, window: [15, 45], stop: 20, origin_allowance: 30, destination_allowance: 30}]
trains:
  - {id: up, from: A, to: E, run: 10, prays: true, depart: [0, 5]}
  - {id: down, from: E, to: A, run: 10, depart: [0, 10]}
)") == 20);
}

TEST_CASE("the crossings of a random model cost no more than brute force finds, in any band") {
  int raised = 0;
  for (std::uint64_t seed = 0; seed < test::seeds(800); ++seed) {
    CAPTURE(seed);
    const model::Model model = test::random_model(seed);
    if (const std::optional<model::Value> least = test::brute_force(model)) {
      const model::Value bound = shares_of(model, seed % 3 == 0 ? 2 : 30, seed % 5 == 0 ? 2 : 1).bound();
      CHECK(bound <= *least);
      raised += bound > shares_of(model, 30, 1, 1).bound() ? 1 : 0;
    }
  }
  CHECK(raised > test::seeds(800) / 20);
}

TEST_CASE("the crossings of a tiny railway cost no more than brute force finds") {
  int raised = 0;
  for (std::uint64_t seed = 0; seed < test::seeds(320); ++seed) {
    CAPTURE(seed);
    const domain::Instance instance = test::micro_instance(seed);
    if (const std::optional<test::Optimum> best = test::brute_force(instance)) {
      const model::Value bound = shares_of(rules::translate(instance), seed % 3 == 0 ? 3 : 40).bound();
      CHECK(instance.base_cost() + domain::Cost(bound) <= best->cost);
      raised += bound > 0 ? 1 : 0;
    }
  }
  CHECK(raised > (test::all_seeds ? 32 : 0));
}

TEST_CASE("the shares of a busy railway bound each part of it, alone and beside known groups") {
  model::Value bounds = 0;
  model::Value optima = 0;
  int helped = 0;
  for (std::uint64_t seed = 0; seed < test::seeds(32); ++seed) {
    CAPTURE(seed);
    const domain::Instance instance = seed % 4 == 3
                                          ? generate::network({.seed = seed, .trains = 10, .stations = 9})
                                          : test::busy_instance(seed);
    const model::Model model = rules::translate(instance);
    const search::Settings settings{.deadline = Deadline(120)};
    const search::Outcome best = search::solve_model(model, engine::Aim::least_cost, settings);
    if (!best.has_schedule()) {
      continue;
    }
    search::SharedState shared(model, engine::Aim::least_cost, settings);
    shared.offer(best.schedule);
    const model::Time grain = 1 + shared.layout().typical_length() / 32;
    const lagrangian::Shares shares = shares_of(model, 1 + best.cost / 3, grain, 150);
    CHECK(shares.bound() <= best.cost);

    search::SubsetBounds subsets(shared);
    const search::Group late{3, model.jobs().size()};
    for (search::Proof proof(shared, subsets, late, 1); !proof.spent() && !shared.over();) {
      proof.work(0, search::turn);
    }
    const lagrangian::KnownGroup known{subsets.jobs_of(late), subsets.known(late)};
    CHECK((shared.finished() || shares.bound_of(known.jobs) <= known.least));
    CHECK(shares.bound_with({&known, 1}) <= best.cost);
    helped += shares.bound_with({&known, 1}) > std::max(shares.bound(), known.least) ? 1 : 0;
    bounds += 100 * shares.bound() / std::max<model::Value>(1, best.cost);
    optima += 100;
  }
  if (test::all_seeds) {
    CHECK(3 * bounds > optima);
    CHECK(helped > 0);
  }
}

TEST_CASE("the crossings of a long line bound it far above its trains alone") {
  const model::Model model = rules::translate(generate::line({.seed = 2, .trains = 24}));
  const search::Settings settings{.deadline = Deadline(120)};
  search::SharedState shared(model, engine::Aim::least_cost, settings);
  shared.offer(search::solve_model(model, engine::Aim::any_schedule, settings).schedule);
  search::SubsetBounds bounds(shared);
  for (search::CrossingBound crossings(shared, bounds); crossings.rounds() == 0;) {
    crossings.work(search::turn);
  }
  CHECK(shared.bound() > shares_of(model, 100, 1, 1).bound() + 60);
}
