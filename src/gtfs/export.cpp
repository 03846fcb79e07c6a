#include "gtfs/export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "domain/clock.hpp"
#include "domain/network.hpp"
#include "gtfs/export_trips.hpp"
#include "gtfs/names.hpp"
#include "gtfs/stops.hpp"
#include "io/archive.hpp"
#include "io/table/csv.hpp"
#include "meetpass/errors.hpp"
#include "sun/calendar.hpp"
#include "sun/feed_zone.hpp"
#include "sun/places.hpp"
#include "text/text.hpp"

namespace meetpass::gtfs {
namespace {

/// GTFS allows no line end or tab in a value.
std::string feed_row(std::vector<std::string> cells) {
  for (std::string& cell : cells) {
    cell = text::harmless(cell);
  }
  return io::csv_row(cells);
}

const std::string& or_else(const std::string& text, const std::string& otherwise) {
  return text.empty() ? otherwise : text;
}

std::string service_id(int days_before) {
  return days_before == 0 ? "day" : fmt::format("day-{}", days_before);
}

class FeedWriter {
 public:
  FeedWriter(const domain::Instance& instance, std::vector<ExportedTrip> trips)
      : instance_(instance),
        network_(instance),
        trips_(std::move(trips)),
        publication_(instance.publication) {
    if (publication_.agencies.empty()) {
      const std::vector<int>& line = network_.lines().front().stations;
      publication_.agencies.push_back({"1", or_else(instance.name, ends_words(line.front(), line.back()))});
    }
    name_stops();
    give_routes();
  }

  [[nodiscard]] std::vector<std::pair<std::string, std::string>> files() const {
    std::vector<std::pair<std::string, std::string>> all{
        {"agency.txt", agency_file()},         {"stops.txt", stops_file()},
        {"routes.txt", routes_file()},         {"trips.txt", trips_file()},
        {"stop_times.txt", stop_times_file()}, {"calendar.txt", calendar_file()}};
    if (const std::string rows = transfer_rows(); !rows.empty()) {
      all.emplace_back(
          "transfers.txt",
          "from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type,min_transfer_time\n" + rows);
    }
    return all;
  }

 private:
  [[nodiscard]] std::string ends_words(int one, int other) const {
    return instance_.stations[one].name + " - " + instance_.stations[other].name;
  }

  /// The source's ids are given first, so that they stay as they are.
  void name_stops() {
    UniqueIds ids;
    stations_ = instance_.stations;
    for (domain::Station& station : stations_) {
      station.stop_id = station.stop_id.empty() ? "" : ids.give(station.stop_id);
      for (domain::Platform& platform : station.platforms) {
        platform.id = ids.give(platform.id);
      }
    }
    for (domain::Station& station : stations_) {
      if (station.stop_id.empty() && station.platforms.empty()) {
        station.stop_id = ids.give(station.name);
      }
    }
  }

  /// For the trips that have none. On one line, a route is a class. On several, it is a class between two
  /// stations, and its direction 0 leaves the one that the instance lists first.
  void give_routes() {
    UniqueIds ids;
    for (const domain::PublicRoute& route : publication_.routes) {
      ids.give(route.id);
    }
    const bool one_line = network_.lines().size() == 1;
    const std::vector<int>& line = network_.lines().front().stations;
    std::map<std::tuple<std::string, int, int>, std::string> made;
    for (ExportedTrip& trip : trips_) {
      if (!trip.labels.route.empty()) {
        continue;
      }
      const domain::Train& train = instance_.trains[trip.trains.front()];
      const int first = one_line ? line.front() : std::min(train.origin(), train.destination());
      const int last = one_line ? line.back() : std::max(train.origin(), train.destination());
      std::string& route = made[{train.class_name, first, last}];
      if (route.empty()) {
        route = ids.give(std::to_string(made.size()));
        publication_.routes.push_back({route, "", train.class_name, ends_words(first, last)});
      }
      const bool outward =
          one_line ? train.route().direction_at(0) == domain::Direction::forward : train.origin() == first;
      trip.labels.route = route;
      trip.labels.direction = trip.labels.direction.value_or(outward ? 0 : 1);
    }
  }

  [[nodiscard]] const std::string& stop_id(const ExportedCall& call) const {
    const std::vector<domain::Platform>& stated = instance_.stations[call.station].platforms;
    const auto found = std::ranges::find(stated, call.details.stop, &domain::Platform::id);
    const domain::Station& station = stations_[call.station];
    return stated.empty() ? station.stop_id
                          : station.platforms[found == stated.end() ? 0 : found - stated.begin()].id;
  }

  [[nodiscard]] std::string agency_file() const {
    // GTFS demands an agency's address, which is no part of a plan. This one is reserved for examples.
    const std::string no_url = "https://example.org/";
    const std::string zone = sun::feed_zone(instance_).value_or("");
    std::string rows = "agency_id,agency_name,agency_url,agency_timezone\n";
    for (const domain::Agency& agency : publication_.agencies) {
      rows += feed_row({agency.id, agency.name, or_else(agency.url, no_url), zone});
    }
    return rows;
  }

  [[nodiscard]] std::string stops_file() const {
    const std::vector<domain::Coordinates> places = sun::place_stations(instance_);
    // Only the stations of a single line have an order.
    std::vector<std::string> order(places.size());
    for (std::size_t place = 0; network_.lines().size() == 1 && place < places.size(); ++place) {
      order[network_.lines().front().stations[place]] = std::to_string(place + 1);
    }
    const bool has_platforms = std::ranges::any_of(
        stations_, [](const domain::Station& station) { return !station.platforms.empty(); });
    std::string rows;
    const auto add = [&](std::vector<std::string> cells) {
      cells.resize(has_platforms ? 8 : 5);
      rows += feed_row(std::move(cells));
    };
    const auto degrees = [](double angle) { return fmt::format("{:.6f}", angle); };
    add({"stop_id", "stop_name", "stop_lat", "stop_lon", order_column, "location_type", "parent_station",
         "platform_code"});
    for (std::size_t k = 0; k < places.size(); ++k) {
      const domain::Station& station = stations_[k];
      const std::string& name = or_else(station.stop_name, station.name);
      if (!station.stop_id.empty()) {
        add({station.stop_id, name, degrees(places[k].lat), degrees(places[k].lon), order[k],
             station.platforms.empty() ? "0" : "1"});
      }
      for (const domain::Platform& platform : station.platforms) {
        const domain::Coordinates position = platform.position.value_or(places[k]);
        add({platform.id, or_else(platform.name, name), degrees(position.lat), degrees(position.lon),
             order[k], "0", station.stop_id, platform.code});
      }
    }
    return rows;
  }

  [[nodiscard]] std::string routes_file() const {
    std::set<std::string_view> used;
    for (const ExportedTrip& trip : trips_) {
      used.insert(trip.labels.route);
    }
    std::string rows =
        "route_id,agency_id,route_short_name,route_long_name,route_type,route_color,route_text_color\n";
    for (const domain::PublicRoute& route : publication_.routes) {
      if (used.contains(route.id)) {
        rows += feed_row({route.id, or_else(route.agency, publication_.agencies.front().id),
                          route.long_name.empty() ? or_else(route.short_name, route.id) : route.short_name,
                          route.long_name, std::to_string(route.type), route.color, route.text_color});
      }
    }
    return rows;
  }

  [[nodiscard]] std::string trips_file() const {
    std::string rows = "route_id,service_id,trip_id,trip_short_name,trip_headsign,direction_id,block_id\n";
    for (const ExportedTrip& trip : trips_) {
      const domain::TripPart& labels = trip.labels;
      rows +=
          feed_row({labels.route, service_id(labels.days_before), labels.id, labels.number, labels.headsign,
                    labels.direction ? std::to_string(*labels.direction) : "", labels.block});
    }
    return rows;
  }

  [[nodiscard]] std::string stop_times_file() const {
    const auto reading = [](std::int64_t seconds) {
      return domain::clock_reading(domain::Instant(seconds), domain::TimeUnit::second);
    };
    const auto type = [](domain::Boarding boarding) { return std::to_string(static_cast<int>(boarding)); };
    const bool has_kinds = std::ranges::any_of(instance_.trains, [](const domain::Train& train) {
      return train.states_served || !train.trips.empty();
    });
    std::string rows = "trip_id,arrival_time,departure_time,stop_id,stop_sequence,timepoint";
    rows += has_kinds ? ",pickup_type,drop_off_type\n" : "\n";
    for (const ExportedTrip& trip : trips_) {
      for (const ExportedCall& call : trip.calls) {
        std::vector<std::string> cells{trip.labels.id,
                                       reading(call.arrival),
                                       reading(call.departure),
                                       stop_id(call),
                                       std::to_string(call.sequence),
                                       call.details.approximate ? "0" : "1",
                                       type(call.details.pickup),
                                       type(call.details.drop_off)};
        cells.resize(cells.size() - (has_kinds ? 0 : 2));
        rows += feed_row(std::move(cells));
      }
    }
    return rows;
  }

  [[nodiscard]] std::string calendar_file() const {
    std::set<int> days;
    for (const ExportedTrip& trip : trips_) {
      days.insert(trip.labels.days_before);
    }
    std::string rows =
        "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n";
    for (const int back : days) {
      const domain::Date date = sun::add_days(instance_.date.value_or(domain::Date()), -back);
      rows += service_id(back);
      for (int weekday = 0; weekday < 7; ++weekday) {
        rows += weekday == sun::weekday(date) ? ",1" : ",0";
      }
      rows += fmt::format(",{0:04}{1:02}{2:02},{0:04}{1:02}{2:02}\n", date.year, date.month, date.day);
    }
    return rows;
  }

  /// A connection is a timed transfer, unless it joins the portions of a train or the trips of a vehicle.
  [[nodiscard]] std::string transfer_rows() const {
    std::vector<std::set<const ExportedTrip*>> trips_of(instance_.trains.size());
    for (const ExportedTrip& trip : trips_) {
      for (const int train : trip.trains) {
        trips_of[train].insert(&trip);
      }
    }
    std::map<std::vector<std::string>, std::int64_t> transfers;
    for (const domain::Connection& link : instance_.connections) {
      const auto is_here = [&](const ExportedCall& call) {
        return call.station == link.station && call.is_public();
      };
      const std::set<const ExportedTrip*>& onward = trips_of[link.leaves];
      if (std::ranges::any_of(trips_of[link.arrives],
                              [&](const ExportedTrip* trip) { return onward.contains(trip); })) {
        continue;
      }
      for (const ExportedTrip* from : trips_of[link.arrives]) {
        for (const ExportedTrip* to : onward) {
          const auto arrival = std::find_if(from->calls.begin() + 1, from->calls.end(), is_here);
          const auto departure = std::find_if(to->calls.begin(), to->calls.end() - 1, is_here);
          if (arrival != from->calls.end() && departure != to->calls.end() - 1 &&
              (from->labels.block.empty() || from->labels.block != to->labels.block)) {
            transfers[{stop_id(*arrival), stop_id(*departure), from->labels.id, to->labels.id, "1"}] =
                link.gap.min.count() * seconds_in(instance_.time_unit);
          }
        }
      }
    }
    std::string rows;
    for (const auto& [key, seconds] : transfers) {
      std::vector<std::string> cells = key;
      cells.push_back(std::to_string(seconds));
      rows += feed_row(std::move(cells));
    }
    return rows;
  }

  const domain::Instance& instance_;
  domain::Network network_;
  std::vector<ExportedTrip> trips_;
  /// The instance's, with all that a feed needs filled in.
  domain::Publication publication_;
  std::vector<domain::Station> stations_;
};

bool serves_any(const domain::Train& train) {
  return !train.states_served || std::ranges::any_of(train.routes, [](const domain::Route& route) {
    return std::ranges::any_of(route.stops, &domain::Stop::served);
  });
}

}  // namespace

void check_exportable(const domain::Instance& instance) {
  std::string lacks;
  if (!instance.date) {
    lacks += "\n  the day of service, such as 'date: 2026-03-21'";
  }
  if (!sun::feed_zone(instance)) {
    lacks += "\n  a time zone by its name, such as 'timezone: Asia/Tehran'";
  }
  if (std::ranges::none_of(instance.trains, serves_any)) {
    lacks += "\n  at least one train that serves a station";
  }
  try {
    sun::place_stations(instance);
  } catch (const InputError& error) {
    lacks += fmt::format("\n  coordinates; {}", error.what());
  }
  if (!lacks.empty()) {
    throw InputError("to write a GTFS feed, add to the instance:" + lacks);
  }
}

std::string feed_zip(const domain::Instance& instance, const domain::Timetable& timetable) {
  check_exportable(instance);
  return io::zip_archive(FeedWriter(instance, exported_trips(instance, timetable)).files());
}

}  // namespace meetpass::gtfs
