#include "gtfs/export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "domain/call_kinds.hpp"
#include "domain/clock.hpp"
#include "domain/network.hpp"
#include "gtfs/archive.hpp"
#include "gtfs/stops.hpp"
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

std::string stops_file(const domain::Instance& instance) {
  const std::vector<domain::Coordinates> places = sun::place_stations(instance);
  // Only the stations of a single line have an order.
  const std::vector<domain::Line> lines = domain::Network(instance).lines();
  std::vector<std::string> order(places.size());
  for (std::size_t place = 0; lines.size() == 1 && place < places.size(); ++place) {
    order[lines.front().stations[place]] = std::to_string(place + 1);
  }
  std::string rows = feed_row({"stop_id", "stop_name", "stop_lat", "stop_lon", order_column});
  for (std::size_t k = 0; k < places.size(); ++k) {
    const std::string& name = instance.stations[k].name;
    rows += feed_row(
        {name, name, fmt::format("{:.6f}", places[k].lat), fmt::format("{:.6f}", places[k].lon), order[k]});
  }
  return rows;
}

std::string calendar_file(domain::Date date) {
  const std::string day = fmt::format("{:04}{:02}{:02}", date.year, date.month, date.day);
  std::string rows =
      "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nday";
  for (int weekday = 0; weekday < 7; ++weekday) {
    rows += weekday == sun::weekday(date) ? ",1" : ",0";
  }
  return rows + "," + day + "," + day + "\n";
}

std::string stop_times_file(const domain::Instance& instance, const domain::Timetable& timetable) {
  const auto reading = [&](domain::Instant time) {
    return domain::clock_reading(domain::Instant(time.count() * seconds_in(instance.time_unit)),
                                 domain::TimeUnit::second);
  };
  const bool has_kinds = std::ranges::any_of(instance.trains, &domain::Train::states_served);
  std::string rows = "trip_id,arrival_time,departure_time,stop_id,stop_sequence,timepoint";
  rows += has_kinds ? ",pickup_type,drop_off_type\n" : "\n";
  for (std::size_t index = 0; index < timetable.size(); ++index) {
    const domain::Train& train = instance.trains[index];
    const domain::Journey& journey = timetable[index];
    const std::vector<domain::CallKind> kinds = domain::call_kinds(train, journey);
    for (std::size_t k = 0; k < journey.size(); ++k) {
      if (kinds[k] == domain::CallKind::pass) {
        continue;
      }
      std::vector<std::string> cells{
          train.id,
          reading(journey[k].arrival),
          reading(journey[k].departure),
          instance.stations[domain::route_of(train, journey).stops[k].station].name,
          std::to_string(k + 1),
          "1"};
      // In GTFS, 1 says that nobody boards or alights.
      cells.insert(cells.end(), has_kinds ? 2 : 0, kinds[k] == domain::CallKind::served ? "0" : "1");
      rows += feed_row(std::move(cells));
    }
  }
  return rows;
}

std::string ends_words(const domain::Instance& instance, int one, int other) {
  return instance.stations[one].name + " - " + instance.stations[other].name;
}

struct RoutesAndTrips {
  std::string routes = "route_id,agency_id,route_short_name,route_long_name,route_type\n";
  std::string trips = "route_id,service_id,trip_id,trip_short_name,trip_headsign,direction_id\n";
};

/// On one line, a GTFS route is a class. On several, it is a class between two stations, and its direction 0
/// leaves the one that the instance lists first.
RoutesAndTrips routes_and_trips(const domain::Instance& instance, const domain::Network& network) {
  const bool one_line = network.lines().size() == 1;
  const std::vector<int>& line = network.lines().front().stations;
  RoutesAndTrips files;
  std::map<std::tuple<std::string, int, int>, std::string> ids;
  for (const domain::Train& train : instance.trains) {
    const int first = one_line ? line.front() : std::min(train.origin(), train.destination());
    const int last = one_line ? line.back() : std::max(train.origin(), train.destination());
    std::string& route = ids[{train.class_name, first, last}];
    if (route.empty()) {
      route = std::to_string(ids.size());
      files.routes += feed_row({route, "1", train.class_name, ends_words(instance, first, last), "2"});
    }
    const bool outward =
        one_line ? train.route().direction_at(0) == domain::Direction::forward : train.origin() == first;
    files.trips += feed_row({route, "day", train.id, train.number.empty() ? train.id : train.number,
                             instance.stations[train.destination()].name, outward ? "0" : "1"});
  }
  return files;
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
  if (instance.trains.empty()) {
    lacks += "\n  at least one train";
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
  const domain::Network network(instance);
  const std::vector<int>& first_line = network.lines().front().stations;
  const std::string line = ends_words(instance, first_line.front(), first_line.back());
  const auto [routes, trips] = routes_and_trips(instance, network);
  // GTFS demands an agency's address, which is no part of a plan. This one is reserved for examples.
  const std::string agency = "agency_id,agency_name,agency_url,agency_timezone\n" +
                             feed_row({"1", instance.name.empty() ? line : instance.name,
                                       "https://example.org/", sun::feed_zone(instance).value_or("")});
  return zip_archive({{"agency.txt", agency},
                      {"stops.txt", stops_file(instance)},
                      {"routes.txt", routes},
                      {"trips.txt", trips},
                      {"stop_times.txt", stop_times_file(instance, timetable)},
                      {"calendar.txt", calendar_file(instance.date.value_or(domain::Date()))}});
}

}  // namespace meetpass::gtfs
