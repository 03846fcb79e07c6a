#include "compare/comparison.hpp"

#include <doctest/doctest.h>

#include "support/program.hpp"

namespace meetpass::compare {
namespace {

TEST_CASE("the shifted geometric mean counts an unsolved run as the limit") {
  const Comparison comparison{{.time_limit = 15},
                              {{.instance = "a", .engine = "cp", .status = "optimal", .seconds = 3},
                               {.instance = "b", .engine = "cp", .status = "error", .seconds = 0.1}}};
  // The root of (3 + 1) x (15 + 1), less 1.
  CHECK(comparison.standings().at(0).mean_seconds == doctest::Approx(7));
  CHECK(comparison.standings().at(0).solved == std::vector<double>{3});
}

TEST_CASE("an instance's name stays text in every report") {
  const Comparison comparison{{}, {{.instance = "=a|<b>\x1b", .engine = "cp", .status = "unknown"}}};
  CHECK(test::contains(csv_report(comparison), "'=a|<b>"));
  CHECK(test::contains(markdown_report(comparison), R"(=a\|\<b\>)"));
  CHECK_FALSE(test::contains(terminal_report(comparison), "\x1b"));
}

TEST_CASE("a row reads back from its JSON") {
  const Row row{.instance = "تهران", .engine = "cbc", .objective = 7, .seconds = 0.5, .trace = {{0.25, 9}}};
  CHECK(row_json(parse_row(row_json(row).compact())).compact() == row_json(row).compact());
}

}  // namespace
}  // namespace meetpass::compare
