#include <fmt/format.h>

#include <set>

#include "gtfs/feed.hpp"

namespace meetpass::gtfs {
namespace {

constexpr double greatest_km_per_hour = 450;
/// In metres per second squared, and as much in braking.
constexpr double greatest_acceleration = 1.5;
constexpr int latest_start = 48 * 3600;
/// A run or a stop that takes longer is a slip in the hours, unless the train gets far.
constexpr int longest_standstill = 8 * 3600;
constexpr double least_km_per_hour = 15;

/// Times may be rounded to the minute. A train that stops at both ends also has to gain speed and to brake.
bool is_too_fast(const Stops& stops, const StopTime& from, const StopTime& to) {
  const double km = kilometres(stops.places[from.place], stops.places[to.place]).value_or(0);
  const double seconds = to.arrival - from.departure + 60;
  const auto surely_stops = [](const StopTime& call) {
    return call.is_public() && call.timing == Timing::exact;
  };
  return km > greatest_km_per_hour * seconds / 3600 ||
         (surely_stops(from) && surely_stops(to) &&
          1000 * km > greatest_acceleration * seconds * seconds / 4);
}

/// Where every run to a station is too fast, from several sides, the fault is its position and not their
/// times.
void doubt_positions(Feed& feed) {
  std::vector<bool> reached(feed.stops.places.size());
  std::map<int, std::set<int>> too_far_from;
  for (const Trip& trip : feed.trips) {
    for (std::size_t k = 1; trip.usable() && k < trip.calls.size(); ++k) {
      const int from = trip.calls[k - 1].place;
      const int to = trip.calls[k].place;
      if (is_too_fast(feed.stops, trip.calls[k - 1], trip.calls[k])) {
        too_far_from[from].insert(to);
        too_far_from[to].insert(from);
      } else {
        reached[from] = true;
        reached[to] = true;
      }
    }
  }
  for (const auto& [place, others] : too_far_from) {
    feed.stops.places[place].is_misplaced = !reached[place] && others.size() > 1;
  }
}

void doubt_times(Trip& trip, const Stops& stops) {
  if (trip.calls.front().departure >= latest_start) {
    trip.notes.doubts["a trip begins two days or more into its service day; check its times"] = {trip.id};
  }
  for (std::size_t k = 1; k < trip.calls.size(); ++k) {
    const StopTime& from = trip.calls[k - 1];
    const StopTime& to = trip.calls[k];
    const double km = kilometres(stops.places[from.place], stops.places[to.place]).value_or(0);
    const int seconds = (k + 1 == trip.calls.size() ? to.departure : to.arrival) - from.arrival;
    const auto doubt = [&](const std::string& reason, int taken) {
      trip.notes.doubts[reason].push_back(fmt::format("{} ({} to {}, {:.0f} km in {} min)", trip.id,
                                                      stops.places[from.place].name,
                                                      stops.places[to.place].name, km, taken / 60));
    };
    if (is_too_fast(stops, from, to)) {
      doubt("a run is faster than any train; check its times and the stops' positions",
            to.arrival - from.departure);
    } else if (seconds > longest_standstill && km < least_km_per_hour * seconds / 3600) {
      doubt("a train would hardly move for many hours; check its times", seconds);
    }
  }
}

}  // namespace

void doubt_values(Feed& feed) {
  doubt_positions(feed);
  for (Trip& trip : feed.trips) {
    if (trip.usable()) {
      doubt_times(trip, feed.stops);
    }
  }
}

}  // namespace meetpass::gtfs
