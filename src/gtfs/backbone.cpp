#include "gtfs/backbone.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>

#include "meetpass/errors.hpp"

namespace meetpass::gtfs {
namespace {

struct Way {
  std::vector<int> places;
  /// Seconds in motion.
  std::int64_t running = 0;
};

std::vector<Way> through_ways(const Feed& feed, int from, int to) {
  std::vector<Way> ways;
  for (const Trip& trip : feed.trips) {
    Way way;
    for (std::size_t k = 0; trip.usable() && k < trip.calls.size(); ++k) {
      const int place = trip.calls[k].place;
      if (!way.places.empty()) {
        way.running += trip.calls[k].arrival - trip.calls[k - 1].departure;
        // A loop back to an earlier station, such as a trip up a spur, is no part of the way.
        way.places.erase(std::find(way.places.begin(), way.places.end(), place), way.places.end());
        way.places.push_back(place);
      }
      if (place == from || place == to) {
        if (way.places.size() > 1) {
          if (place == from) {
            std::reverse(way.places.begin(), way.places.end());
          }
          ways.push_back(way);
        }
        way = {{place}};
      }
    }
  }
  return ways;
}

std::vector<int> quickest_chain(const Feed& feed, int from, int to) {
  std::vector<std::vector<std::pair<int, int>>> runs(feed.stops.places.size());
  for (const Trip& trip : feed.trips) {
    for (std::size_t k = 1; trip.usable() && k < trip.calls.size(); ++k) {
      const int seconds = trip.calls[k].arrival - trip.calls[k - 1].departure + 1;
      runs[trip.calls[k].place].emplace_back(trip.calls[k - 1].place, seconds);
      runs[trip.calls[k - 1].place].emplace_back(trip.calls[k].place, seconds);
    }
  }
  std::vector<std::int64_t> least(runs.size(), std::numeric_limits<std::int64_t>::max());
  std::vector<int> next(runs.size(), -1);
  least[to] = 0;
  for (std::set<std::pair<std::int64_t, int>> open{{0, to}}; !open.empty();) {
    const auto [seconds, place] = *open.begin();
    open.erase(open.begin());
    for (const auto& [other, run] : runs[place]) {
      if (seconds + run < least[other]) {
        least[other] = seconds + run;
        next[other] = place;
        open.emplace(least[other], other);
      }
    }
  }
  if (next[from] < 0) {
    const auto name = [&](int place) { return feed.stops.places[place].name; };
    throw InputError(
        runs[from].empty() || runs[to].empty()
            ? fmt::format("no train calls at {} on that day", name(runs[from].empty() ? from : to))
            : fmt::format("no trains link {} and {} on that day", name(from), name(to)));
  }
  std::vector<int> places{from};
  while (places.back() != to) {
    places.push_back(next[places.back()]);
  }
  return places;
}

}  // namespace

std::vector<int> backbone(const Feed& feed, int from, int to) {
  const std::vector<Way> ways = through_ways(feed, from, to);
  if (ways.empty()) {
    return quickest_chain(feed, from, to);
  }
  const Way* best = &*std::min_element(ways.begin(), ways.end(),
                                       [](const Way& a, const Way& b) { return a.running < b.running; });
  const std::int64_t quickest = best->running;
  for (const Way& way : ways) {
    if (way.running <= 2 * quickest && way.places.size() > best->places.size()) {
      best = &way;
    }
  }
  return best->places;
}

}  // namespace meetpass::gtfs
