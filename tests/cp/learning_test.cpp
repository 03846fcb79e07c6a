// The learning search against branch-and-bound, which shares no reasoning with it.
#include <doctest/doctest.h>

#include "cp/tree/tree_search.hpp"
#include "engine/learning/clause_learning.hpp"
#include "engine/learning/propagation.hpp"
#include "engine/problem/formulate.hpp"
#include "generate/generate.hpp"
#include "rules/translate.hpp"
#include "verify/verify.hpp"

using namespace meetpass;

TEST_CASE("learning finds a timetable exactly when branching does") {
  int refuted_by_learning = 0;
  for (std::uint64_t seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    const domain::Instance instance =
        seed % 4 == 0
            ? generate::tiny({.seed = seed, .trains = 7})
            : generate::corridor(
                  {.seed = seed, .trains = 12, .stations = 5, .window = static_cast<int>(seed % 24)});
    const model::Model model = rules::translate(instance);
    const engine::Problem costed = *engine::formulate(model, {engine::Aim::least_cost, model.all_jobs()}, {});
    engine::SearchNode root(costed);
    engine::Lookahead lookahead(costed, {});
    const bool exists =
        root.orders.settle() &&
        cp::TreeSearch(root, {}, lookahead, {[] { return engine::no_cutoff; }}).next([] { return false; });

    const engine::Problem problem =
        *engine::formulate(model, {engine::Aim::any_schedule, model.all_jobs()}, {});
    engine::ClauseLearning search(problem, seed);
    REQUIRE(search.run(engine::no_cutoff) ==
            (exists ? engine::ClauseLearning::Outcome::found : engine::ClauseLearning::Outcome::none));
    if (exists) {
      const model::Schedule schedule = engine::schedule_of(model, problem, search.times());
      CHECK(verify::judge(instance, rules::timetable_of(instance, model, schedule)).valid());
    }
    refuted_by_learning += !exists && search.conflicts() > 1 ? 1 : 0;
  }
  CHECK(refuted_by_learning > 5);
}

TEST_CASE("forgetting clauses loses nothing that has yet to be propagated") {
  using Propagation = meetpass::engine::learning::Propagation<meetpass::engine::Value>;
  Propagation propagation(Propagation::Order::by_old_bound);
  const auto add_switch = [&] { return Propagation::Literal{2 * propagation.add_variable(0, 1), 1}; };
  const Propagation::Literal cause = add_switch();
  const Propagation::Literal effect = add_switch();
  propagation.add_clause(Propagation::Literals{cause.negated(), effect}, 0);
  for (int learnt = 0; learnt < 3000; ++learnt) {
    propagation.add_clause(Propagation::Literals{add_switch(), add_switch()}, 3);
  }
  REQUIRE(propagation.imply(cause, {}));
  propagation.forget();
  REQUIRE(propagation.propagate(~std::uint64_t{0}));
  CHECK(propagation.trail.holds(effect));
}
