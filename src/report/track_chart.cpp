#include "report/track_chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "domain/clock.hpp"
#include "report/legend.hpp"

namespace meetpass::report {
namespace {

constexpr double bar_text_size = 9;
constexpr double least_bar_width = 1.5;
/// Rows are drawn for spare tracks up to the first number. Lanes beyond the second share the last row.
constexpr int most_spare_rows = 6;
constexpr int most_rows = 24;

}  // namespace

TrackChart::TrackChart(const domain::Instance& instance, const Occupancy& use, const Looks& looks,
                       const std::vector<LineAxis>& lines)
    : instance_(instance), use_(use), looks_(looks), turns_into_(instance.trains.size()) {
  constexpr std::size_t most_in_detail = 3000;
  for (const domain::Turnaround& turnaround : instance.turnarounds) {
    turns_into_[turnaround.arrives] = turnaround.leaves;
  }
  std::size_t count = 0;
  for (int station = 0; station < std::ssize(use.holds); ++station) {
    const auto has_it = [&](const LineAxis& line) { return line.place_of(station).has_value(); };
    count += std::ranges::any_of(lines, has_it) ? use.holds[station].size() : 0;
  }
  dense_ = count > most_in_detail;
}

std::vector<TrackChart::Pool> TrackChart::pools_in(const LineAxis& line, const Plot& plot) const {
  std::vector<Pool> pools;
  for (int place = 0; place < line.size(); ++place) {
    const int station = line.station(place);
    for (const int index : {0, 1}) {
      const int room = room_in(instance_.stations[station], index);
      Pool pool{station, index, room <= most_spare_rows ? room : 0};
      for (const Hold& hold : use_.holds[station]) {
        if (hold.pool == index && plot.shows({hold.from, hold.until})) {
          pool.holds.push_back(&hold);
          pool.rows = std::max(pool.rows, std::min(hold.lane, most_rows));
        }
      }
      if (!pool.holds.empty()) {
        pools.push_back(std::move(pool));
      }
    }
  }
  return pools;
}

std::string TrackChart::holders(const Hold& hold) const {
  const std::string& id = instance_.trains[hold.train].id;
  return hold.kind == Hold::Kind::turnaround
             ? set_apart(id) + " → " + instance_.trains[turns_into_[hold.train]].id
             : id;
}

std::string TrackChart::bar_style(const Hold& hold) const {
  return style::of_hold(hold.kind, looks_.classes[looks_.of_train[hold.train]].colour);
}

void TrackChart::draw_bars(Svg& svg, const std::vector<const Hold*>& holds, const Plot& row) const {
  static constexpr std::array verbs{"calls", "stands", "turns round"};
  const auto right_of = [&](const Hold* hold) {
    return std::max(row.x_within(hold->until), row.x_within(hold->from) + least_bar_width);
  };
  double written_until = row.corner.x;
  for (std::size_t i = 0; i < holds.size(); ++i) {
    const Hold& hold = *holds[i];
    const double left = row.x_within(hold.from);
    const double right = right_of(&hold);
    const std::string text = holders(hold);
    const std::string from = domain::clock_reading(hold.from, instance_.time_unit);
    svg.open(R"(class="hold")", hold.from == hold.until
                                    ? fmt::format("Train {} at {}", set_apart(text), from)
                                    : fmt::format("Train {} {} from {} to {}", set_apart(text),
                                                  verbs[static_cast<int>(hold.kind)], from,
                                                  domain::clock_reading(hold.until, instance_.time_unit)));
    svg.rect({left, row.corner.y + 1}, right - left, row.height - 2, bar_style(hold));
    // The id stands in the bar, or else after it or before it, where there is room.
    const double width = text_width(text, bar_text_size) + 3;
    const double baseline = row.corner.y + row.height / 2 + 3.2;
    const double next = i + 1 < holds.size() ? row.x_within(holds[i + 1]->from) : row.right();
    const Font font{bar_text_size, Anchor::start, looks_.classes[looks_.of_train[hold.train]].colour};
    double end = right;
    if (left >= written_until - least_bar_width && left + width <= std::min(right, next)) {
      svg.text({left + 2, baseline}, text,
               {bar_text_size, Anchor::start, hold.kind == Hold::Kind::call ? "#fff" : "#222"});
    } else if (right >= written_until && right + width + 3 <= next) {
      svg.text({right + 2, baseline}, text, font);
      end += width;
    } else if (left - width - 6 >= written_until) {
      svg.text({left - 2, baseline}, text, {font.size, Anchor::end, font.colour});
    }
    written_until = std::max(written_until, end);
    svg.close();
  }
}

void TrackChart::draw_merged_bars(Svg& svg, const std::vector<const Hold*>& holds, const Plot& row) const {
  // One path for each class and kind, in which bars that touch are one.
  std::map<std::pair<int, Hold::Kind>, std::vector<std::pair<double, double>>> groups;
  for (const Hold* hold : holds) {
    auto& bars = groups[{looks_.of_train[hold->train], hold->kind}];
    const double left = row.x_within(hold->from);
    const double right = std::max(row.x_within(hold->until), left + 1);
    if (!bars.empty() && left <= bars.back().second) {
      bars.back().second = std::max(bars.back().second, right);
    } else {
      bars.emplace_back(left, right);
    }
  }
  for (const auto& [group, bars] : groups) {
    std::string path;
    for (const auto& [left, right] : bars) {
      path += fmt::format("M{:.1f} {:.0f}H{:.1f}", left, row.corner.y + row.height / 2, right);
    }
    svg.path(path, fmt::format(R"(class="hold" stroke="{}" stroke-width="{}"{})",
                               looks_.classes[group.first].colour, row.height - 2,
                               group.second == Hold::Kind::call ? "" : R"( opacity="0.4")"));
  }
}

void TrackChart::draw_rows(Svg& svg, const Pool& pool, const Plot& area) const {
  const domain::Station& station = instance_.stations[pool.station];
  const int room = room_in(station, pool.index);
  std::vector<std::vector<const Hold*>> lanes(pool.rows);
  for (const Hold* hold : pool.holds) {
    lanes[std::min(hold->lane, pool.rows) - 1].push_back(hold);
  }
  Plot row = area;
  row.height = area.height / pool.rows;
  for (int lane = 0; lane < pool.rows; ++lane, row.corner.y += row.height) {
    svg.rect({row.corner.x, row.corner.y + 0.5}, row.width, row.height - 1,
             lane < room ? R"(fill="#000" opacity="0.045")" : style::beyond_room);
    dense_ ? draw_merged_bars(svg, lanes[lane], row) : draw_bars(svg, lanes[lane], row);
  }
  const int peak = use_.peak[pool.station][pool.index];
  svg.text({area.right() + 6, area.corner.y + area.height / 2 + 3.2},
           fmt::format("{} {}/{}",
                       station.tracks    ? "↕"
                       : pool.index == 0 ? "↓"
                                         : "↑",
                       peak, room_words(room)),
           {bar_text_size, Anchor::start, peak > room ? style::mark_colour : "#555", peak > room});
}

double TrackChart::draw(Svg& svg, const TimeAxis& time, const LineAxis& line, const Plot& plot,
                        double top) const {
  const std::vector<Pool> pools = pools_in(line, plot);
  if (pools.empty()) {
    return top;
  }
  svg.open(R"(class="tracks")");
  svg.text({plot.corner.x, top + 4}, "Tracks and sidings in use", {11, Anchor::start, "#555"});
  Plot chart = plot;
  chart.corner.y = top + 10;
  Plot area = chart;
  double station_top = area.corner.y;
  for (std::size_t i = 0; i < pools.size(); ++i) {
    area.height = std::max(12.0, pools[i].rows * (dense_ ? 6.0 : 12.0));
    draw_rows(svg, pools[i], area);
    area.corner.y += area.height;
    if (i + 1 == pools.size() || pools[i + 1].station != pools[i].station) {
      svg.text({plot.corner.x - 8, (station_top + area.corner.y) / 2 + 4},
               shortened(instance_.stations[pools[i].station].name, 11, plot.corner.x - picture_margin - 8),
               {11, Anchor::end});
      svg.line({picture_margin, area.corner.y + 2}, {plot.right(), area.corner.y + 2},
               R"(stroke="#bbb" stroke-width="0.6")");
      chart.height = area.corner.y - chart.corner.y;
      station_top = area.corner.y += 4;
    }
  }
  time.draw_rules(svg, chart);
  svg.close();
  return chart.corner.y + chart.height + 18;
}

}  // namespace meetpass::report
