// A timetable as the trips of a feed.
#pragma once

#include <string>
#include <vector>

#include "domain/timetable.hpp"

namespace meetpass::gtfs {

struct ExportedCall {
  int station = 0;
  /// Seconds from the start of the trip's service day.
  std::int64_t arrival = 0;
  std::int64_t departure = 0;
  /// It rises along the trip.
  int sequence = 0;
  /// Its offsets are in the times already.
  domain::TripCall details;

  [[nodiscard]] bool is_public() const {
    return details.pickup != domain::Boarding::none || details.drop_off != domain::Boarding::none;
  }
};

struct ExportedTrip {
  /// Its id is unique in the feed, and its `calls` are not used.
  domain::TripPart labels;
  /// Those that make it, in turn.
  std::vector<int> trains;
  std::vector<ExportedCall> calls;
};

/// Joins the parts of each trip, and leaves out passes and the trips that serve nothing.
std::vector<ExportedTrip> exported_trips(const domain::Instance& instance,
                                         const domain::Timetable& timetable);

}  // namespace meetpass::gtfs
