// What a feed has running on one day. Times are seconds.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "gtfs/services.hpp"
#include "gtfs/stops.hpp"

namespace meetpass::gtfs {

inline constexpr int no_time = -1;

struct StopTime {
  std::uint32_t sequence = 0;
  int place = 0;
  int arrival = no_time;
  int departure = no_time;
  /// shape_dist_traveled, or negative.
  float distance = -1;
  /// The feed gave no time, so it was interpolated.
  bool estimated = false;
};

/// One running of a trip: its stop times plus `shift`.
struct Running {
  int days_before = 0;
  int shift = 0;
  /// When it starts on its own service day, if it comes from frequencies.txt.
  int frequency_start = no_time;
};

struct Trip {
  std::string id;
  /// The route's short name, or else a word for its route_type.
  std::string kind;
  bool is_train = true;
  /// In order, and never twice in a row at one station. Each has both times, unless the trip has a fault.
  std::vector<StopTime> calls;
  /// Why its times cannot be used, or null.
  const char* fault = nullptr;
  /// Those of the day, and those of earlier days that last past its start. Never empty.
  std::vector<Running> runnings;

  [[nodiscard]] bool usable() const { return is_train && fault == nullptr; }
};

/// What was left out or changed: for each reason, the ids that it concerns.
using Remarks = std::map<std::string, std::vector<std::string>>;

struct Feed {
  std::string timezone;
  Stops stops;
  std::vector<Trip> trips;
  int trips_of_other_days = 0;
  Remarks left_out;
};

Feed read_feed(const Source& source, domain::Date date);

/// Sorts a trip's calls, joins those at one station, and fills in missing times or sets its fault.
void complete_times(Trip& trip, const Stops& stops);

}  // namespace meetpass::gtfs
