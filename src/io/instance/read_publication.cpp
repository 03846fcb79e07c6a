#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "domain/limits.hpp"
#include "io/instance/publication.hpp"

namespace meetpass::io {
namespace {

std::string text_or_none(const Value& value) {
  return value.is(Node::Kind::blank) ? "" : value.text().value_or("");
}

/// A feed's ids are matched letter for letter, unlike names.
template <class Item>
bool has_id(const std::vector<Item>& items, const std::string& id) {
  return std::ranges::find(items, id, &Item::id) != items.end();
}

template <class Item>
std::string id_among(const Value& value, const std::vector<Item>& items, const char* what) {
  std::string id = text_or_none(value);
  if (!id.empty() && !has_id(items, id)) {
    value.reject(fmt::format("is not the id of {}", what));
  }
  return id;
}

std::string new_id(const Value& value, std::set<std::string>& taken) {
  std::string id = text_or_none(value);
  if (value && !taken.insert(id).second) {
    value.reject("is a duplicate");
  }
  return id;
}

std::string needed_text(const Value& value) {
  std::string text = text_or_none(value);
  if ((value.is(Node::Kind::scalar) || value.is(Node::Kind::blank)) && text.empty()) {
    value.fault("it may not be empty");
  }
  return text;
}

domain::TripCall read_trip_call(const Value& entry, const domain::Station& station) {
  const Fields fields(entry, "a trip's call", keys::trip_call);
  const auto boarding = [&](const char* key) {
    return static_cast<domain::Boarding>(fields[key].whole(0, 3).value_or(0));
  };
  const auto offset = [&](const char* key) {
    return domain::Duration(fields[key].whole(-domain::max_time, domain::max_time).value_or(0));
  };
  return {id_among(fields["stop"], station.platforms, "one of that station's platforms"),
          boarding("pickup"),
          boarding("drop_off"),
          fields["approximate"].yes_or_no().value_or(false),
          offset("arrival_offset"),
          offset("departure_offset")};
}

void read_trip_ends(const Fields& fields, const Paths& paths, const PartialInstance& partial,
                    domain::TripPart& trip) {
  trip.from = partial.stations.resolve(fields["from"]);
  trip.to = partial.stations.resolve(fields["to"]);
  const auto has_both = [&](const domain::Path& path) {
    const auto from = std::ranges::find(path, trip.from.value_or(path.front()));
    const auto to = std::ranges::find(path, trip.to.value_or(path.back()));
    return from < to && to != path.end();
  };
  if (!std::ranges::all_of(paths, has_both)) {
    fields.fault(fmt::format("trip {} must run from one station of its train's route to a later one",
                             in_quotes(trip.id)));
  }
}

}  // namespace

void read_publication(const Value& gtfs, PartialInstance& partial) {
  if (!gtfs) {
    return;
  }
  const Fields top(gtfs, "'gtfs'", keys::gtfs);
  domain::Publication& publication = partial.instance.publication;
  std::set<std::string> ids;
  for (const Value& entry : top["agencies"].items()) {
    const Fields fields(entry, "an agency", keys::agency);
    publication.agencies.push_back(
        {new_id(fields["id"], ids), needed_text(fields.required("name")), text_or_none(fields["url"])});
  }
  ids.clear();
  const std::vector<Value> routes = top["routes"].items();
  check_limit(routes.size(), domain::max_trains, "routes", top["routes"]);
  for (const Value& entry : routes) {
    const Fields fields(entry, "a route", keys::public_route);
    needed_text(fields.required("id"));
    publication.routes.push_back(
        {new_id(fields["id"], ids),
         id_among(fields["agency"], publication.agencies, "an agency under 'gtfs'"),
         text_or_none(fields["short_name"]), text_or_none(fields["long_name"]),
         static_cast<int>(fields["type"].whole(0, domain::max_route_type).value_or(2)),
         text_or_none(fields["color"]), text_or_none(fields["text_color"])});
  }
}

void read_stops_of(const Fields& fields, domain::Station& station) {
  station.stop_id = text_or_none(fields["stop_id"]);
  station.stop_name = text_or_none(fields["stop_name"]);
  std::set<std::string> ids;
  for (const Value& entry : fields["platforms"].items()) {
    const Fields own(entry, "a platform", keys::platform);
    needed_text(own.required("id"));
    station.platforms.push_back(
        {new_id(own["id"], ids), text_or_none(own["name"]), text_or_none(own["code"]), read_position(own)});
  }
}

std::vector<domain::TripPart> read_trips(const Value& trips, const Paths& paths,
                                         const PartialInstance& partial) {
  std::vector<domain::TripPart> parts;
  for (const Value& entry : trips.items()) {
    const Fields fields(entry, "a trip", keys::trip);
    domain::TripPart trip{
        needed_text(fields.required("id")),
        static_cast<int>(fields["part"].whole(1, domain::max_time).value_or(1)),
        id_among(fields["route"], partial.instance.publication.routes, "a route under 'gtfs'"),
        text_or_none(fields["number"]),
        text_or_none(fields["headsign"]),
        fields["direction"].whole(0, 1),
        text_or_none(fields["block"]),
        static_cast<int>(fields["days_before"].whole(0, domain::max_days_before).value_or(0))};
    read_trip_ends(fields, paths, partial, trip);
    for (const auto& [key, value] : fields["calls"].entries()) {
      const std::optional<int> station = partial.stations.resolve(key);
      if (station &&
          !trip.calls.emplace(*station, read_trip_call(value, partial.instance.stations[*station])).second) {
        key.reject("is a duplicate: that station already has its call");
      }
    }
    parts.push_back(std::move(trip));
  }
  return parts;
}

}  // namespace meetpass::io
