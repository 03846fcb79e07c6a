#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "report/answers/sweep.hpp"
#include "report/svg.hpp"

namespace meetpass::report {
namespace {

using study::SweepTable;

/// Every cell also states its value, so the map can be read without its colours.
class HeatMap {
 public:
  explicit HeatMap(const SweepTable& table)
      : table_(table),
        down_(std::max<std::size_t>(1, table.axes.size() - 1)),
        across_(table.axes.size() > 1 ? table.axes.back().values.size() : 1) {
    for (const SweepTable::Row& row : table.rows) {
      cell_width_ = std::max(
          {cell_width_, padded_width(cell_words(row)), across_ > 1 ? padded_width(row.values.back()) : 0});
      if (row.weighted_delay) {
        least_ = std::min(least_, *row.weighted_delay);
        most_ = std::max(most_, *row.weighted_delay);
      }
    }
    for (std::size_t a = 0; a < down_; ++a) {
      double width = padded_width(table.axes[a].name) * 1.1;
      for (const std::string& value : table.axes[a].values) {
        width = std::max(width, padded_width(value));
      }
      lefts_.push_back(lefts_.back() + width);
    }
  }

  std::string draw() {
    const std::string title = "What-ifs" + (table_.name.empty() ? "" : ": " + table_.name);
    const double across = table_.axes.size() > 1 ? padded_width(table_.axes.back().name) : 0;
    const double width = std::max(
        560.0, lefts_.back() + std::max(across, cell_width_ * static_cast<double>(across_)) + margin);
    svg_.text({margin, 30}, shortened(title, 17, width - 2 * margin), {.size = 16, .bold = true});
    svg_.text({margin, 50}, table_.check_only ? "Whether a timetable exists" : "Weighted delay",
              {.colour = "#555"});
    draw_headings();
    for (std::size_t index = 0; index < table_.rows.size(); ++index) {
      draw_cell(index);
    }
    const std::size_t lines = table_.rows.size() / across_;
    return svg_.document(width, draw_key(top + cell_height * static_cast<double>(lines) + 28), title);
  }

 private:
  static constexpr double margin = 20;
  static constexpr double top = 104;
  static constexpr double cell_height = 30;

  static std::string fitted(const std::string& words) { return shortened(words, 12, 280); }
  static double padded_width(const std::string& words) { return text_width(fitted(words), 12) + 18; }

  [[nodiscard]] std::string cell_words(const SweepTable::Row& row) const {
    return row.weighted_delay ? (table_.settled(row) ? "" : "≤ ") + sweep_time(table_, *row.weighted_delay)
                              : row.status;
  }

  /// From pale yellow at 0 to dark red at 1.
  static std::string heat(double level) {
    constexpr std::array<std::array<double, 3>, 3> stops{{{255, 247, 208}, {250, 160, 80}, {150, 20, 40}}};
    const std::size_t from = level < 0.5 ? 0 : 1;
    const double part = 2 * level - static_cast<double>(from);
    std::string colour = "#";
    for (std::size_t c = 0; c < 3; ++c) {
      colour +=
          fmt::format("{:02x}", std::lround(stops[from][c] + part * (stops[from + 1][c] - stops[from][c])));
    }
    return colour;
  }

  void draw_headings() {
    for (std::size_t a = 0; a < down_; ++a) {
      svg_.text({lefts_[a], top - 9}, fitted(table_.axes[a].name), {.bold = true});
    }
    if (table_.axes.size() > 1) {
      svg_.text({lefts_.back() + 2, top - 28}, fitted(table_.axes.back().name), {.bold = true});
      for (std::size_t column = 0; column < across_; ++column) {
        svg_.text({lefts_.back() + cell_width_ * (static_cast<double>(column) + 0.5), top - 9},
                  fitted(table_.axes.back().values[column]), {.anchor = Anchor::middle});
      }
    }
  }

  void draw_cell(std::size_t index) {
    const SweepTable::Row& row = table_.rows[index];
    const std::size_t line = index / across_;
    const Point corner{lefts_.back() + cell_width_ * static_cast<double>(index % across_),
                       top + cell_height * static_cast<double>(line)};
    const double baseline = corner.y + cell_height / 2 + 4;
    for (std::size_t a = 0; a < down_ && index % across_ == 0; ++a) {
      svg_.text({lefts_[a], baseline}, fitted(row.values[a]));
    }
    const double level =
        row.weighted_delay && most_ > least_
            ? static_cast<double>(*row.weighted_delay - least_) / static_cast<double>(most_ - least_)
            : 0;
    const bool infeasible = row.status == "infeasible";
    const std::string fill = row.weighted_delay         ? heat(level)
                             : infeasible               ? "#4a4f57"
                             : row.status == "feasible" ? "#bfe0f2"
                                                        : "#eeeeee";
    svg_.rect(corner, cell_width_, cell_height,
              fmt::format(R"(fill="{}" stroke="#fff" stroke-width="2")", fill));
    svg_.text({corner.x + cell_width_ / 2, baseline}, cell_words(row),
              {.anchor = Anchor::middle, .colour = infeasible || level > 0.7 ? "#fff" : "#222"});
  }

  /// Returns the height of the picture.
  double draw_key(double y) {
    constexpr int shades = 20;
    if (most_ > least_) {
      const double left = margin + text_width(sweep_time(table_, least_), 12) + 6;
      svg_.text({left - 6, y}, sweep_time(table_, least_), {.anchor = Anchor::end});
      for (int shade = 0; shade < shades; ++shade) {
        svg_.rect({left + 8 * shade, y - 10}, 8.5, 12,
                  fmt::format(R"(fill="{}")", heat(shade / (shades - 1.0))));
      }
      svg_.text({left + 8 * shades + 6, y}, sweep_time(table_, most_));
      y += 22;
    }
    if (!std::all_of(table_.rows.begin(), table_.rows.end(), [&](const SweepTable::Row& row) {
          return table_.settled(row) || row.status == "missing";
        })) {
      svg_.text({margin, y}, "Time ran out where a cell says ≤ or unknown.", {.colour = "#555"});
      y += 22;
    }
    return y - 6;
  }

  const SweepTable& table_;
  /// The number of axes that run down, and of columns.
  std::size_t down_;
  std::size_t across_;
  /// Where each axis that runs down is written, and then where the cells begin.
  std::vector<double> lefts_{margin};
  double cell_width_ = 64;
  std::int64_t least_ = INT64_MAX;
  std::int64_t most_ = 0;
  Svg svg_;
};

}  // namespace

std::string sweep_heat_map(const SweepTable& table) {
  return HeatMap(table).draw();
}

}  // namespace meetpass::report
