// A timetable as a GTFS feed.
#pragma once

#include <string>

#include "domain/timetable.hpp"

namespace meetpass::gtfs {

/// Throws an InputError that lists all that a feed needs and the instance lacks.
void check_exportable(const domain::Instance& instance);

/// The bytes of a zip archive, the same for the same timetable. Passes and trains that serve nothing are left
/// out, and nobody boards or alights at an operational stop.
std::string feed_zip(const domain::Instance& instance, const domain::Timetable& timetable);

}  // namespace meetpass::gtfs
