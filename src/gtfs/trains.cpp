#include "gtfs/trains.hpp"

#include <algorithm>
#include <cmath>

#include "gtfs/names.hpp"
#include "text/text.hpp"

namespace meetpass::gtfs {
namespace {

/// By class and station.
using LeastDwells = std::map<std::pair<std::string, int>, int>;

int published_dwell(const Visit& visit) {
  return visit.departure - visit.held - visit.arrival;
}

/// A published dwell includes any wait for another train. The shortest stop of a class at a station is the
/// best sign of what its passengers need.
LeastDwells least_dwells(const Day& day, const std::vector<domain::Train>& trains) {
  LeastDwells least;
  for (std::size_t path = 0; path < trains.size(); ++path) {
    for (int k = 1; k < day.paths[path].legs(); ++k) {
      const Visit& visit = day.paths[path].visits[k];
      if (const int dwell = published_dwell(visit); dwell > 0 && visit.served) {
        int& known = least.try_emplace({trains[path].class_name, visit.station}, dwell).first->second;
        known = std::min(known, dwell);
      }
    }
  }
  return least;
}

std::vector<domain::Train> named_trains(Day& day, const Feed& feed) {
  std::vector<domain::Train> trains(day.paths.size());
  // A headway may name a train or a class, so the two share their names.
  NameGiver names;
  for (std::size_t path = 0; path < trains.size(); ++path) {
    trains[path].id = day.paths[path].id = names.give(day.paths[path].id);
  }
  std::map<std::string, std::string> classes;
  for (const Working& working : day.workings) {
    for (const Ride& ride : working.rides) {
      if (ride.leads) {
        const std::string kind = class_of(feed.routes.all.routes[working.trip->route]);
        std::string& name = classes[kind];
        name = name.empty() ? names.give(kind) : name;
        trains[ride.path].class_name = name;
        const Trip& trip = *working.trip;
        trains[ride.path].number =
            trip.number_is_category || text::fold(trip.number).empty() ? "" : trip.number;
      }
    }
  }
  return trains;
}

/// The multiples of the grid from `min` to `max`.
template <class T>
domain::Range<T> on_grid(double min, double max, int grid) {
  return {T((std::llround(min) + grid - 1) / grid * grid), T(std::llround(max) / grid * grid)};
}

}  // namespace

std::vector<domain::Train> loosened_trains(Day& day, const Feed& feed, const Freedom& freedom, int grid) {
  std::vector<domain::Train> trains = named_trains(day, feed);
  const LeastDwells least = least_dwells(day, trains);
  for (std::size_t path = 0; path < trains.size(); ++path) {
    const std::vector<Visit>& visits = day.paths[path].visits;
    domain::Train& train = trains[path];
    const int departure = visits.front().departure;
    train.depart = on_grid<domain::Instant>(std::max(0, departure - freedom.shift_seconds),
                                            departure + freedom.shift_seconds, grid);
    train.stand_before = domain::Duration(departure - visits.front().arrival);
    train.stand_after = domain::Duration(visits.back().departure - visits.back().arrival);
    train.states_served = true;
    domain::Route& route = train.route();
    for (std::size_t k = 0; k < visits.size(); ++k) {
      const Visit& visit = visits[k];
      route.stops.push_back({.station = visit.station, .served = visit.served});
      if (k + 1 == visits.size()) {
        break;
      }
      const int run = visits[k + 1].arrival - visit.departure;
      route.legs.push_back({visit.block,
                            on_grid<domain::Duration>(run * (1 - freedom.faster_percent / 100),
                                                      run * (1 + freedom.slower_percent / 100), grid),
                            visit.forward ? domain::Direction::forward : domain::Direction::backward});
      if (k > 0) {
        const int dwell = published_dwell(visit);
        // A hold is really part of the next run, so it cannot be saved.
        const int needed =
            visit.held + (visit.is_coupling           ? dwell
                          : dwell > 0 && visit.served ? least.at({train.class_name, visit.station})
                                                      : 0);
        route.stops.back().dwell = on_grid<domain::Duration>(
            needed, std::max(dwell + visit.held, needed + freedom.wait_seconds), grid);
      }
    }
  }
  return trains;
}

domain::Timetable published_times(const Day& day) {
  domain::Timetable timetable;
  for (const Path& path : day.paths) {
    domain::Journey& journey = timetable.emplace_back();
    for (const Visit& visit : path.visits) {
      journey.push_back({domain::Instant(visit.arrival), domain::Instant(visit.departure)});
    }
    journey.front().arrival = journey.front().departure;
    journey.back().departure = journey.back().arrival;
  }
  return timetable;
}

}  // namespace meetpass::gtfs
