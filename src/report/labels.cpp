#include "report/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <set>

namespace meetpass::report {
namespace {

constexpr double cell_size = 2;

double distance_between(Point a, Point b) {
  return std::hypot(b.x - a.x, b.y - a.y);
}

Point part_way(Point a, Point b, double share) {
  return {a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

/// A path that can be asked for the point at any distance along it.
class Walk {
 public:
  explicit Walk(const std::vector<Point>& path) : path_(path), reached_{0} {
    for (std::size_t i = 1; i < path.size(); ++i) {
      reached_.push_back(reached_.back() + distance_between(path[i - 1], path[i]));
    }
  }
  [[nodiscard]] double length() const { return reached_.back(); }
  [[nodiscard]] Point at(double distance) const {
    const std::size_t next = std::upper_bound(reached_.begin(), reached_.end(), distance) - reached_.begin();
    if (next == 0 || next == path_.size()) {
      return next == 0 ? path_.front() : path_.back();
    }
    return part_way(path_[next - 1], path_[next],
                    (distance - reached_[next - 1]) / (reached_[next] - reached_[next - 1]));
  }

 private:
  const std::vector<Point>& path_;
  std::vector<double> reached_;
};

/// Next to the path's chord about `distance`: above it where `side` is 1, and below where it is -1.
Spot beside(const Walk& walk, double distance, double width, double height, int side) {
  const Point from = walk.at(distance - width / 2);
  const Point to = walk.at(distance + width / 2);
  const double sign = to.x < from.x ? -1 : 1;
  const double angle = std::atan2(sign * (to.y - from.y), std::abs(to.x - from.x));
  // A short label stays level: turned, a 6 reads as a 9.
  const bool level = width <= 2.2 * height;
  const double depth = level ? width * std::abs(std::sin(angle)) + height * std::cos(angle) : height;
  const double offset = side * (depth / 2 + 3);
  const Point middle = part_way(from, to, 0.5);
  return {{middle.x + offset * std::sin(angle), middle.y - offset * std::cos(angle)},
          width,
          height,
          level ? 0 : angle};
}

}  // namespace

std::vector<std::optional<double>> name_heights(const std::vector<double>& levels,
                                                const std::vector<int>& order, double pitch, double low,
                                                double high) {
  std::vector<std::optional<double>> heights(levels.size());
  std::set<double> taken;
  const auto take = [&](int rule, double height) {
    const auto next = taken.upper_bound(height - pitch + 0.01);
    if (!heights[rule] && (next == taken.end() || *next >= height + pitch - 0.01)) {
      heights[rule] = height;
      taken.insert(height);
    }
  };
  for (const int rule : order) {
    take(rule, levels[rule]);
  }
  for (const int rule : order) {
    // It gives way to the name on one side, and keeps half a pitch clear of the rule on the other.
    const double above = rule > 0 ? levels[rule - 1] + pitch / 2 : low;
    const double below = rule + 1 < std::ssize(levels) ? levels[rule + 1] - pitch / 2 : high;
    if (rule > 0 && heights[rule - 1] && *heights[rule - 1] + pitch <= below) {
      take(rule, std::max(levels[rule], *heights[rule - 1] + pitch));
    }
    if (rule + 1 < std::ssize(levels) && heights[rule + 1] && *heights[rule + 1] - pitch >= above) {
      take(rule, std::min(levels[rule], *heights[rule + 1] - pitch));
    }
  }
  return heights;
}

Point Spot::nearest_to(Point point) const {
  const double cos = std::cos(angle);
  const double sin = std::sin(angle);
  const Point away{point.x - centre.x, point.y - centre.y};
  const double u = std::clamp(away.x * cos + away.y * sin, -width / 2, width / 2);
  const double v = std::clamp(away.y * cos - away.x * sin, -height / 2, height / 2);
  return {centre.x + u * cos - v * sin, centre.y + u * sin + v * cos};
}

void draw_labels(Svg& svg, const std::vector<Label>& labels) {
  svg.open(R"(class="labels")");
  for (const Label& label : labels) {
    if (const std::optional<Point> named = label.spot.leader) {
      svg.line(*named, label.spot.nearest_to(*named), R"(stroke="#222" stroke-width="0.7")");
      svg.circle(*named, 1.5, R"(fill="#222" stroke="#fff" stroke-width="0.6")");
    }
  }
  for (const Label& label : labels) {
    const Spot& spot = label.spot;
    Font font = label.font;
    font.angle = spot.angle * 180 / std::numbers::pi;
    if (spot.over_lines) {
      svg.rect(
          {spot.centre.x - spot.width / 2, spot.centre.y - spot.height / 2}, spot.width, spot.height,
          fmt::format(R"css(fill="#fff" opacity="0.85" rx="2" transform="rotate({:.1f} {:.1f} {:.1f})")css",
                      font.angle, spot.centre.x, spot.centre.y));
    }
    const double drop = font.size * 0.35;
    svg.text({spot.centre.x - drop * std::sin(spot.angle), spot.centre.y + drop * std::cos(spot.angle)},
             label.text, font);
  }
  svg.close();
}

LabelField::LabelField(Point corner, double width, double height)
    : corner_(corner),
      columns_(static_cast<int>(width / cell_size) + 1),
      rows_(static_cast<int>(height / cell_size) + 1),
      cells_(static_cast<std::size_t>(columns_) * rows_) {}

int LabelField::cell_at(Point point) const {
  const double column = (point.x - corner_.x) / cell_size;
  const double row = (point.y - corner_.y) / cell_size;
  const bool inside = column >= 0 && row >= 0 && column < columns_ && row < rows_;
  return inside ? static_cast<int>(row) * columns_ + static_cast<int>(column) : -1;
}

void LabelField::trace(const std::vector<Point>& path) {
  for (std::size_t i = 1; i < path.size(); ++i) {
    const int steps = static_cast<int>(distance_between(path[i - 1], path[i]) / cell_size) + 1;
    for (int step = 0; step <= steps; ++step) {
      const int cell = cell_at(part_way(path[i - 1], path[i], static_cast<double>(step) / steps));
      if (cell >= 0 && cells_[cell] == Cell::free) {
        cells_[cell] = Cell::line;
      }
    }
  }
}

template <class Visit>
bool LabelField::each_cell(const Spot& spot, Visit visit) const {
  // Samples closer than a cell over the root of two miss no cell at any angle.
  const int across = static_cast<int>(spot.height / (cell_size * 0.7)) + 1;
  const int lengthwise = static_cast<int>(spot.width / (cell_size * 0.7)) + 1;
  const double cos = std::cos(spot.angle);
  const double sin = std::sin(spot.angle);
  for (int i = 0; i <= lengthwise; ++i) {
    const double u = spot.width * (static_cast<double>(i) / lengthwise - 0.5);
    for (int j = 0; j <= across; ++j) {
      const double v = spot.height * (static_cast<double>(j) / across - 0.5);
      if (!visit(cell_at({spot.centre.x + u * cos - v * sin, spot.centre.y + u * sin + v * cos}))) {
        return false;
      }
    }
  }
  return true;
}

std::optional<int> LabelField::clutter(const Spot& spot) const {
  int lines = 0;
  const bool free = each_cell(spot, [&](int cell) {
    lines += cell >= 0 && cells_[cell] == Cell::line ? 1 : 0;
    return cell >= 0 && cells_[cell] != Cell::label;
  });
  return free ? std::optional(lines) : std::nullopt;
}

bool LabelField::crowded(Point point, const Spot& spot) const {
  const double reach = std::max(1.0, distance_between(point, spot.centre));
  const std::array offsets{-6.5, -5.0, -3.5, 3.5, 5.0, 6.5};
  return std::any_of(offsets.begin(), offsets.end(), [&](double offset) {
    const int cell = cell_at(part_way(point, spot.centre, offset / reach));
    return cell >= 0 && cells_[cell] == Cell::line;
  });
}

Spot LabelField::take(const Spot& spot) {
  Spot grown = spot;
  grown.width += 4;
  grown.height += 2;
  each_cell(grown, [&](int cell) {
    if (cell >= 0) {
      cells_[cell] = Cell::label;
    }
    return true;
  });
  return spot;
}

bool LabelField::claim(const Spot& spot) {
  const bool free = clutter(spot).has_value();
  if (free) {
    take(spot);
  }
  return free;
}

std::optional<Spot> LabelField::along(const std::vector<Point>& path, double width, double height) {
  constexpr int most_places = 40;
  const Walk walk(path);
  const double first = std::min(width / 2 + 8, walk.length() / 2);
  const double step = std::max(7.0, (walk.length() - 2 * first) / most_places);
  const int places = static_cast<int>((walk.length() - 2 * first) / step) + 1;
  std::optional<Spot> best;
  int least = 0;
  // A place further on has to earn its distance from the origin, where the eye looks first.
  for (int place = 0; place < places && (!best || least > place / 2); ++place) {
    for (const int side : {1, -1}) {
      Spot spot = beside(walk, first + place * step, width, height, side);
      const std::optional<int> lines = clutter(spot);
      const int score = lines.value_or(0) + place / 2 + (side < 0 ? 2 : 0);
      if (lines && (!best || score < least)) {
        const Point named = walk.at(first + place * step);
        spot.over_lines = *lines > 0;
        spot.leader = crowded(named, spot) ? std::optional(named) : std::nullopt;
        best = spot;
        least = score;
      }
    }
  }
  if (best) {
    return take(*best);
  }
  for (const double share : {0.5, 0.15, 0.85}) {
    if (const std::optional<Spot> spot = near(walk.at(share * walk.length()), width, height)) {
      return spot;
    }
  }
  return std::nullopt;
}

std::optional<Spot> LabelField::best_of(const std::vector<Spot>& spots) {
  std::optional<Spot> best;
  int least = 0;
  for (const Spot& spot : spots) {
    if (const std::optional<int> lines = clutter(spot); lines && (!best || *lines < least)) {
      best = spot;
      best->over_lines |= *lines > 0;
      least = *lines;
    }
  }
  return best ? std::optional(take(*best)) : std::nullopt;
}

std::optional<Spot> LabelField::near(Point point, double width, double height, double farthest) {
  constexpr int directions = 12;
  for (const double reach : {8.0, 20.0, 36.0, 56.0, 84.0, 120.0}) {
    std::vector<Spot> around;
    for (int i = 0; i < directions && reach <= farthest; ++i) {
      const double turn = 2 * std::numbers::pi * (i - 1) / directions;
      around.push_back(
          {{point.x + (reach + width / 2) * std::cos(turn), point.y + (reach + height / 2) * std::sin(turn)},
           width,
           height,
           0,
           true,
           point});
    }
    if (const std::optional<Spot> best = best_of(around)) {
      return best;
    }
  }
  return std::nullopt;
}

}  // namespace meetpass::report
