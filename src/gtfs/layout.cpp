#include "gtfs/layout.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <tuple>

namespace meetpass::gtfs {
namespace {

std::vector<int> way_in(const Runs& runs, int from, int to) {
  std::vector<int> way = runs.at(std::minmax(from, to));
  if (to < from) {
    std::reverse(way.begin(), way.end());
  }
  return way;
}

class LineDrawer {
 public:
  LineDrawer(const Feed& feed, const Runs& runs) : neighbours_(feed.stops.places.size()) {
    for (const Trip& trip : feed.trips) {
      if (trip.usable() && trip.is_picked) {
        count_moves(trip, runs);
      }
    }
    join_blocks();
  }

  /// The longest first.
  std::vector<std::vector<int>> lines() {
    std::vector<std::vector<int>> found;
    // What is left after the lines that have an end is rings.
    for (const bool from_ends : {true, false}) {
      for (int place = 0; place < std::ssize(neighbours_); ++place) {
        for (const int next : neighbours_[place]) {
          if (!from_ends || !onward_.contains({next, place})) {
            follow(place, next, found);
          }
        }
      }
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const auto& a, const auto& b) { return a.size() > b.size(); });
    return found;
  }

 private:
  void count_moves(const Trip& trip, const Runs& runs) {
    std::vector<int> places{trip.calls.front().place};
    for (std::size_t k = 1; k < trip.calls.size(); ++k) {
      const std::vector<int> way = way_in(runs, places.back(), trip.calls[k].place);
      places.insert(places.end(), way.begin() + 1, way.end());
    }
    for (std::size_t k = 1; k < places.size(); ++k) {
      neighbours_[places[k]].insert(places[k - 1]);
      neighbours_[places[k - 1]].insert(places[k]);
      if (k > 1 && places[k] != places[k - 2]) {
        moves_[{places[k - 1], std::min(places[k - 2], places[k]), std::max(places[k - 2], places[k])}] +=
            static_cast<int>(trip.runnings.size());
      }
    }
  }

  void join_blocks() {
    for (int place = 0; place < std::ssize(neighbours_); ++place) {
      if (neighbours_[place].size() == 2) {
        moves_.try_emplace({place, *neighbours_[place].begin(), *neighbours_[place].rbegin()}, 0);
      }
    }
    std::multimap<int, std::tuple<int, int, int>, std::greater<>> busiest;
    for (const auto& [move, trains] : moves_) {
      busiest.emplace(trains, move);
    }
    for (const auto& [trains, move] : busiest) {
      const auto [place, one, other] = move;
      if (!onward_.contains({one, place}) && !onward_.contains({other, place})) {
        onward_[{one, place}] = other;
        onward_[{other, place}] = one;
      }
    }
  }

  /// No line has a station twice, so a new one begins where this would come back to itself.
  void follow(int place, int next, std::vector<std::vector<int>>& found) {
    std::vector<int> line{place};
    while (next >= 0 && drawn_.insert(std::minmax(place, next)).second) {
      if (std::ranges::find(line, next) != line.end()) {
        found.push_back(std::exchange(line, {place}));
      }
      line.push_back(next);
      const auto beyond = onward_.find({place, next});
      place = std::exchange(next, beyond == onward_.end() ? -1 : beyond->second);
    }
    if (line.size() > 1) {
      found.push_back(std::move(line));
    }
  }

  std::vector<std::set<int>> neighbours_;
  /// By a place and two of its neighbours, the trains that run through.
  std::map<std::tuple<int, int, int>, int> moves_;
  /// By two places in a row on a line, the third.
  std::map<std::pair<int, int>, int> onward_;
  std::set<std::pair<int, int>> drawn_;
};

}  // namespace

Layout::Layout(const Stops& stops, const std::vector<std::vector<int>>& lines, Runs runs)
    : stops_(stops), station_of_(stops.places.size(), -1), runs_(std::move(runs)) {
  for (const std::vector<int>& line : lines) {
    lines_.emplace_back();
    for (const int place : line) {
      if (station_of_[place] < 0) {
        station_of_[place] = static_cast<int>(places_.size());
        places_.push_back(place);
      }
      lines_.back().push_back(station_of_[place]);
    }
  }
}

std::vector<int> Layout::way(int from, int to) const {
  const int first = station_of_[from];
  const int last = station_of_[to];
  if (first < 0 || last < 0) {
    return {};
  }
  if (lines_.size() > 1) {
    std::vector<int> stations = way_in(runs_, from, to);
    std::ranges::transform(stations, stations.begin(), [&](int place) { return station_of_[place]; });
    return stations;
  }
  std::vector<int> stations{first};
  while (stations.back() != last) {
    stations.push_back(stations.back() + (last > first ? 1 : -1));
  }
  return stations;
}

double Layout::km(int one, int other) const {
  return std::max(0.02, kilometres(stops_.places[places_[one]], stops_.places[places_[other]]).value_or(1));
}

Layout find_network(const Feed& feed) {
  Runs runs = find_ways(feed);
  const std::vector<std::vector<int>> lines = LineDrawer(feed, runs).lines();
  return {feed.stops, lines, std::move(runs)};
}

}  // namespace meetpass::gtfs
