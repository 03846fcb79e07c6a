// How stations and trains appear in a GTFS feed. None of it binds a rule: an export alone reads it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "domain/units.hpp"

namespace meetpass::domain {

struct Coordinates {
  double lat = 0;
  double lon = 0;

  bool operator==(const Coordinates&) const = default;
};

struct Agency {
  /// Empty only in a feed with one agency.
  std::string id;
  std::string name;
  std::string url;

  bool operator==(const Agency&) const = default;
};

/// What GTFS calls a route: trips that riders know as one service.
struct PublicRoute {
  std::string id;
  /// An agency's id, or empty for the first.
  std::string agency;
  std::string short_name;
  std::string long_name;
  /// route_type, where 2 is rail.
  int type = 2;
  std::string color;
  std::string text_color;

  bool operator==(const PublicRoute&) const = default;
};

inline constexpr int max_route_type = 9999;

struct Publication {
  std::vector<Agency> agencies;
  std::vector<PublicRoute> routes;

  bool operator==(const Publication&) const = default;
};

/// One of a station's stops. Where it has no name or position, the station's count.
struct Platform {
  std::string id;
  std::string name;
  std::string code;
  std::optional<Coordinates> position;

  bool operator==(const Platform&) const = default;
};

/// The values of pickup_type and drop_off_type.
enum class Boarding { regular, none, by_phone, on_request };

/// What a trip has at one station, beyond what its train says.
struct TripCall {
  /// A platform's id, or empty for the station's first.
  std::string stop;
  Boarding pickup = Boarding::regular;
  Boarding drop_off = Boarding::regular;
  bool approximate = false;
  /// Added to the train's times. They may be negative.
  Duration arrival_offset;
  Duration departure_offset;

  bool operator==(const TripCall&) const = default;
};

/// A trip, or the part of it that one train makes. A train of coupled portions has several.
struct TripPart {
  std::string id;
  /// The parts of a trip count from 1. A number is skipped where the trip leaves the network in between.
  int part = 1;
  /// A public route's id, or empty.
  std::string route;
  /// A train's first trip has the train's number, unless it has one here.
  std::string number;
  std::string headsign;
  std::optional<int> direction;
  std::string block;
  /// Its service day is this many days before the instance's date.
  int days_before = 0;
  /// Stations, where they are not the train's own ends.
  std::optional<int> from;
  std::optional<int> to;
  /// By station.
  std::map<int, TripCall> calls;

  bool operator==(const TripPart&) const = default;
};

/// The longest journeys last a week.
inline constexpr int max_days_before = 7;

}  // namespace meetpass::domain
