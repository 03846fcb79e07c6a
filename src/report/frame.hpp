// The plots of a picture, with their axes. Each line has a plot, or one for each of many days.
#pragma once

#include <string>
#include <vector>

#include "domain/instance.hpp"
#include "report/lines.hpp"
#include "report/occupancy.hpp"
#include "report/station_roles.hpp"
#include "report/svg.hpp"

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

/// What the plots of all lines have in common, so that one time lies on one vertical.
class TimeAxis {
 public:
  /// `trains` is the most that one line has.
  TimeAxis(const domain::Instance& instance, domain::Window extent, std::size_t trains);

  /// Each is one or more days, or the whole timetable.
  [[nodiscard]] int periods() const { return periods_; }
  /// It has neither a top nor a height yet.
  [[nodiscard]] Plot plot(int period) const;

  void draw_rules(Svg& svg, const Plot& plot) const;
  /// The clock above and below a plot, and the days. Nothing is written beyond `right_edge`.
  void draw_readings(Svg& svg, const Plot& plot, double right_edge) const;

 private:
  /// In seconds.
  [[nodiscard]] std::vector<std::int64_t> clock_ticks(const Plot& plot) const;
  [[nodiscard]] std::int64_t tick_step() const;

  const domain::Instance& instance_;
  Plot first_;
  int periods_ = 1;
};

/// The stations of one line, down the side of its plots.
class Frame {
 public:
  Frame(const domain::Instance& instance, const LineAxis& line, const TimeAxis& time,
        const Occupancy& occupancy, const std::vector<StationRole>& roles);

  [[nodiscard]] const LineAxis& line() const { return line_; }
  [[nodiscard]] double width() const { return width_; }
  /// A period's plot, with its clock beginning at `top`.
  [[nodiscard]] Plot plot(int period, double top) const;
  [[nodiscard]] double y(const Plot& plot, int place) const { return plot.corner.y + depth_[place]; }
  /// Where the next thing may begin beneath a plot.
  static double beneath(const Plot& plot) { return plot.corner.y + plot.height + 44; }

  void draw_stations(Svg& svg, const Plot& plot) const;
  /// The places whose names have no room at the side, each with its name and its km.
  [[nodiscard]] std::vector<std::pair<int, std::string>> crowded_out() const;

 private:
  /// A column of text to the right of the plots, with a cell for each station.
  struct Column {
    std::string heading;
    std::vector<std::string> cells;
    /// Its right edge, from the plot's.
    double reach = 0;
  };

  void add_column(std::string heading, std::vector<std::string> cells);
  void draw_name(Svg& svg, const Plot& plot, int place, double height) const;

  const domain::Instance& instance_;
  const LineAxis& line_;
  const TimeAxis& time_;
  const std::vector<StationRole>& roles_;
  double height_ = 0;
  double width_ = 0;
  /// From a plot's top to each station's line, and to its name.
  std::vector<double> depth_;
  std::vector<std::optional<double>> name_depth_;
  std::vector<Column> columns_;
};

}  // namespace meetpass::report
