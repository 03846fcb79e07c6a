#include "report/plot_painter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "domain/clock.hpp"
#include "domain/prayer_labels.hpp"
#include "report/legend.hpp"

namespace meetpass::report {
namespace {

constexpr double label_size = 11;

}  // namespace

void PlotPainter::prayer_windows() {
  for (const domain::Prayer& prayer : instance_.prayers) {
    std::vector<domain::Window> windows;
    windows.reserve(line_.size());
    for (int place = 0; place < line_.size(); ++place) {
      windows.push_back(prayer.windows[line_.station(place)]);
    }
    if (std::none_of(windows.begin(), windows.end(), [&](domain::Window one) { return plot_.shows(one); })) {
      continue;
    }
    // The band's edges join the windows of the stations.
    std::vector<Point> opens{{plot_.x_within(windows.front().min), plot_.corner.y}};
    std::vector<Point> closes{{plot_.x_within(windows.front().max), plot_.corner.y}};
    for (int place = 0; place < line_.size(); ++place) {
      opens.push_back({plot_.x_within(windows[place].min), y(place)});
      closes.push_back({plot_.x_within(windows[place].max), y(place)});
    }
    opens.push_back({opens.back().x, plot_.corner.y + plot_.height});
    closes.push_back({closes.back().x, plot_.corner.y + plot_.height});
    opens.insert(opens.end(), closes.rbegin(), closes.rend());
    svg_.open(R"(class="prayer-window")", "Prayer window " + prayer.name);
    svg_.polygon(opens, style::prayer_window);
    svg_.close();
  }
}

void PlotPainter::prayer_names() {
  for (const domain::Prayer& prayer : instance_.prayers) {
    const double left = plot_.x_within(prayer.windows[line_.station(0)].min);
    const double right = plot_.x_within(prayer.windows[line_.station(0)].max);
    const double width = text_width(prayer.name, 9);
    const double middle = (left + right) / 2;
    // The names stand in the strip above the first station, where no train runs.
    const Spot spot{{middle, plot_.corner.y + 5.5}, width, 8};
    if (right > left && field_.claim(spot)) {
      labels_.push_back({spot, prayer.name, {9, Anchor::middle, "#6b5600"}});
    }
  }
}

void PlotPainter::closures() {
  for (int place = 0; place + 1 < line_.size(); ++place) {
    for (const domain::Window& closure : instance_.blocks[line_.block_after(place)].closures) {
      if (plot_.shows(closure)) {
        const double left = plot_.x_within(closure.min);
        svg_.open(
            R"(class="closure")",
            fmt::format(
                "Closed from {} {}", domain::clock_reading(closure.min, instance_.time_unit),
                closure.bounded() ? "to " + domain::clock_reading(closure.max, instance_.time_unit) : "on"));
        svg_.rect({left, y(place)}, std::max(1.0, plot_.x_within(closure.max) - left),
                  y(place + 1) - y(place), style::closure);
        svg_.close();
      }
    }
  }
}

/// A train that stands steps off the station's line, a step for each siding, on the side that it comes from.
double PlotPainter::standing_y(const Layer& layer, const Passage& passage, int stop) const {
  const int lane = layer.use.lane[passage.train][stop];
  const domain::Call& call = layer.timetable[passage.train][stop];
  const int place = passage.place(stop);
  if (lane == 0 || call.arrival == call.departure) {
    return y(place);
  }
  const int station = line_.station(place);
  const int peak = layer.use.peak[station][pool_of(instance_.stations[station],
                                                   route(layer, passage.train).direction_at(stop))];
  const auto room_towards = [&](int way) {
    return place + way >= 0 && place + way < line_.size() ? y(place + way) - y(place) : 24.0 * way;
  };
  const double behind = room_towards(-passage.step);
  const double ahead = room_towards(passage.step);
  const auto step = [&](double room) {
    return std::copysign(std::min(3.5, std::abs(room) * 0.45 / peak), room);
  };
  // Where the station behind is too near it takes the other side, between the lanes of the opposing trains.
  const bool cramped = std::abs(step(behind)) < 2 && std::abs(ahead) > 2 * std::abs(behind);
  return y(place) + (cramped ? (lane + 0.5) * step(ahead) : lane * step(behind));
}

std::vector<std::vector<Point>> PlotPainter::pieces(const Layer& layer, const Passage& passage) const {
  std::vector<Point> path;
  for (int stop = passage.first; stop <= passage.last; ++stop) {
    const domain::Call& call = layer.timetable[passage.train][stop];
    const double level = standing_y(layer, passage, stop);
    path.push_back({plot_.x(call.arrival), level});
    if (call.departure != call.arrival) {
      path.push_back({plot_.x(call.departure), level});
    }
  }
  return plot_.cut(path);
}

void PlotPainter::shadows(const Layer& layer, const domain::Timetable& drawn) {
  svg_.open(R"(class="against")");
  for (const Passage& passage : layer.passages[line_.index()]) {
    if (!plot_.shows(passage.span) || layer.timetable[passage.train] == drawn[passage.train]) {
      continue;
    }
    for (const std::vector<Point>& piece : pieces(layer, passage)) {
      svg_.polyline(piece, style::against);
    }
  }
  svg_.close();
}

/// The train's two ends, and where it stands on this line.
std::string PlotPainter::summary(const Layer& layer, const Passage& passage) const {
  const domain::Train& train = instance_.trains[passage.train];
  const domain::Journey& journey = layer.timetable[passage.train];
  const auto name = [&](int stop) {
    return instance_.stations[route(layer, passage.train).stops[stop].station].name;
  };
  const auto clock = [&](domain::Instant time) { return domain::clock_reading(time, instance_.time_unit); };
  std::string text =
      fmt::format("Train {}{}: {} {}", train.id, train.number.empty() ? "" : " (" + train.number + ")",
                  name(0), clock(journey.front().departure));
  for (int stop = passage.first; stop <= passage.last; ++stop) {
    const domain::Call& call = journey[stop];
    if (call.departure != call.arrival) {
      text += fmt::format(", {} {} to {} ({})", name(stop), clock(call.arrival), clock(call.departure),
                          domain::duration_words(call.departure - call.arrival, instance_.time_unit));
    }
  }
  return text +
         fmt::format(", {} {}", instance_.stations[train.destination()].name, clock(journey.back().arrival));
}

void PlotPainter::prayer_stops(const Layer& layer, const Passage& passage) {
  const domain::Journey& journey = layer.timetable[passage.train];
  const std::vector<std::vector<int>> served =
      domain::prayers_served(instance_, instance_.trains[passage.train], journey);
  for (int stop = passage.first; stop <= passage.last; ++stop) {
    if (served[stop].empty()) {
      continue;
    }
    const Point middle{(plot_.x(journey[stop].arrival) + plot_.x(journey[stop].departure)) / 2,
                       standing_y(layer, passage, stop)};
    if (has(middle)) {
      svg_.circle(middle, 3.2, fmt::format(R"(class="prayer-stop" {})", style::prayer_stop));
      field_.claim({middle, 5, 5});
    }
  }
}

std::size_t PlotPainter::trains(const Layer& layer, std::vector<bool>& labelled) {
  std::vector<std::pair<const Passage*, std::vector<Point>>> paths;
  for (const Passage& passage : layer.passages[line_.index()]) {
    // A stand or a turnaround may reach into a day that the train's runs do not.
    end_of(layer, passage, -1);
    end_of(layer, passage, 1);
    for (const domain::Connection* pair : layer.partners[passage.train].connections) {
      connection(layer, passage, *pair);
    }
    if (!plot_.shows(passage.span)) {
      continue;
    }
    svg_.open(R"(class="train")", summary(layer, passage));
    for (std::vector<Point>& piece : pieces(layer, passage)) {
      svg_.polyline(piece, style::of_class(look(passage.train)));
      field_.trace(piece);
      if (paths.empty() || paths.back().first != &passage) {
        paths.emplace_back(&passage, std::move(piece));
      }
    }
    svg_.close();
  }
  for (const auto& [passage, path] : paths) {
    prayer_stops(layer, *passage);
  }
  // A remark has one place, and an id the whole of its line.
  const std::size_t unplaced = place_remarks();
  for (const auto& [passage, path] : paths) {
    const std::string id = shortened(instance_.trains[passage->train].id, label_size, 340);
    if (const std::optional<Spot> spot = field_.along(path, text_width(id, label_size) + 2, label_size)) {
      labels_.push_back({*spot, id, {label_size, Anchor::middle, look(passage->train).colour}});
      labelled[passage->train] = true;
    }
  }
  return unplaced;
}

void PlotPainter::marks(const std::vector<verify::Violation>& marks) {
  constexpr double rim = 5;
  for (std::size_t i = 0; i < marks.size(); ++i) {
    const verify::Violation& mark = marks[i];
    if (!mark.during || !plot_.shows(*mark.during)) {
      continue;
    }
    const std::optional<int> place =
        mark.station ? line_.place_of(*mark.station) : line_.place_before(mark.block.value_or(-1));
    if (!place) {
      continue;
    }
    const int upper = *place;
    const double top = mark.station ? y(upper) - 2 * rim : y(upper);
    const double bottom = mark.station ? y(upper) + 2 * rim : y(upper + 1);
    const double left = plot_.x_within(mark.during->min) - rim;
    const double right = plot_.x_within(mark.during->max) + rim;
    marked_.push_back({i, {left, top}, {right, std::max(bottom, top + 2)}});
  }
  svg_.open(style::mark_tint);
  for (const MarkBox& box : marked_) {
    svg_.open("", marks[box.index].text);
    svg_.rect(box.from, box.to.x - box.from.x, box.to.y - box.from.y, R"(rx="4")");
    svg_.close();
  }
  svg_.close();
  for (const auto& [index, from, to] : marked_) {
    svg_.rect(from, to.x - from.x, to.y - from.y, fmt::format(R"(class="violation" {})", style::mark));
    field_.trace({from, {to.x, from.y}, to, {from.x, to.y}, from});
  }
}

std::vector<int> PlotPainter::station_names() {
  constexpr double size = 10;
  constexpr double stride = 20;
  std::vector<int> unplaced;
  for (const auto& [place, name] : frame_.crowded_out()) {
    const double width = text_width(name, size) + 2;
    std::vector<Spot> spots;
    for (int k = 0; 10 + k * stride + width < std::min(plot_.width, 900.0); ++k) {
      spots.push_back({{plot_.corner.x + 10 + k * stride + width / 2, y(place)}, width, size, 0, true});
    }
    if (const std::optional<Spot> spot = field_.best_of(spots)) {
      labels_.push_back({*spot, name, {size, Anchor::middle, "#555"}});
    } else {
      unplaced.push_back(line_.station(place));
    }
  }
  return unplaced;
}

void PlotPainter::mark_numbers() {
  for (const auto& [index, from, to] : marked_) {
    const std::string number = fmt::format("!{}", index + 1);
    if (const std::optional<Spot> spot =
            field_.near({to.x, from.y}, text_width(number, label_size) + 5, label_size + 1)) {
      labels_.push_back({*spot, number, {label_size, Anchor::middle, style::mark_colour, true}});
    }
  }
}

}  // namespace meetpass::report
