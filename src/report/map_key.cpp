#include "report/map_key.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/frame.hpp"
#include "report/geography.hpp"
#include "report/labels.hpp"
#include "report/layout.hpp"
#include "report/legend.hpp"

namespace meetpass::report {
namespace {

constexpr double map_text_size = 11;

std::string anchor_of(const LineAxis& line) {
  return fmt::format("line-{}", line.index() + 1);
}

std::string line_stroke(const LineAxis& line) {
  return fmt::format(R"(fill="none" stroke="{}" stroke-width="4" stroke-linejoin="round")",
                     line_colour(line.index()));
}

std::string line_and_ends(const domain::Instance& instance, const LineAxis& line) {
  const std::string& first = instance.stations[line.station(0)].name;
  const std::string& last = instance.stations[line.station(line.size() - 1)].name;
  std::string ends = fmt::format("{} – {}", set_apart(first), set_apart(last));
  const std::string& name = instance.lines[line.index()].name;
  if (name.empty()) {
    return ends;
  }
  const bool has_ends = name.find(first) != std::string::npos && name.find(last) != std::string::npos;
  return set_apart(name) + (has_ends ? "" : ": " + ends);
}

/// Pixels for each unit of the map, across and down.
Point scale_for(const Schematic& map, double width) {
  const double across = std::min(90.0, width / std::max(1.0, map.size.x));
  if (map.to_scale) {
    const double scale = std::min(across, 1100 / std::max(1.0, map.size.y));
    return {scale, scale};
  }
  // Rows keep room for their lines' names, however many there are.
  return {across, std::clamp(600 / std::max(1.0, map.size.y), 24.0, 46.0)};
}

class MapPainter {
 public:
  MapPainter(Svg& svg, const domain::Instance& instance, const domain::Network& network, double top,
             double width)
      : svg_(svg),
        instance_(instance),
        network_(network),
        map_(map_of(instance, network)),
        corner_{picture_margin + 60, top + 26},
        scale_(scale_for(map_, width - 2 * corner_.x)),
        field_({picture_margin, top}, width - 2 * picture_margin, bottom() - top) {}

  [[nodiscard]] double bottom() const { return corner_.y + map_.size.y * scale_.y + 26; }
  void course(const LineAxis& line);
  void dots();
  /// Junctions and ends have the first claim on space, then the lines, then the other stations.
  void names(const std::vector<LineAxis>& lines);

 private:
  [[nodiscard]] Point on_paper(Point point) const {
    return {corner_.x + point.x * scale_.x, corner_.y + point.y * scale_.y};
  }
  /// A junction, or the end of a line.
  [[nodiscard]] bool is_landmark(int station) const {
    const std::vector<domain::Neighbour>& next = network_.neighbours(station);
    return next.size() != 2 || network_.ends(next[0].block).line != network_.ends(next[1].block).line;
  }
  void station_names(bool landmarks);
  void line_name(const LineAxis& line);

  Svg& svg_;
  const domain::Instance& instance_;
  const domain::Network& network_;
  Schematic map_;
  Point corner_;
  Point scale_;
  LabelField field_;
  std::vector<Label> labels_;
};

void MapPainter::course(const LineAxis& line) {
  std::vector<Point> path{on_paper(map_.stations[line.station(0)])};
  for (int place = 0; place + 1 < line.size(); ++place) {
    const std::vector<Point>& course = map_.blocks[line.block_after(place)];
    std::for_each(course.begin() + 1, course.end(), [&](Point point) { path.push_back(on_paper(point)); });
  }
  svg_.open_link(anchor_of(line));
  svg_.open(R"(class="map-line")", line_and_ends(instance_, line));
  svg_.polyline(path, line_stroke(line));
  svg_.close();
  svg_.close_link();
  field_.trace(path);
}

void MapPainter::dots() {
  const double size = std::min(1.0, scale_.x / 12);
  svg_.open(R"(fill="#fff" stroke="#222" pointer-events="none")");
  for (int station = 0; station < std::ssize(map_.stations); ++station) {
    svg_.circle(on_paper(map_.stations[station]), is_landmark(station) ? 2.5 + 2 * size : 2.8 * size,
                is_landmark(station) ? R"(stroke-width="1.5")" : R"(stroke-width="0.8")");
  }
  svg_.close();
}

void MapPainter::station_names(bool landmarks) {
  // On a map to scale, a town is known by its trains, whether or not it is a junction.
  const std::ptrdiff_t towns = map_.to_scale ? 40 : 0;
  const std::vector<int> busiest = busiest_stations(instance_);
  for (std::ptrdiff_t rank = 0; rank < std::ssize(busiest); ++rank) {
    const int station = busiest[rank];
    if ((is_landmark(station) || rank < towns) != landmarks) {
      continue;
    }
    const std::string name = shortened(instance_.stations[station].name, map_text_size, 110);
    const double width = text_width(name, map_text_size) * (landmarks ? 1.1 : 1);
    const Point at = on_paper(map_.stations[station]);
    std::vector<Spot> spots{{{at.x, at.y - 12}, width, map_text_size},
                            {{at.x, at.y + 13}, width, map_text_size}};
    if (const std::optional<Spot> spot = field_.best_of(spots)) {
      labels_.push_back(
          {*spot, name, {map_text_size, Anchor::middle, landmarks ? "#222" : "#555", landmarks}});
    }
  }
}

void MapPainter::line_name(const LineAxis& line) {
  const std::string name = shortened(line.name(), map_text_size, 110);
  std::vector<Spot> spots;
  // Beneath its level blocks, from the middle outward.
  for (int turn = 0; turn + 1 < line.size() && turn < 12; ++turn) {
    const int place = (line.size() - 2) / 2 + (turn % 2 == 1 ? (turn + 1) / 2 : -turn / 2);
    const std::vector<Point>& course = map_.blocks[line.block_after(place)];
    for (std::size_t i = 1; i < course.size(); ++i) {
      const Point from = on_paper(course[i - 1]);
      const Point to = on_paper(course[i]);
      if (from.y == to.y) {
        spots.push_back(
            {{(from.x + to.x) / 2, from.y + 12}, text_width(name, map_text_size) * 1.1, map_text_size});
      }
    }
  }
  if (const std::optional<Spot> spot = field_.best_of(spots)) {
    labels_.push_back({*spot, name, {map_text_size, Anchor::middle, line_colour(line.index()), true}});
  }
}

void MapPainter::names(const std::vector<LineAxis>& lines) {
  station_names(true);
  for (const LineAxis& line : lines) {
    line_name(line);
  }
  // Closer than this, a name would stand over several stations.
  if (scale_.x >= 40) {
    station_names(false);
  }
  draw_labels(svg_, labels_);
}

}  // namespace

double draw_map(Svg& svg, const domain::Instance& instance, const domain::Network& network,
                const std::vector<LineAxis>& lines, double top, double width) {
  // However wide the plots, the map fits a screen.
  width = std::min(width, 1600.0);
  svg.open(R"(class="map")");
  MapPainter paint(svg, instance, network, top, width);
  for (const LineAxis& line : lines) {
    paint.course(line);
  }
  paint.dots();
  paint.names(lines);
  Key key(svg, paint.bottom(), width);
  for (const LineAxis& line : lines) {
    svg.open_link(anchor_of(line));
    key.add_line(line_and_ends(instance, line), line_stroke(line));
    svg.close_link();
  }
  svg.close();
  return key.bottom();
}

double draw_line_heading(Svg& svg, const domain::Instance& instance, const LineAxis& line, double top,
                         double width) {
  svg.open(fmt::format(R"(id="{}")", anchor_of(line)));
  svg.line({picture_margin, top + 8}, {width - picture_margin, top + 8}, R"(stroke="#ddd")");
  svg.line({picture_margin, top + 25}, {picture_margin + 22, top + 25}, line_stroke(line));
  svg.text({picture_margin + 30, top + 30},
           shortened(line_and_ends(instance, line), 16, width - 2 * picture_margin - 30),
           {14, Anchor::start, "#222", true});
  svg.close();
  return top + 36;
}

}  // namespace meetpass::report
