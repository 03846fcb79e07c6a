// The stations that are imported, and the lines that join them.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "gtfs/feed.hpp"

namespace meetpass::gtfs {

/// By two stops in a row of some trip, the lesser first: all that lie on the way, both ends included.
using Runs = std::map<std::pair<int, int>, std::vector<int>>;

class Layout {
 public:
  /// Both take places. A single line needs no `runs`.
  Layout(const Stops& stops, const std::vector<std::vector<int>>& lines, Runs runs = {});

  /// For each station of the instance, its place in the feed.
  [[nodiscard]] const std::vector<int>& places() const { return places_; }
  /// Negative for a place that is not imported.
  [[nodiscard]] int station_of(int place) const { return station_of_[place]; }
  /// Of stations. A single line has them in order.
  [[nodiscard]] const std::vector<std::vector<int>>& lines() const { return lines_; }
  /// The stations from one place of a trip to its next, both included. Empty where either is not imported.
  [[nodiscard]] std::vector<int> way(int from, int to) const;
  /// Between two stations, in a straight line. It is above 0, and 1 where it is not known.
  [[nodiscard]] double km(int one, int other) const;

 private:
  const Stops& stops_;
  std::vector<int> places_;
  std::vector<int> station_of_;
  std::vector<std::vector<int>> lines_;
  Runs runs_;
};

/// The way of each run that a picked train makes. Each two neighbours on a way are a block.
Runs find_ways(const Feed& feed);

/// The whole network, with each block on one line. A line goes on through a junction as most trains do.
Layout find_network(const Feed& feed);

}  // namespace meetpass::gtfs
