// The brute force, the checker and the rules as they are written must all agree.
#include <doctest/doctest.h>

#include <algorithm>
#include <map>

#include "base/random.hpp"
#include "displib/checker.hpp"
#include "displib/files.hpp"
#include "support/seeds.hpp"
#include "support/tiny_dispatch.hpp"

namespace meetpass::displib {
namespace {

/// The five rules word for word, over every pair of events.
bool keeps_the_rules(const Problem& problem, const std::vector<Event>& events) {
  const auto operation_at = [&](auto event) -> auto& {
    return problem.trains[event->train][event->operation];
  };
  std::size_t entries = 0;
  for (auto a = events.begin(); a != events.end(); ++a) {
    const Operation& operation = operation_at(a);
    const auto end = std::ranges::find(a + 1, events.end(), a->train, &Event::train);
    const bool is_first = std::ranges::find(events, a->train, &Event::train) == a;
    entries += is_first && a->operation == 0 ? 1 : 0;
    if (a->time < operation.start_lb || a->time > operation.start_ub.value_or(a->time) ||
        (end == events.end() ? !operation.successors.empty()
                             : std::ranges::count(operation.successors, end->operation) == 0 ||
                                   end->time < a->time + operation.min_duration)) {
      return false;
    }
    for (auto b = a + 1; b != events.end(); ++b) {
      for (const ResourceUse& use : operation.resources) {
        if (b->train != a->train &&
            std::ranges::count(operation_at(b).resources, use.resource, &ResourceUse::resource) > 0 &&
            (end >= b || b->time < end->time + use.release_time)) {
          return false;
        }
      }
    }
  }
  return entries == problem.trains.size() && std::ranges::is_sorted(events, {}, &Event::time);
}

/// Moves, retimes or reroutes one event.
void disturb(const Problem& problem, std::vector<Event>& events, Random& random) {
  const int k = random.below(events.size());
  const int kind = random.below(4);
  if (kind == 0) {
    std::swap(events[k], events[std::max(k - 1, 0)]);
  } else if (kind == 1) {
    events[k].operation = random.below(problem.trains[events[k].train].size());
  } else {
    events[k].time = std::max<std::int64_t>(0, events[k].time + random.between(-2, 2));
    if (kind == 2) {
      std::ranges::stable_sort(events, {}, &Event::time);
    }
  }
}

/// The least cost of any list that goes on from `list`. It knows no rule, and asks the checker at each time.
std::optional<std::int64_t> least_by_asking(const Problem& problem, Solution& list) {
  if (const Verdict verdict = judge(problem, list); verdict.valid()) {
    return verdict.objective;
  }
  std::optional<std::int64_t> least;
  const std::int64_t now = list.events.empty() ? 0 : list.events.back().time;
  for (int train = 0; train < std::ssize(problem.trains); ++train) {
    for (int operation = 0; operation < std::ssize(problem.trains[train]); ++operation) {
      for (list.events.push_back({now, train, operation}); list.events.back().time <= horizon(problem);
           ++list.events.back().time) {
        const Verdict verdict = judge(problem, list);
        if (verdict.valid() || !verdict.violations.front().event) {
          const std::optional<std::int64_t> cost = least_by_asking(problem, list);
          least = cost && *cost < least.value_or(*cost + 1) ? cost : least;
          break;
        }
        if (std::ranges::any_of(verdict.violations, [](const Violation& one) {
              return one.event && (one.rule == "route" || one.rule == "resource");
            })) {
          break;
        }
      }
      list.events.pop_back();
    }
  }
  return least;
}

TEST_CASE("the brute force's optimum passes the checker, and no valid list near it is cheaper") {
  std::map<std::string, int> seen;
  for (int seed = 0; seed < test::seeds(400); ++seed) {
    CAPTURE(seed);
    const Problem problem = test::tiny_dispatch(seed);
    const std::optional<Solution> best = test::brute_force(problem);
    ++seen[best ? "feasible" : "infeasible"];
    if (!best) {
      continue;
    }
    REQUIRE(judge(problem, *best).valid());
    REQUIRE(judge(problem, *best).objective == best->objective_value);
    REQUIRE(best->events.back().time <= horizon(problem));
    Random random(seed);
    Solution walked = *best;
    for (int step = 0; step < 40; ++step) {
      Solution next = walked;
      disturb(problem, next.events, random);
      const Verdict verdict = judge(problem, next);
      REQUIRE(verdict.valid() == keeps_the_rules(problem, next.events));
      ++seen[verdict.valid() ? "valid" : verdict.violations.front().rule];
      if (verdict.valid()) {
        REQUIRE(verdict.objective >= best->objective_value);
        walked = next;
      }
    }
  }
  for (const std::string kind :
       {"feasible", "infeasible", "valid", "order", "route", "window", "duration", "resource", "release"}) {
    CAPTURE(kind);
    CHECK((seen[kind] >= 30 || !test::all_seeds));
  }
}

TEST_CASE("the brute force finds the least cost of all the lists that the checker accepts") {
  int tried = 0;
  for (int seed = 0; tried < test::seeds(80); ++seed) {
    const Problem problem = test::tiny_dispatch(seed);
    std::size_t operations = 0;
    for (const auto& train : problem.trains) {
      operations += train.size();
    }
    if (operations <= 10 && problem.trains.size() <= 3) {
      CAPTURE(seed);
      ++tried;
      Solution empty;
      const std::optional<Solution> best = test::brute_force(problem);
      CHECK(least_by_asking(problem, empty).value_or(-1) == (best ? best->objective_value : -1));
    }
  }
}

}  // namespace
}  // namespace meetpass::displib
