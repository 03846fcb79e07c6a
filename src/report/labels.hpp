// Places for labels, such that none covers another.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "report/svg.hpp"

namespace meetpass::report {

/// Heights for the names of rules, whose `levels` rise, such that no two names are less than `pitch` apart.
/// Each rule in `order` has its name at its own level if there is room. Of the rest, a name may move up or
/// down to where no other rule runs, from `low` to `high`. Any other gets no height.
std::vector<std::optional<double>> name_heights(const std::vector<double>& levels,
                                                const std::vector<int>& order, double pitch, double low,
                                                double high);

/// A rectangle, turned about its centre.
struct Spot {
  Point centre;
  double width = 0;
  double height = 0;
  /// Clockwise, in radians. Text at this angle is never upside down.
  double angle = 0;
  /// Some line runs through it.
  bool over_lines = false;
  /// The point that it names, where it stands away from it or other lines run close by.
  std::optional<Point> leader;

  [[nodiscard]] Point nearest_to(Point point) const;
};

struct Label {
  Spot spot;
  std::string text;
  /// Anchored in the middle.
  Font font;
};

/// The leaders first, and the texts over them.
void draw_labels(Svg& svg, const std::vector<Label>& labels);

/// A coarse raster of one plot, which remembers where lines and labels lie.
class LabelField {
 public:
  LabelField(Point corner, double width, double height);

  /// A line that labels would rather not cover.
  void trace(const std::vector<Point>& path);
  /// Takes this very place, if it is free.
  bool claim(const Spot& spot);
  /// Takes a free place beside a path: early on it, and over few lines. None where all are taken.
  std::optional<Spot> along(const std::vector<Point>& path, double width, double height);
  /// Takes a free, level place near a point, and at most `farthest` from it.
  std::optional<Spot> near(Point point, double width, double height, double farthest = 120);
  /// Takes the one of these places that is free and covers the fewest lines. The earlier wins a tie.
  std::optional<Spot> best_of(const std::vector<Spot>& spots);

 private:
  enum class Cell : std::uint8_t { free, line, label };

  /// -1 outside the field.
  [[nodiscard]] int cell_at(Point point) const;
  template <class Visit>
  bool each_cell(const Spot& spot, Visit visit) const;
  /// The line cells that a spot covers, or nothing where it touches a label or leaves the field.
  [[nodiscard]] std::optional<int> clutter(const Spot& spot) const;
  /// Whether another line runs close beside the one through `point`, which `spot` is to name.
  [[nodiscard]] bool crowded(Point point, const Spot& spot) const;
  Spot take(const Spot& spot);

  Point corner_;
  int columns_;
  int rows_;
  std::vector<Cell> cells_;
};

}  // namespace meetpass::report
