// The part of a feed that a user asks for.
#pragma once

#include <vector>

#include "gtfs/feed.hpp"
#include "gtfs/import.hpp"

namespace meetpass::gtfs {

/// Sets which trips count as trains, and which are picked.
void pick_trips(Feed& feed, const ImportOptions& options);

/// The places that `from`, `via` and `to` name.
std::vector<int> find_waypoints(const Feed& feed, const ImportOptions& options);

}  // namespace meetpass::gtfs
