// Places for labels, such that none covers another.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "report/svg.hpp"

namespace meetpass::report {

/// The heights nearest to `wanted`, which rise, that lie `gap` apart and from `low` to `high`.
std::vector<double> spread(const std::vector<double>& wanted, double gap, double low, double high);

/// A rectangle, turned about its centre.
struct Spot {
  Point centre;
  double width = 0;
  double height = 0;
  /// Clockwise, in radians. Text at this angle is never upside down.
  double angle = 0;
  /// Some line runs through it.
  bool over_lines = false;
  /// The point that it names, where it had to stand away from it.
  std::optional<Point> leader;
};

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
  /// Takes a free, level place near a point.
  std::optional<Spot> near(Point point, double width, double height);

 private:
  enum class Cell : std::uint8_t { free, line, label };

  /// -1 outside the field.
  [[nodiscard]] int cell_at(Point point) const;
  template <class Visit>
  bool each_cell(const Spot& spot, Visit visit) const;
  /// The line cells that a spot covers, or nothing where it touches a label or leaves the field.
  [[nodiscard]] std::optional<int> clutter(const Spot& spot) const;
  Spot take(const Spot& spot);

  Point corner_;
  int columns_;
  int rows_;
  std::vector<Cell> cells_;
};

}  // namespace meetpass::report
