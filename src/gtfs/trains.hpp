// Published trains, as trains that a solver may move.
#pragma once

#include "domain/timetable.hpp"
#include "gtfs/day.hpp"
#include "gtfs/import.hpp"

namespace meetpass::gtfs {

/// One train for each path. Its ranges always hold the published times. Paths get the ids of their trains.
std::vector<domain::Train> loosened_trains(Day& day, const Feed& feed, const Freedom& freedom, int grid);

domain::Timetable published_times(const Day& day);

/// Gives the instance the ids of the feed's agencies, routes, stops and trips, after its trains.
void add_source_ids(const Day& day, const Feed& feed, const Layout& layout, domain::Instance& instance);

}  // namespace meetpass::gtfs
