// Each rule of the format, and each of its traps, on a problem of a few operations.
#include "displib/checker.hpp"

#include <doctest/doctest.h>

#include <filesystem>

#include "displib/files.hpp"
#include "support/shared.hpp"
#include "support/tiny_dispatch.hpp"

namespace meetpass::displib {
namespace {

using Operations = std::vector<Operation>;
enum : int { r, s, t };

Operation on(std::vector<ResourceUse> uses, std::int64_t duration = 5) {
  return {.min_duration = duration, .resources = std::move(uses)};
}

const Operation off = on({}, 0);

/// Operations without successors lead to the next one.
Problem problem_of(std::vector<Operations> trains, std::vector<Component> objective = {}) {
  for (Operations& train : trains) {
    for (int k = 0; k + 1 < std::ssize(train); ++k) {
      if (train[k].successors.empty()) {
        train[k].successors = {k + 1};
      }
    }
  }
  return {std::move(trains), std::move(objective), {"r", "s", "t"}};
}

/// The rules that are broken, with spaces between.
std::string broken(const Problem& problem, std::vector<Event> events) {
  std::string rules;
  for (const Violation& violation : judge(problem, {0, std::move(events)}).violations) {
    rules += (rules.empty() ? "" : " ") + violation.rule;
  }
  return rules;
}

TEST_CASE("times never decrease along the list") {
  const Problem problem = problem_of({{off}, {off}});
  CHECK(broken(problem, {{3, 0, 0}, {3, 1, 0}}).empty());
  CHECK(broken(problem, {{3, 0, 0}, {2, 1, 0}}) == "order");
}

TEST_CASE("every train runs from its entry to its exit along successors") {
  const Problem problem = problem_of({{{.successors = {1, 2}}, {.successors = {3}}, off, off}});
  CHECK(broken(problem, {{0, 0, 0}, {0, 0, 1}, {0, 0, 3}}).empty());
  CHECK(broken(problem, {{0, 0, 0}, {0, 0, 2}, {0, 0, 3}}).empty());
  CHECK(broken(problem, {{0, 0, 0}, {0, 0, 1}, {0, 0, 2}, {0, 0, 3}}) == "route");
  CHECK(broken(problem, {{0, 0, 1}, {0, 0, 3}}) == "route");
  CHECK(broken(problem, {{0, 0, 0}, {0, 0, 1}}) == "route");
  CHECK(broken(problem, {{0, 0, 0}, {0, 0, 1}, {0, 0, 3}, {0, 0, 3}}) == "route");
  CHECK(broken(problem, {}) == "route");
  CHECK(!judge(problem, {}).objective);
  CHECK(broken(problem_of({{off}}), {{0, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}}) == "event event event");
}

TEST_CASE("a window includes its ends, and binds only on the route taken") {
  const Problem problem =
      problem_of({{{.successors = {1, 2}}, {.start_lb = 4, .start_ub = 6, .successors = {2}}, off}});
  for (int time = 3; time <= 7; ++time) {
    CHECK(broken(problem, {{0, 0, 0}, {time, 0, 1}, {9, 0, 2}}) == (time == 3 || time == 7 ? "window" : ""));
  }
  CHECK(broken(problem, {{0, 0, 0}, {0, 0, 2}}).empty());
}

TEST_CASE("an operation has a least duration and no greatest, and the exit has neither") {
  const Problem problem = problem_of({{on({}), on({}, 1000)}});
  CHECK(broken(problem, {{0, 0, 0}, {4, 0, 1}}) == "duration");
  CHECK(broken(problem, {{0, 0, 0}, {5, 0, 1}}).empty());
  CHECK(broken(problem, {{0, 0, 0}, {5000, 0, 1}}).empty());
}

TEST_CASE("a resource changes hands in one instant only if the freeing event is listed first") {
  const Problem problem = problem_of({{on({{r}}), off}, {on({{r}}), off}});
  CHECK(broken(problem, {{0, 0, 0}, {5, 0, 1}, {5, 1, 0}, {10, 1, 1}}).empty());
  CHECK(broken(problem, {{0, 0, 0}, {5, 1, 0}, {5, 0, 1}, {10, 1, 1}}) == "resource");
  // A train that waits keeps its resources.
  const Verdict verdict = judge(problem, {0, {{0, 0, 0}, {7, 1, 0}, {9, 0, 1}, {12, 1, 1}}});
  REQUIRE(verdict.violations.size() == 1);
  CHECK(verdict.violations[0].trains == std::vector{1, 0});
  CHECK(verdict.violations[0].text ==
        "event 1 starts operation 0 of train 1 at 7, while train 0 still holds 'r' in its operation 0");
}

TEST_CASE("trains can neither exchange resources nor rotate, unless one holds nothing in between") {
  const auto from = [](int one, int other) {
    Operations train{on({{one}}), on({{other}}), off};
    train[0].start_ub = 0;
    return train;
  };
  const Problem exchange = problem_of({from(r, s), from(s, r)});
  CHECK(broken(exchange, {{0, 0, 0}, {0, 1, 0}, {5, 0, 1}, {5, 1, 1}, {10, 0, 2}, {10, 1, 2}}) == "resource");
  CHECK(!test::brute_force(exchange));
  CHECK(!test::brute_force(problem_of({from(r, s), from(s, t), from(t, r)})));
  CHECK(broken(problem_of({{on({{r}}), off, on({{s}}), off}, from(s, r)}),
               {{0, 0, 0}, {0, 1, 0}, {5, 0, 1}, {5, 1, 1}, {5, 0, 2}, {10, 0, 3}, {10, 1, 2}})
            .empty());
}

TEST_CASE("an operation of no length cannot pass through another train") {
  const Problem problem = problem_of({{on({{r}}), off}, {on({{r}}, 0), off}});
  CHECK(broken(problem, {{0, 0, 0}, {2, 1, 0}, {2, 1, 1}, {5, 0, 1}}) == "resource");
  CHECK(broken(problem, {{0, 0, 0}, {0, 1, 0}, {0, 1, 1}, {5, 0, 1}}) == "resource");
  CHECK(broken(problem, {{0, 1, 0}, {0, 1, 1}, {0, 0, 0}, {5, 0, 1}}).empty());
}

TEST_CASE("a release time is the leaving train's, and runs from the operation's actual end") {
  const Problem problem = problem_of({{on({{r, 3}}), off}, {on({{r, 50}}), off}});
  CHECK(broken(problem, {{0, 0, 0}, {7, 0, 1}, {9, 1, 0}, {20, 1, 1}}) == "release");
  CHECK(broken(problem, {{0, 0, 0}, {7, 0, 1}, {10, 1, 0}, {20, 1, 1}}).empty());
}

TEST_CASE("each use of a resource leaves its own tail, which binds other trains only") {
  for (const Operations& train :
       {Operations{on({{r, 20}}), on({{r, 1}}), off}, Operations{on({{r, 20}, {r, 2}}), on({{s}}), off},
        Operations{on({{r, 2}, {r, 20}}), on({{s}}), off}}) {
    const Problem problem = problem_of({train, {on({{r}}), off}});
    CHECK(broken(problem, {{0, 0, 0}, {5, 0, 1}, {10, 0, 2}, {24, 1, 0}, {30, 1, 1}}) == "release");
    CHECK(broken(problem, {{0, 0, 0}, {5, 0, 1}, {10, 0, 2}, {25, 1, 0}, {30, 1, 1}}).empty());
  }
}

TEST_CASE("another train may use a resource before the first takes it again") {
  const Problem problem = problem_of({{on({{r}}), on({{s}}), on({{r}}), off}, {on({{r}}), off}});
  CHECK(broken(problem, {{0, 0, 0}, {5, 0, 1}, {5, 1, 0}, {10, 1, 1}, {10, 0, 2}, {15, 0, 3}}).empty());
}

TEST_CASE("an entry holds nothing before its event, and an exit holds its resources for ever") {
  const Problem problem = problem_of({{on({{r}}), off}, {on({{r}})}});
  CHECK(broken(problem, {{0, 0, 0}, {5, 0, 1}, {5, 1, 0}}).empty());
  CHECK(broken(problem, {{0, 1, 0}, {9000, 0, 0}, {9005, 0, 1}}) == "resource");
}

TEST_CASE("a step is paid at its threshold, components add up, and those off the route cost nothing") {
  const Problem problem = problem_of({{{.successors = {1, 2}}, off, off}},
                                     {{0, 2, 10, 3, 100}, {0, 2, 12, 1, 0}, {0, 1, 0, 0, 6}});
  const auto cost = [&](std::vector<Event> events) {
    return judge(problem, {1, std::move(events)}).objective;
  };
  CHECK(cost({{0, 0, 0}, {9, 0, 2}}) == 0);
  CHECK(cost({{0, 0, 0}, {10, 0, 2}}) == 100);
  CHECK(cost({{0, 0, 0}, {14, 0, 2}}) == 114);
  CHECK(cost({{0, 0, 0}, {0, 0, 1}, {0, 0, 2}}) == 6);
  CHECK(judge(problem_of({{off}}, {{0, 0, 0, max_weight}}), {0, {{max_time, 0, 0}}}).objective ==
        1'000'000'000'000'000'000);
}

TEST_CASE("a hopeless solution's violations are cut short") {
  const Verdict verdict = judge(problem_of(std::vector<Operations>(most_listed + 1, {off})), {});
  CHECK(verdict.violations.size() == most_listed);
  CHECK(verdict.truncated);
}

TEST_CASE("the library's own solutions are valid at their values" * doctest::test_suite("shared")) {
  const std::optional<std::string> folder = test::shared("data/displib");
  if (!folder) {
    return;
  }
  int judged = 0;
  for (const auto& file : std::filesystem::directory_iterator(*folder + "/solutions")) {
    // Most are named for the problem and then the team.
    std::string name = file.path().stem();
    name = name.starts_with("test_") ? name : name.substr(0, name.rfind('_'));
    CAPTURE(name);
    const Solution solution = read_solution(file.path()).solution;
    const Verdict verdict = judge(read_problem(*folder + "/problems/" + name + ".json"), solution);
    CHECK(verdict.valid());
    CHECK(verdict.objective == solution.objective_value);
    ++judged;
  }
  CHECK(judged >= 9);
  for (const auto& [name, least] : {std::pair{"headway1", 34},
                                    {"swapping1", 30},
                                    {"swapping2", 15},
                                    {"infeasible1", -1},
                                    {"infeasible2", -1}}) {
    const auto best = test::brute_force(read_problem(*folder + "/problems/test_" + name + ".json"));
    CHECK((best ? best->objective_value : -1) == least);
  }
}

}  // namespace
}  // namespace meetpass::displib
