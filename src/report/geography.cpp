#include "report/geography.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <optional>

namespace meetpass::report {
namespace {

constexpr std::size_t most_lines_in_a_schematic = 12;

/// Whether nine in ten of the junctions and ends have coordinates.
bool is_surveyed(const domain::Instance& instance, const domain::Network& network) {
  int landmarks = 0;
  int placed = 0;
  for (int station = 0; station < std::ssize(instance.stations); ++station) {
    if (network.neighbours(station).size() != 2) {
      ++landmarks;
      placed += instance.stations[station].position ? 1 : 0;
    }
  }
  return placed > 0 && 10 * placed >= 9 * landmarks;
}

/// An equirectangular projection with north at the top, for each station that has coordinates.
std::vector<std::optional<Point>> projected(const domain::Instance& instance) {
  std::vector<double> latitudes;
  double meridian = 0;
  for (const domain::Station& station : instance.stations) {
    if (station.position) {
      latitudes.push_back(station.position->lat);
      meridian = station.position->lon;
    }
  }
  const auto [south, north] = std::ranges::minmax(latitudes);
  const double narrowing = std::cos((south + north) / 2 * std::numbers::pi / 180);
  std::vector<std::optional<Point>> points;
  points.reserve(instance.stations.size());
  for (const domain::Station& station : instance.stations) {
    const std::optional<domain::Coordinates>& place = station.position;
    // The remainder keeps a network whole that crosses the 180th meridian.
    points.push_back(
        place ? std::optional(Point{std::remainder(place->lon - meridian, 360) * narrowing, -place->lat})
              : std::nullopt);
  }
  return points;
}

/// Moves each station without coordinates to the middle of its neighbours, again and again, which spreads a
/// row of them evenly. Empty if some part of the network has no coordinates at all.
std::vector<Point> completed(std::vector<std::optional<Point>> points, const domain::Network& network) {
  std::vector<int> loose;
  for (int station = 0; station < std::ssize(points); ++station) {
    if (!points[station]) {
      loose.push_back(station);
    }
  }
  for (std::size_t round = 0; round < loose.size() + 100; ++round) {
    for (const int station : loose) {
      Point sum;
      int count = 0;
      for (const domain::Neighbour& next : network.neighbours(station)) {
        if (const std::optional<Point> point = points[next.station]) {
          sum = {sum.x + point->x, sum.y + point->y};
          ++count;
        }
      }
      points[station] = count > 0 ? std::optional(Point{sum.x / count, sum.y / count}) : std::nullopt;
    }
  }
  std::vector<Point> all;
  for (const std::optional<Point>& point : points) {
    if (!point) {
      return {};
    }
    all.push_back(*point);
  }
  return all;
}

double median_block(const std::vector<Point>& points, const domain::Network& network) {
  std::vector<double> lengths;
  for (int block = 0; block < network.blocks(); ++block) {
    const Point from = points[network.ends(block).from];
    const Point to = points[network.ends(block).to];
    lengths.push_back(std::hypot(to.x - from.x, to.y - from.y));
  }
  std::ranges::sort(lengths);
  return lengths[lengths.size() / 2];
}

}  // namespace

Schematic map_of(const domain::Instance& instance, const domain::Network& network) {
  std::vector<Point> points;
  if (network.lines().size() > most_lines_in_a_schematic && is_surveyed(instance, network)) {
    points = completed(projected(instance), network);
  }
  // Coordinates that put most neighbours within a metre of each other say nothing.
  constexpr double degrees_in_a_metre = 1e-5;
  const double unit = points.empty() ? 0 : median_block(points, network);
  if (unit < degrees_in_a_metre) {
    return schematic_of(network, static_cast<int>(instance.stations.size()));
  }
  const Point least{std::ranges::min(points, {}, &Point::x).x, std::ranges::min(points, {}, &Point::y).y};
  Schematic map;
  map.to_scale = true;
  for (const Point point : points) {
    const Point at = map.stations.emplace_back(Point{(point.x - least.x) / unit, (point.y - least.y) / unit});
    map.size = {std::max(map.size.x, at.x), std::max(map.size.y, at.y)};
  }
  for (int block = 0; block < network.blocks(); ++block) {
    map.blocks.push_back({map.stations[network.ends(block).from], map.stations[network.ends(block).to]});
  }
  return map;
}

std::vector<int> busiest_stations(const domain::Instance& instance) {
  std::vector<int> ends(instance.stations.size());
  for (const domain::Train& train : instance.trains) {
    ++ends[train.origin()];
    ++ends[train.destination()];
  }
  std::vector<int> stations(ends.size());
  std::iota(stations.begin(), stations.end(), 0);
  std::ranges::stable_sort(stations, [&](int one, int other) { return ends[one] > ends[other]; });
  return stations;
}

}  // namespace meetpass::report
