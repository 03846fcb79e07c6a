// Published trains, as trains that a solver may move.
#pragma once

#include "domain/timetable.hpp"
#include "gtfs/day.hpp"
#include "gtfs/import.hpp"

namespace meetpass::gtfs {

/// One train for each path. Its ranges always hold the published times.
std::vector<domain::Train> loosened_trains(const Day& day, const Freedom& freedom);

domain::Timetable published_times(const Day& day);

}  // namespace meetpass::gtfs
