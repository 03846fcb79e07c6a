// Which stations make up the line, and in what order. A feed says so nowhere: it only has trips.
#pragma once

#include <vector>

#include "gtfs/feed.hpp"

namespace meetpass::gtfs {

/// The places of the line that leads through `waypoints`, the first and last of which are its ends.
std::vector<int> find_line(const Feed& feed, const std::vector<int>& waypoints);

}  // namespace meetpass::gtfs
