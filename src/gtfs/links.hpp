// What ties one train to another: the parts of a trip, the trips of a vehicle, and timed transfers.
#pragma once

#include "gtfs/day.hpp"

namespace meetpass::gtfs {

/// Sets the instance's turnarounds and connections. A transfer may come to last `wait` seconds more.
void link_trains(Day& day, const Feed& feed, const Layout& layout, int wait, domain::Instance& instance);

}  // namespace meetpass::gtfs
