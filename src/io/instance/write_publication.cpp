#include "io/instance/publication.hpp"

namespace meetpass::io {
namespace {

void add_text(Braces& item, const char* key, const std::string& text) {
  if (!text.empty()) {
    item.add(key, yaml_scalar(text));
  }
}

void add_whole(Braces& item, const char* key, std::int64_t value, std::int64_t usual = 0) {
  if (value != usual) {
    item.add(key, std::to_string(value));
  }
}

Braces trip_call_item(const domain::TripCall& call) {
  Braces item;
  add_text(item, "stop", call.stop);
  add_whole(item, "pickup", static_cast<int>(call.pickup));
  add_whole(item, "drop_off", static_cast<int>(call.drop_off));
  if (call.approximate) {
    item.add("approximate", "true");
  }
  add_whole(item, "arrival_offset", call.arrival_offset.count());
  add_whole(item, "departure_offset", call.departure_offset.count());
  return item;
}

Braces trip_item(const InstanceWords& words, const domain::TripPart& trip) {
  Braces item;
  add_text(item, "id", trip.id);
  add_whole(item, "part", trip.part, 1);
  add_text(item, "route", trip.route);
  add_text(item, "number", trip.number);
  add_text(item, "headsign", trip.headsign);
  add_whole(item, "direction", trip.direction.value_or(-1), -1);
  add_text(item, "block", trip.block);
  add_whole(item, "days_before", trip.days_before);
  if (trip.from) {
    item.add("from", words.station(*trip.from));
  }
  if (trip.to) {
    item.add("to", words.station(*trip.to));
  }
  Braces calls;
  for (const auto& [station, call] : trip.calls) {
    calls.add(words.station(station), trip_call_item(call).str());
  }
  item.add_if_any("calls", calls);
  return item;
}

}  // namespace

std::string publication_lines(const domain::Publication& publication) {
  std::string lines = publication.agencies.empty() ? "" : "  agencies:\n";
  for (const domain::Agency& agency : publication.agencies) {
    Braces item;
    add_text(item, "id", agency.id);
    add_text(item, "name", agency.name);
    add_text(item, "url", agency.url);
    lines += "  " + list_item(item);
  }
  lines += publication.routes.empty() ? "" : "  routes:\n";
  for (const domain::PublicRoute& route : publication.routes) {
    Braces item;
    add_text(item, "id", route.id);
    add_text(item, "agency", route.agency);
    add_text(item, "short_name", route.short_name);
    add_text(item, "long_name", route.long_name);
    add_whole(item, "type", route.type, domain::PublicRoute().type);
    add_text(item, "color", route.color);
    add_text(item, "text_color", route.text_color);
    lines += "  " + list_item(item);
  }
  return lines;
}

void add_stops_of(const domain::Station& station, Braces& item) {
  add_text(item, "stop_id", station.stop_id);
  add_text(item, "stop_name", station.stop_name);
  std::vector<std::string> platforms;
  for (const domain::Platform& platform : station.platforms) {
    Braces own;
    add_text(own, "id", platform.id);
    add_text(own, "name", platform.name);
    add_text(own, "code", platform.code);
    if (platform.position) {
      own.add("lat", decimal_text(platform.position->lat)).add("lon", decimal_text(platform.position->lon));
    }
    platforms.push_back(own.str());
  }
  if (!platforms.empty()) {
    item.add("platforms", bracketed(platforms));
  }
}

void add_trips(const InstanceWords& words, const domain::Train& train, Braces& item) {
  std::vector<std::string> trips;
  trips.reserve(train.trips.size());
  for (const domain::TripPart& trip : train.trips) {
    trips.push_back(trip_item(words, trip).str());
  }
  if (!trips.empty()) {
    item.add("trips", bracketed(trips));
  }
}

}  // namespace meetpass::io
