// A feed's agencies and routes.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "domain/publication.hpp"
#include "gtfs/remarks.hpp"
#include "gtfs/source.hpp"

namespace meetpass::gtfs {

struct Routes {
  /// Empty in a feed without agencies.
  std::string timezone;
  /// Each route names its agency, if that has an id.
  domain::Publication all;
  /// By route_id.
  std::unordered_map<std::string, int> index;
  /// By route_id, the fault in its row.
  std::unordered_map<std::string, std::string> faults;
};

Routes read_routes(const Source& source, Notes& notes);

/// By the basic and the extended route types: buses, coaches, boats, aircraft, lifts and taxis do not.
bool runs_on_rails(const domain::PublicRoute& route);

/// The route's short name, or else a word for its type.
std::string class_of(const domain::PublicRoute& route);

}  // namespace meetpass::gtfs
