// The picture and its parts. How text really falls is measured in a browser, by tests/page.
#include "report/diagram.hpp"

#include <doctest/doctest.h>

#include "io/instance/instance_file.hpp"
#include "report/frame.hpp"
#include "report/labels.hpp"
#include "report/layout.hpp"
#include "support/program.hpp"
#include "verify/plan.hpp"

namespace {

using namespace meetpass;
using test::contains;

int occurrences(const std::string& text, const std::string& part) {
  int count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

domain::Instance trains_down(int count, const std::string& rest = "") {
  std::string text =
      "stations: [{name: A, km: 90}, {name: B, km: 80, sidings: 2, prayer_room: true}, {name: C, km: 50}]\n" +
      rest + "\ntrains:\n";
  for (int i = 1; i <= count; ++i) {
    text += "- {id: T" + std::to_string(i) +
            ", from: A, to: C, depart: [0, unlimited], run: [10, 99], prays: true}\n";
  }
  return io::parse_instance(text);
}

}  // namespace

TEST_CASE("text is escaped, and what XML forbids is spelled out") {
  CHECK(report::escaped("A&B <x> \"'") == "A&amp;B &lt;x&gt; &quot;&#39;");
  CHECK(report::escaped("a\x01") == "a\\x01");
  CHECK(report::escaped("سیاه‌کوه") == "سیاه‌کوه");
}

TEST_CASE("ticks are round, and few enough") {
  CHECK(report::ticks(3, 47, 6) == std::vector<double>{10, 20, 30, 40});
  CHECK(report::ticks(0, 1, 3) == std::vector<double>{0, 0.5, 1});
  CHECK(report::ticks(5, 5, 6) == std::vector<double>{5});
}

TEST_CASE("a name stands at its own line, and moves only to where no other line runs") {
  using Heights = std::vector<std::optional<double>>;
  CHECK(report::name_heights({50, 52, 200}, {0, 1, 2}, 10, 0, 300) == Heights{50, 60, 200});
  CHECK(report::name_heights({50, 52, 200}, {1, 0, 2}, 10, 0, 300) == Heights{42, 52, 200});
  CHECK(report::name_heights({50, 52, 58, 70}, {0, 3, 2, 1}, 10, 0, 300) == Heights{50, {}, {}, 70});
  CHECK(report::name_heights({0, 1, 300, 300}, {1, 2, 0, 3}, 10, 0, 300) == Heights{{}, 1, 300, {}});
}

TEST_CASE("a path is cut at the edges of its plot") {
  const auto pieces = report::Plot{{10, 0}, 10, 100}.cut({{0, 0}, {20, 20}, {40, 20}});
  REQUIRE(pieces.size() == 1);
  CHECK(pieces[0].front().x == 10);
  CHECK(pieces[0].front().y == 10);
  CHECK(pieces[0].back().x == 20);
}

TEST_CASE("stations lie by km, also where it falls") {
  CHECK(report::LineAxis(trains_down(1), domain::Network(trains_down(1)), 0).shares() ==
        std::vector<double>{0, 0.25, 1});
}

TEST_CASE("fourteen classes differ without colour") {
  domain::Instance instance = trains_down(14);
  for (domain::Train& train : instance.trains) {
    train.class_name = train.id;
  }
  const std::vector<report::ClassLook> looks = report::class_looks(instance).classes;
  REQUIRE(looks.size() == 14);
  for (std::size_t i = 0; i < looks.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      CHECK((looks[i].dashes != looks[j].dashes || looks[i].width > 1.5 * looks[j].width));
    }
  }
}

TEST_CASE("the axis fits one train in the afternoon") {
  const std::string svg = report::diagram_svg(trains_down(1), test::plan({{900, 920, 920, 960}}));
  CHECK(contains(svg, ">15:00<"));
  CHECK(contains(svg, ">16:00<"));
  CHECK_FALSE(contains(svg, ">14:"));
  CHECK_FALSE(contains(svg, ">Day"));
}

TEST_CASE("two trains in two sidings stand apart, and a third takes the one that is free") {
  const domain::Instance instance = trains_down(3);
  const domain::Timetable timetable = test::plan({{0, 10, 30, 40}, {10, 20, 50, 60}, {20, 30, 60, 70}});
  const report::Occupancy use = report::occupancy(instance, timetable);
  CHECK(use.lane == std::vector<std::vector<int>>{{0, 1, 0}, {0, 2, 0}, {0, 1, 0}});
  CHECK(contains(report::diagram_svg(instance, timetable), "↓ 2/2"));
}

TEST_CASE("prayers, closures and days are drawn") {
  const std::string svg =
      report::diagram_svg(trains_down(1,
                                      "date: 2026-02-28\nprayers: [{name: night, window: ['23:30', '24:30'], "
                                      "stop: 20, origin_allowance: 60}]\n"
                                      "closures: [{from: A, to: C, during: ['25:00', unlimited]}]"),
                          test::plan({{1420, 1435, 1455, 1500}}));
  CHECK(occurrences(svg, "class=\"prayer-window\"") == 1);
  CHECK(occurrences(svg, "class=\"prayer-stop\"") == 1);
  CHECK(occurrences(svg, "class=\"closure\"") == 2);
  CHECK(contains(svg, "B 23:55 to 24:15 (20 min)"));
  CHECK(contains(svg, ">Day 2, 2026-03-01<"));
}

TEST_CASE("a week of trains has a plot for each day") {
  test::Times times;
  for (int hour = 0; hour < 7 * 24; hour += 3) {
    times.push_back({hour * 60, hour * 60 + 20, hour * 60 + 20, hour * 60 + 60});
  }
  const std::string svg = report::diagram_svg(trains_down(56), test::plan(times));
  CHECK(occurrences(svg, ">B</text>") == 7);
  CHECK(occurrences(svg, ">T56</text>") == 1);
}

TEST_CASE("a timetable that is empty, partial or absurd can be drawn") {
  const domain::Instance instance = trains_down(2);
  for (const test::Times& times : {test::Times{{}, {}}, test::Times{{5, 5, 5, 5}, {}},
                                   test::Times{{50, 40, -30, 20}, {0, 10, 10, 1'000'000'000'000}}}) {
    const domain::Timetable timetable = test::plan(times);
    const std::string svg =
        report::diagram_svg(instance, timetable, {"", verify::judge(instance, timetable).violations});
    CHECK(contains(svg, "Violations ("));
    CHECK_FALSE(contains(svg, "nan"));
    CHECK(svg.size() < 50'000);
  }
}
