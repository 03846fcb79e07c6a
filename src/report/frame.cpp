#include "report/frame.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "report/labels.hpp"
#include "report/layout.hpp"
#include "report/legend.hpp"
#include "report/wording.hpp"

namespace meetpass::report {
namespace {

constexpr double name_size = 12;
constexpr double figure_size = 11;
constexpr double name_pitch = 13;
/// Between a name and the plot: room for a leader, and for the sign of a prayer room.
constexpr double name_gap = 28;
/// How much wider a name is in bold.
constexpr double bold_widening = 1.13;

std::string axis_name(const domain::Station& station) {
  return shortened(station.name, name_size, 640);
}

/// Above the first station and below the last. What is drawn beyond a train's ends needs more.
double plot_inset(const domain::Instance& instance) {
  if (instance.lines.size() > 1) {
    return instance.connections.empty() ? 40 : 56;
  }
  return has_stands(instance) || !instance.turnarounds.empty() || !instance.connections.empty() ? 26 : 12;
}

/// The least step between clock ticks, in seconds, that is round and at least `least`.
std::int64_t clock_step(double least) {
  for (const int step : {1, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200}) {
    if (step >= least) {
      return step;
    }
  }
  return static_cast<std::int64_t>(round_step(std::max(1.0, least / seconds_in_day))) * seconds_in_day;
}

std::string usage_words(const domain::Station& station, const std::array<int, 2>& peak) {
  if (station.tracks) {
    return fmt::format("↕ {}/{}", peak[0], room_words(*station.tracks));
  }
  return fmt::format("↓ {}/{}  ↑ {}/{}", peak[0], room_words(station.sidings[0]), peak[1],
                     room_words(station.sidings[1]));
}

}  // namespace

double Plot::x_within(domain::Instant time) const {
  return std::clamp(x(time), corner.x, right());
}

std::vector<std::vector<Point>> Plot::cut(const std::vector<Point>& path) const {
  std::vector<std::vector<Point>> pieces;
  bool joined = false;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Point from = path[i - 1];
    const Point to = path[i];
    const auto within = [&](Point point) {
      const double edge = std::clamp(point.x, corner.x, right());
      return edge == point.x ? point
                             : Point{edge, from.y + (to.y - from.y) * (edge - from.x) / (to.x - from.x)};
    };
    if (std::max(from.x, to.x) < corner.x || std::min(from.x, to.x) > right()) {
      continue;
    }
    if (!joined) {
      pieces.push_back({within(from)});
    }
    pieces.back().push_back(within(to));
    joined = pieces.back().back().x == to.x;
  }
  return pieces;
}

Frame::Frame(const domain::Instance& instance, const LineAxis& line, const TimeAxis& time,
             const Occupancy& occupancy, const std::vector<StationRole>& roles)
    : instance_(instance), line_(line), time_(time), roles_(roles) {
  const bool alone = instance.lines.size() <= 1;
  const double length =
      std::max(alone ? 420.0 : std::min(300.0, 40.0 + 40.0 * line.size()), 24.0 * line.size());
  const double inset = plot_inset(instance);
  for (const double share : line.shares()) {
    depth_.push_back(inset + share * length);
  }
  height_ = length + 2 * inset;
  std::vector<int> order(line.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int place) {
    return std::pair(place > 0 && place + 1 < line.size(), roles[line.station(place)].rank);
  });
  name_depth_ = name_heights(depth_, order, name_pitch, 4, height_ - 4);

  std::vector<std::string> kms;
  std::vector<std::string> usage;
  for (int place = 0; place < line.size(); ++place) {
    const int station = line.station(place);
    const std::optional<double> km = line.km(place);
    kms.push_back(km ? fmt::format("{:.7g}", *km) : "");
    // At the line's ends, only stands and the trains of other lines hold anything.
    const bool unused_end = (place == 0 || place + 1 == line.size()) && occupancy.holds[station].empty();
    usage.push_back(unused_end ? "" : usage_words(instance.stations[station], occupancy.peak[station]));
  }
  add_column("km", std::move(kms));
  add_column("most in use", std::move(usage));
  width_ = time.plot(0).right() + (columns_.empty() ? 30 : columns_.back().reach) + picture_margin;
}

Plot Frame::plot(int period, double top) const {
  Plot plot = time_.plot(period);
  plot.corner.y = top + 22;
  plot.height = height_;
  return plot;
}

void Frame::add_column(std::string heading, std::vector<std::string> cells) {
  double widest = 0;
  for (const std::string& cell : cells) {
    widest = std::max(widest, text_width(cell, figure_size));
  }
  if (widest > 0) {
    const double reach = (columns_.empty() ? 18 : columns_.back().reach) + 8 +
                         std::max(widest, text_width(heading, figure_size));
    columns_.push_back({std::move(heading), std::move(cells), reach});
  }
}

TimeAxis::TimeAxis(const domain::Instance& instance, domain::Window extent, std::size_t trains)
    : instance_(instance) {
  double widest = 30;
  for (const domain::Station& station : instance.stations) {
    widest = std::max(widest, text_width(axis_name(station), name_size) * bold_widening);
  }
  first_.corner.x = picture_margin + widest + name_gap;

  constexpr double most_plots = 40;
  constexpr std::size_t most_trains_for_one_plot = 40;
  const double day = static_cast<double>(seconds_in_day) / domain::seconds_in(instance_.time_unit);
  const auto first = static_cast<double>(extent.min.count());
  const auto last = static_cast<double>(extent.max.count());
  if (last - first > 2 * day && trains > most_trains_for_one_plot) {
    first_.begin = std::floor(first / day) * day;
    const double span = std::ceil((last - first_.begin) / day / most_plots) * day;
    first_.end = first_.begin + span;
    periods_ = static_cast<int>(std::ceil((last - first_.begin) / span));
  } else {
    const double slack = std::max(1.0, (last - first) * 0.025);
    first_.begin = first - slack;
    first_.end = last + slack;
  }
  // The words at junctions need room too.
  first_.width =
      std::clamp((instance.lines.size() > 1 ? 750 : 500) + 26.0 * trains / periods_, 840.0, 3600.0);
}

Plot TimeAxis::plot(int period) const {
  Plot plot = first_;
  plot.begin += period * (first_.end - first_.begin);
  plot.end += period * (first_.end - first_.begin);
  return plot;
}

std::int64_t TimeAxis::tick_step() const {
  const int unit = domain::seconds_in(instance_.time_unit);
  return clock_step(std::max<double>(unit, 56 * (first_.end - first_.begin) * unit / first_.width));
}

std::vector<std::int64_t> TimeAxis::clock_ticks(const Plot& plot) const {
  const int unit = domain::seconds_in(instance_.time_unit);
  const std::int64_t step = tick_step();
  std::vector<std::int64_t> all;
  for (auto seconds = static_cast<std::int64_t>(std::ceil(plot.begin * unit / step)) * step;
       static_cast<double>(seconds) <= plot.end * unit; seconds += step) {
    all.push_back(seconds);
  }
  return all;
}

void TimeAxis::draw_rules(Svg& svg, const Plot& plot) const {
  for (const std::int64_t seconds : clock_ticks(plot)) {
    const double x = plot.x(domain::Instant(seconds / domain::seconds_in(instance_.time_unit)));
    svg.line({x, plot.corner.y}, {x, plot.corner.y + plot.height},
             seconds % seconds_in_day == 0 ? R"(stroke="#888")" : R"(stroke="#000" opacity="0.09")");
  }
}

void TimeAxis::draw_readings(Svg& svg, const Plot& plot, double right_edge) const {
  const int unit = domain::seconds_in(instance_.time_unit);
  const double seconds_per_pixel = (plot.end - plot.begin) * unit / plot.width;
  const bool with_days = instance_.date || plot.end * unit > seconds_in_day || periods_ > 1;
  const double bottom = plot.corner.y + plot.height;
  double day_named_until = -1;
  const std::vector<std::int64_t> all = clock_ticks(plot);
  for (const std::int64_t seconds : all) {
    const double x = plot.x(domain::Instant(seconds / unit));
    const bool midnight = seconds % seconds_in_day == 0;
    const std::string reading = wall_clock(seconds, tick_step() < 60);
    svg.text({x, bottom + 15}, reading, {figure_size, Anchor::middle});
    if (x + 24 < plot.right()) {
      svg.text({x, plot.corner.y - 6}, reading, {figure_size, Anchor::middle});
    }
    if (!with_days || (!midnight && seconds != all.front())) {
      continue;
    }
    const std::string day = day_name(instance_, day_of(seconds));
    const double width = text_width(day, figure_size) * 1.1;
    const auto until_midnight = static_cast<double>((day_of(seconds) + 1) * seconds_in_day - seconds);
    // The first day gives way to the second, and ends where that begins.
    const double left =
        midnight ? x - 14
                 : std::max(2.0, std::min(x, x + until_midnight / seconds_per_pixel - width - 8) - 14);
    if (left > day_named_until && x < plot.right() - 1 && left + width < right_edge) {
      svg.text({left, bottom + 30}, day, {figure_size, Anchor::start, "#222", true});
      day_named_until = left + width;
    }
  }
}

void Frame::draw_name(Svg& svg, const Plot& plot, int place, double height) const {
  const domain::Station& station = instance_.stations[line_.station(place)];
  const StationRole& role = roles_[line_.station(place)];
  svg.text(
      {plot.corner.x - name_gap, height + 4}, axis_name(station),
      {role.is_halt ? figure_size : name_size, Anchor::end, role.is_halt ? "#666" : "#222", role.is_main});
  if (station.prayer_room && !instance_.prayers.empty()) {
    svg.circle({plot.corner.x - 19, height}, 3.2, style::prayer_stop);
  }
  for (const Column& column : columns_) {
    if (!column.cells[place].empty()) {
      svg.text({plot.right() + column.reach, height + 4}, column.cells[place],
               {figure_size, Anchor::end, "#555"});
    }
  }
}

std::vector<std::pair<int, std::string>> Frame::crowded_out() const {
  std::vector<std::pair<int, std::string>> names;
  for (int place = 0; place < line_.size(); ++place) {
    if (!name_depth_[place]) {
      const domain::Station& station = instance_.stations[line_.station(place)];
      const std::optional<double> km = line_.km(place);
      names.emplace_back(place,
                         set_apart(axis_name(station)) + (km ? fmt::format(", km {:.7g}", *km) : "") +
                             (station.prayer_room && !instance_.prayers.empty() ? ", prayer room" : ""));
    }
  }
  return names;
}

void Frame::draw_stations(Svg& svg, const Plot& plot) const {
  const double left = plot.corner.x;
  svg.rect(plot.corner, plot.width, plot.height, R"(fill="none" stroke="#888")");
  for (const Column& column : columns_) {
    svg.text({plot.right() + column.reach, plot.corner.y - 6}, column.heading,
             {figure_size, Anchor::end, "#555"});
  }
  for (int place = 0; place < line_.size(); ++place) {
    const StationRole& role = roles_[line_.station(place)];
    const double level = y(plot, place);
    std::vector<Point> rule{{left, level}, {plot.right(), level}};
    if (name_depth_[place]) {
      const double named = plot.corner.y + *name_depth_[place];
      rule.insert(rule.begin(), {left - 12, named});
      if (!columns_.empty()) {
        rule.push_back({plot.right() + 12, named});
      }
      draw_name(svg, plot, place, named);
    }
    svg.polyline(rule, role.is_main ? style::main_rule : role.is_halt ? style::halt_rule : style::loop_rule);
    if (place > 0 && instance_.blocks[line_.block_after(place - 1)].tracks == 2) {
      svg.line({left, y(plot, place - 1)}, {left, level}, R"(stroke="#222" stroke-width="5")");
      svg.line({left, y(plot, place - 1)}, {left, level}, R"(stroke="#fff" stroke-width="2")");
    }
  }
}

}  // namespace meetpass::report
