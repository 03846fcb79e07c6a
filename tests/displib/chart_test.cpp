#include "report/dispatch/chart.hpp"

#include <doctest/doctest.h>

#include "displib/files.hpp"
#include "report/dispatch/resource_order.hpp"
#include "support/program.hpp"
#include "support/tiny_dispatch.hpp"

namespace meetpass::displib {
namespace {

/// One operation on each resource in turn.
std::vector<Operation> train_over(const std::vector<int>& resources) {
  std::vector<Operation> train(resources.size() + 1);
  for (int k = 0; k < std::ssize(resources); ++k) {
    train[k] = {.resources = {{resources[k]}}, .successors = {k + 1}};
  }
  return train;
}

TEST_CASE("resources are ordered along the routes, whatever their numbers") {
  // The second train runs the other way, over a parallel track and beyond the end. The third stays apart.
  const Problem problem{{train_over({4, 0, 6, 2, 5}), train_over({2, 1, 0, 4, 3}), train_over({8, 7})},
                        {},
                        std::vector<std::string>(10)};
  CHECK(report::resource_lines(problem) == std::vector<std::vector<int>>{{3, 4, 0, 1, 6, 2, 5}, {8, 7}});
}

TEST_CASE("a bar shows the wait and the release time") {
  const report::DispatchChart chart(read_problem("tests/displib/files/meet.json"),
                                    read_solution("tests/displib/files/meet-solution.json").solution);
  const report::DispatchChart::Train& train = chart.trains[0];
  REQUIRE(train.bars.size() == 3);
  CHECK(chart.rows[train.bars[1].row].name == "siding");
  CHECK(train.bars[1].stay.ready == 14);
  CHECK(train.bars[1].stay.end == 16);
  CHECK(train.bars[2].free == 27);
  CHECK(train.waited == 2);
  CHECK(train.cost == 4);
}

TEST_CASE("any list of events can be drawn, and a name stays text") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Problem problem = test::tiny_dispatch(seed);
    for (std::string& name : problem.resources) {
      name += "</script><b>&{title}";
    }
    const Solution foreign = test::brute_force(test::tiny_dispatch(seed + seed % 2)).value_or(Solution());
    const Verdict verdict = judge(problem, foreign);
    const report::DispatchChart chart(problem, foreign, verdict.violations, &foreign);
    CHECK(chart.marks.size() == verdict.violations.size());
    for (const std::string& text : {report::chart_svg(chart), report::chart_page(chart)}) {
      CHECK(!test::contains(text, "<b>"));
      CHECK(!test::contains(text, "\"nan"));
    }
  }
}

}  // namespace
}  // namespace meetpass::displib
