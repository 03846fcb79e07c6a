// A DISPLIB solution as a chart of resources against time.
#pragma once

#include <array>
#include <string>

#include "displib/checker.hpp"
#include "displib/journeys.hpp"

namespace meetpass::report {

/// What the picture and the page both show.
struct DispatchChart {
  struct Row {
    std::string name;
    bool begins_line = false;
  };

  /// One resource in one operation.
  struct Bar {
    int row = 0;
    displib::Stay stay;
    /// The end of its release time.
    std::int64_t free = 0;
  };

  struct Corner {
    std::int64_t time = 0;
    int row = 0;
  };

  struct Train {
    std::vector<Bar> bars;
    /// The path of its head, in one piece for each line of rows that it runs along.
    std::vector<std::vector<Corner>> pieces;
    std::int64_t waited = 0;
    std::int64_t cost = 0;
  };

  struct Mark {
    std::string text;
    std::optional<Corner> place;
  };

  /// The solutions may be invalid. `other`, if there is one, is drawn in grey.
  DispatchChart(const displib::Problem& problem, const displib::Solution& solution,
                const std::vector<displib::Violation>& violations = {},
                const displib::Solution* other = nullptr);

  /// Trains take them in turn. None is near the colours of waits and violations.
  static constexpr std::array colours{"#2f7ed8", "#e8890c", "#2ca05a", "#9b59d0", "#17b0c4",
                                      "#b59a00", "#e377c2", "#a0694a", "#7f9c2a", "#6b78e8"};

  std::string title;
  std::string caption;
  /// Only the resources that are used.
  std::vector<Row> rows;
  std::vector<Train> trains;
  std::vector<Train> against;
  std::vector<Mark> marks;
  /// From the first bar to the last. `to` is above `from`.
  std::int64_t from = 0;
  std::int64_t to = 1;
};

std::string chart_svg(const DispatchChart& chart);

/// One file that needs no network, in which the chart can be zoomed and asked about.
std::string chart_page(const DispatchChart& chart);

}  // namespace meetpass::report
