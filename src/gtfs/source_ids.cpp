// All that an export needs, beyond the trains' times, to give the feed's own trips back.
#include <algorithm>
#include <set>

#include "gtfs/trains.hpp"

namespace meetpass::gtfs {
namespace {

void add_routes(const Day& day, const Feed& feed, domain::Publication& publication) {
  std::set<int> routes;
  for (const Working& working : day.workings) {
    routes.insert(working.trip->route);
  }
  std::set<std::string> agencies;
  for (const int route : routes) {
    agencies.insert(publication.routes.emplace_back(feed.routes.all.routes[route]).agency);
  }
  std::ranges::copy_if(feed.routes.all.agencies, std::back_inserter(publication.agencies),
                       [&](const domain::Agency& agency) { return agencies.contains(agency.id); });
}

void add_stops(const Day& day, const Feed& feed, const Layout& layout,
               std::vector<domain::Station>& stations) {
  std::vector<std::map<int, int>> calls_at_stop(stations.size());
  for (const Working& working : day.workings) {
    for (const Ride& ride : working.rides) {
      for (const StopTime& call : ride.calls) {
        ++calls_at_stop[layout.station_of(call.place)][call.stop];
      }
    }
  }
  for (std::size_t index = 0; index < stations.size(); ++index) {
    domain::Station& station = stations[index];
    const Place& place = feed.stops.places[layout.places()[index]];
    const std::map<int, int>& used = calls_at_stop[index];
    // A stop at which trains call cannot be the parent of others.
    const bool is_called_at = used.contains(feed.stops.index.at(place.id));
    station.stop_id = is_called_at && used.size() > 1 ? "" : place.id;
    station.stop_name = place.name == station.name ? "" : place.name;
    if (is_called_at && used.size() == 1) {
      continue;
    }
    // The busiest comes first, since calls there need not name it.
    std::vector<std::pair<int, int>> stops(used.begin(), used.end());
    std::ranges::stable_sort(stops, std::greater<>(), &std::pair<int, int>::second);
    for (const auto& [stop, calls] : stops) {
      domain::Platform& platform = station.platforms.emplace_back(feed.stops.all[stop].platform);
      platform.name = platform.name == place.name ? "" : platform.name;
      platform.position = platform.position == place.position ? std::nullopt : platform.position;
    }
  }
}

class TripLabeller {
 public:
  TripLabeller(const Day& day, const Feed& feed, const Layout& layout, domain::Instance& instance)
      : day_(day), feed_(feed), layout_(layout), instance_(instance) {}

  void label(const Working& working) {
    const Trip& trip = *working.trip;
    const bool repeats = working.running.frequency_start != no_time;
    int part = 0;
    for (std::size_t k = 0; k < working.rides.size(); ++k) {
      const Ride& ride = working.rides[k];
      const bool follows_on = k > 0 && working.rides[k - 1].adjoins(ride);
      const bool goes_on = k + 1 < working.rides.size() && ride.adjoins(working.rides[k + 1]);
      part += k == 0 || follows_on ? 1 : 2;
      const std::vector<Visit>& visits = day_.paths[ride.path].visits;
      domain::TripPart made{working.id,
                            part,
                            feed_.routes.all.routes[trip.route].id,
                            ride.leads && !trip.number_is_category ? "" : trip.number,
                            trip.headsign,
                            trip.direction,
                            repeats ? "" : trip.block,
                            working.running.days_before};
      if (ride.first > 0) {
        made.from = visits[ride.first].station;
      }
      if (ride.last + 1 < std::ssize(visits)) {
        made.to = visits[ride.last].station;
      }
      made.calls = calls_of(ride, follows_on, goes_on);
      std::vector<domain::TripPart>& trips = instance_.trains[ride.path].trips;
      trips.insert(ride.leads ? trips.begin() : trips.end(), std::move(made));
    }
  }

 private:
  /// Only those that differ from what the train says.
  [[nodiscard]] std::map<int, domain::TripCall> calls_of(const Ride& ride, bool follows_on,
                                                         bool goes_on) const {
    const Path& path = day_.paths[ride.path];
    std::map<int, domain::TripCall> calls;
    auto call = ride.calls.begin();
    for (int k = ride.first; k <= ride.last; ++k) {
      const Visit& visit = path.visits[k];
      domain::TripCall own{.pickup = domain::Boarding::none, .drop_off = domain::Boarding::none};
      if (layout_.station_of(call->place) == visit.station) {
        own = {stop_of(*call), call->pickup, call->drop_off, call->timing != Timing::exact};
        if (call->timing != Timing::blank && !(k == ride.first && follows_on)) {
          own.arrival_offset =
              domain::Duration(call->arrival - (k == ride.first ? visit.departure : visit.arrival));
        }
        if (call->timing != Timing::blank && !(k == ride.last && goes_on)) {
          own.departure_offset =
              domain::Duration(call->departure - (k == ride.last ? visit.arrival : visit.departure));
        }
        ++call;
      }
      // A train that serves any station is taken to serve its ends.
      if (!visit.served && k > 0 && k < path.legs()) {
        own.pickup = own.drop_off = domain::Boarding::regular;
      }
      if (own != domain::TripCall()) {
        calls[visit.station] = own;
      }
    }
    return calls;
  }

  [[nodiscard]] std::string stop_of(const StopTime& call) const {
    const std::vector<domain::Platform>& platforms =
        instance_.stations[layout_.station_of(call.place)].platforms;
    const std::string& id = feed_.stops.all[call.stop].platform.id;
    return platforms.empty() || platforms.front().id == id ? "" : id;
  }

  const Day& day_;
  const Feed& feed_;
  const Layout& layout_;
  domain::Instance& instance_;
};

}  // namespace

void add_source_ids(const Day& day, const Feed& feed, const Layout& layout, domain::Instance& instance) {
  add_routes(day, feed, instance.publication);
  add_stops(day, feed, layout, instance.stations);
  TripLabeller labeller(day, feed, layout, instance);
  for (const Working& working : day.workings) {
    labeller.label(working);
  }
}

}  // namespace meetpass::gtfs
