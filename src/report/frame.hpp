// The plots of a picture, with their axes. A timetable of many days has a plot for each, one beneath another.
#pragma once

#include <string>
#include <vector>

#include "domain/instance.hpp"
#include "report/svg.hpp"
#include "report/traffic.hpp"

namespace meetpass::report {

inline constexpr double picture_margin = 20;

/// Time runs to the right, and the line runs down from its first station.
struct Plot {
  Point corner;
  double width = 0;
  double height = 0;
  /// The times at the left and right edges, in the instance's unit.
  double begin = 0;
  double end = 1;

  [[nodiscard]] double x(domain::Instant time) const {
    return corner.x + (static_cast<double>(time.count()) - begin) / (end - begin) * width;
  }
  [[nodiscard]] double right() const { return corner.x + width; }
  [[nodiscard]] bool shows(domain::Window span) const {
    return static_cast<double>(span.max.count()) >= begin && static_cast<double>(span.min.count()) <= end;
  }
  /// As `x`, but never beyond an edge.
  [[nodiscard]] double x_within(domain::Instant time) const;
  /// The pieces of a path that lie between the edges.
  [[nodiscard]] std::vector<std::vector<Point>> cut(const std::vector<Point>& path) const;
};

class Frame {
 public:
  Frame(const domain::Instance& instance, domain::Window extent, const Occupancy& occupancy);

  [[nodiscard]] double width() const { return width_; }
  /// The plots, one beneath another from `top`.
  [[nodiscard]] std::vector<Plot> plots(double top) const;
  [[nodiscard]] double y(const Plot& plot, int station) const { return plot.corner.y + depth_[station]; }
  /// Where the next thing may begin beneath a plot.
  static double beneath(const Plot& plot) { return plot.corner.y + plot.height + 44; }

  void draw_time_axis(Svg& svg, const Plot& plot) const;
  void draw_stations(Svg& svg, const Plot& plot) const;

 private:
  /// A column of text to the right of the plots, with a cell for each station.
  struct Column {
    std::string heading;
    std::vector<std::string> cells;
    /// Its right edge, from the plot's.
    double reach = 0;
  };

  void divide_time(domain::Window extent);
  void add_column(std::string heading, std::vector<std::string> cells);

  const domain::Instance& instance_;
  Plot first_;
  int count_ = 1;
  double width_ = 0;
  /// From a plot's top to each station's line, and to its name.
  std::vector<double> depth_;
  std::vector<double> name_depth_;
  std::vector<std::string> names_;
  std::vector<Column> columns_;
};

}  // namespace meetpass::report
