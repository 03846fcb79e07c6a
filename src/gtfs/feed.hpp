// What a feed has running on one day. Times are seconds.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "gtfs/routes.hpp"
#include "gtfs/services.hpp"
#include "gtfs/stops.hpp"

namespace meetpass::gtfs {

inline constexpr int no_time = -1;
/// A reason to leave a trip out.
inline constexpr const char* with_faulty_row = "with a faulty row";

/// Where a time comes from.
enum class Timing : std::uint8_t {
  exact,
  /// The feed gives it with timepoint 0.
  approximate,
  /// The feed has the stop, but no time.
  blank,
  /// The feed does not have the station in this trip.
  pass,
};

struct StopTime {
  std::uint32_t sequence = 0;
  /// An index into the feed's stops, and that stop's station.
  int stop = 0;
  int place = 0;
  int arrival = no_time;
  int departure = no_time;
  /// shape_dist_traveled, or negative.
  float distance = -1;
  domain::Boarding pickup = domain::Boarding::regular;
  domain::Boarding drop_off = domain::Boarding::regular;
  Timing timing = Timing::exact;

  [[nodiscard]] bool is_public() const {
    return pickup != domain::Boarding::none || drop_off != domain::Boarding::none;
  }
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
  /// An index into the feed's routes.
  int route = 0;
  std::string number;
  std::string headsign;
  std::optional<int> direction;
  std::string block;
  bool is_train = true;
  /// Whether `number` is shared by so many of the day's trips that it names a kind of train.
  bool number_is_category = false;
  /// Whether it is of the routes and agencies that were asked for.
  bool is_picked = true;
  /// In order, and never twice in a row at one station. Each has both times, unless the trip has a fault.
  std::vector<StopTime> calls;
  /// Why it cannot be used, or null; and the row to blame, if there is one.
  const char* fault = nullptr;
  std::string faulty_row;
  /// What to tell if it is imported. Only `changed` and `doubts` are used.
  Notes notes;
  /// Those of the day, and those of earlier days that last past its start. Never empty.
  std::vector<Running> runnings;

  [[nodiscard]] bool usable() const { return is_train && fault == nullptr; }
  [[nodiscard]] std::string blamed() const { return faulty_row.empty() ? id : id + " (" + faulty_row + ")"; }
};

/// A timed transfer between two trips, or one vehicle that makes both.
struct Transfer {
  std::string from_trip;
  std::string to_trip;
  bool same_vehicle = false;
  /// Of a timed transfer.
  int place = 0;
  std::optional<int> least_seconds;
};

struct Feed {
  domain::Date date;
  Notes notes;
  Routes routes;
  Stops stops;
  std::vector<Trip> trips;
  std::vector<Transfer> transfers;
  int trips_of_other_days = 0;
};

/// A row that cannot be read costs only the trips that rest on it.
Feed read_feed(const Source& source, domain::Date date);

/// Sorts a trip's calls, joins those at one station, and fills in missing times or sets its fault.
void complete_times(Trip& trip, const Stops& stops);

/// After the trips. `is_trip` says whether trips.txt has an id, on whatever day.
void read_transfers(const Source& source, const std::function<bool(const std::string&)>& is_trip, Feed& feed);

/// Notes the times and positions that can be read, but not believed.
void doubt_values(Feed& feed);

}  // namespace meetpass::gtfs
