// A feed's stations.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "domain/line.hpp"
#include "gtfs/remarks.hpp"
#include "gtfs/source.hpp"

namespace meetpass::gtfs {

/// A column that an export adds to stops.txt. Passes are no calls, so the trips alone may not show the order.
inline constexpr const char* order_column = "meetpass_order";

struct Place {
  std::string id;
  std::string name;
  std::optional<domain::Coordinates> position;
  /// The value of `order_column`.
  std::optional<double> order;
  /// stop_timezone, or empty.
  std::string timezone;
  /// No train could get there in its time, so `position` measures nothing.
  bool is_misplaced = false;
};

/// A row of stops.txt.
struct Stop {
  domain::Platform platform;
  int place = 0;
};

struct Stops {
  /// The stations: stops that have no parent.
  std::vector<Place> places;
  std::vector<Stop> all;
  /// By stop_id.
  std::unordered_map<std::string, int> index;
};

/// Stops without a parent that share a name and lie within 300 m of each other count as one station.
Stops read_stops(const Source& source, Notes& notes);

/// How well a name fits what was typed: 3 as typed, 2 but for accents, 1 by its first words, else 0.
int likeness(const std::string& name, const std::string& typed);

/// The station that a user means by an id, a name, a name without its accents, or a name's first words.
/// Among several, those that are `served` come first. Errors begin with `flag`.
int find_place(const Stops& stops, const std::vector<bool>& served, const std::string& wanted,
               const std::string& flag);

/// In a straight line. None where a station has no coordinates, or wrong ones.
std::optional<double> kilometres(const Place& one, const Place& other);

}  // namespace meetpass::gtfs
