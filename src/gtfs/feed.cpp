#include "gtfs/feed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "gtfs/table.hpp"
#include "meetpass/errors.hpp"
#include "sun/calendar.hpp"
#include "text/text.hpp"

namespace meetpass::gtfs {
namespace {

constexpr const char* without_calendar = "with a service_id that no calendar has";

struct Frequency {
  int start = 0;
  int end = 0;
  int headway = 0;
};

/// Reads the trips that run on the day or shortly before it, and then their times.
class TripReader {
 public:
  TripReader(const Source& source, Feed& feed) : source_(source), feed_(feed) {}

  void read_trips(const Services& services) {
    const auto take = [&](const Row& row) {
      const std::string id = row.required("trip_id");
      if (!index_.emplace(id, -1).second) {
        row.fail(fmt::format("trip_id '{}' appears twice", id));
      }
      const std::string service_id = row.required("service_id");
      const auto service = services.days.find(service_id);
      if (const auto fault = services.faults.find(service_id); fault != services.faults.end()) {
        leave_out(id, fault->second);
      } else if (service == services.days.end()) {
        feed_.notes.left_out[without_calendar].push_back(id);
      } else if (service->second.none()) {
        ++feed_.trips_of_other_days;
      } else {
        add_trip(row, service->second);
      }
    };
    read_table(source_, "trips.txt", Presence::required, {"route_id", "service_id", "trip_id"}, take,
               [&](const Row& row, const std::string& fault) {
                 if (const int trip = index_.emplace(row.text("trip_id"), -1).first->second; trip >= 0) {
                   blame(row, fault);
                 } else {
                   leave_out(row.label("trip_id"), fault);
                 }
               });
    frequencies_.resize(days_.size());
  }

  void read_stop_times() {
    const auto take = [&](const Row& row) {
      const int trip = trip_of(row);
      // A demand-responsive service names an area in place of a stop.
      if (trip < 0 || !row.text("location_id").empty() || !row.text("location_group_id").empty()) {
        return;
      }
      const auto stop = feed_.stops.index.find(row.required("stop_id"));
      if (stop == feed_.stops.index.end()) {
        row.fail(fmt::format("stop_id '{}' is not in stops.txt", row.text("stop_id")));
      }
      const auto boarding = [&](const char* column) {
        return static_cast<domain::Boarding>(row.choice(column, 3).value_or(0));
      };
      feed_.trips[trip].calls.push_back(
          {static_cast<std::uint32_t>(row.whole("stop_sequence", 0, UINT32_MAX)), stop->second,
           feed_.stops.all[stop->second].place, row.time("arrival_time").value_or(no_time),
           row.time("departure_time").value_or(no_time),
           static_cast<float>(row.number("shape_dist_traveled", 0, 1e12).value_or(-1)),
           boarding("pickup_type"), boarding("drop_off_type"),
           row.choice("timepoint", 1) == 0 ? Timing::approximate : Timing::exact});
    };
    read_table(source_, "stop_times.txt", Presence::required,
               {"trip_id", "stop_id", "stop_sequence", "arrival_time", "departure_time"}, take,
               [&](const Row& row, const std::string& fault) { blame(row, fault); });
  }

  void read_frequencies() {
    const auto take = [&](const Row& row) {
      if (const int trip = trip_of(row); trip >= 0) {
        const Frequency frequency{row.time("start_time").value_or(no_time),
                                  row.time("end_time").value_or(no_time),
                                  static_cast<int>(row.whole("headway_secs", 1, domain::max_time))};
        if (frequency.start == no_time || frequency.end <= frequency.start) {
          row.fail("start_time and end_time are needed, in that order; hours may run past 24");
        }
        if ((frequency.end - frequency.start) / frequency.headway > 20'000) {
          row.fail("this makes more than 20000 departures");
        }
        if (std::ranges::any_of(frequencies_[trip], [&](const Frequency& other) {
              return other.start < frequency.end && frequency.start < other.end;
            })) {
          row.fail("this period overlaps another of the same trip");
        }
        frequencies_[trip].push_back(frequency);
      }
    };
    read_table(source_, "frequencies.txt", Presence::optional,
               {"trip_id", "start_time", "end_time", "headway_secs"}, take,
               [&](const Row& row, const std::string& fault) { blame(row, fault); });
  }

  /// Gives each trip its runnings, and drops the trips that have none.
  void schedule() {
    std::vector<int> day_starts(ServiceDays().size());
    for (int back = 0; back < std::ssize(day_starts); ++back) {
      day_starts[back] = day_offset(feed_.routes.timezone, feed_.date, back);
    }
    for (std::size_t k = 0; k < feed_.trips.size(); ++k) {
      complete_times(feed_.trips[k], feed_.stops);
      for (int back = 0; back < std::ssize(day_starts); ++back) {
        if (days_[k][back]) {
          add_runnings(feed_.trips[k], frequencies_[k], back, day_starts[back]);
        }
      }
    }
    feed_.trips_of_other_days +=
        static_cast<int>(std::erase_if(feed_.trips, [](const Trip& trip) { return trip.runnings.empty(); }));
    if (!unknown_.empty()) {
      feed_.notes.left_out["with times, but not in trips.txt"].assign(unknown_.begin(), unknown_.end());
    }
  }

  [[nodiscard]] bool has_trip(const std::string& id) const { return index_.contains(id); }

 private:
  void add_trip(const Row& row, ServiceDays days) {
    const std::string id = row.required("trip_id");
    const std::string route_id = row.required("route_id");
    if (const auto fault = feed_.routes.faults.find(route_id); fault != feed_.routes.faults.end()) {
      leave_out(id, fault->second);
      return;
    }
    const auto route = feed_.routes.index.find(route_id);
    if (route == feed_.routes.index.end()) {
      row.fail(fmt::format("route_id '{}' is not in routes.txt", route_id));
    }
    feed_.trips.push_back({id, route->second, row.label("trip_short_name"), row.label("trip_headsign"),
                           row.choice("direction_id", 1), row.label("block_id"),
                           runs_on_rails(feed_.routes.all.routes[route->second])});
    index_[id] = static_cast<int>(days_.size());
    days_.push_back(days);
  }

  void leave_out(const std::string& id, const std::string& fault) {
    feed_.notes.left_out[with_faulty_row].push_back(fmt::format("{} ({})", id, fault));
  }

  /// Gives the fault to the trip that the row names, if that is wanted.
  void blame(const Row& row, const std::string& fault) {
    if (row.text("trip_id").empty()) {
      feed_.notes.doubts["a row belongs to no trip, and is not used"].push_back(fault);
    } else if (const int trip = trip_of(row); trip >= 0) {
      feed_.trips[trip].fault = with_faulty_row;
      feed_.trips[trip].faulty_row = fault;
    }
  }

  static void add_runnings(Trip& trip, const std::vector<Frequency>& frequencies, int back, int day_start) {
    const int first = trip.calls.empty() ? 0 : trip.calls.front().departure;
    const int last = trip.calls.empty() ? 0 : trip.calls.back().arrival;
    const auto add = [&](const Running& running) {
      if (back == 0 || last + running.shift >= 0) {
        trip.runnings.push_back(running);
      }
    };
    if (frequencies.empty() || trip.fault != nullptr) {
      add({back, day_start});
      return;
    }
    for (const Frequency& frequency : frequencies) {
      for (int start = frequency.start; start < frequency.end; start += frequency.headway) {
        add({back, day_start + start - first, start});
      }
    }
  }

  /// Negative for a trip that is not wanted, or has a fault already.
  int trip_of(const Row& row) {
    const std::string id = row.required("trip_id");
    const auto found = index_.find(id);
    if (found == index_.end()) {
      unknown_.insert(id);
      return -1;
    }
    return found->second >= 0 && feed_.trips[found->second].fault == nullptr ? found->second : -1;
  }

  const Source& source_;
  Feed& feed_;
  std::unordered_map<std::string, int> index_;
  std::set<std::string> unknown_;
  /// One for each trip of the feed.
  std::vector<ServiceDays> days_;
  std::vector<std::vector<Frequency>> frequencies_;
};

/// What may explain a day without trips: a date outside the calendars, or trips that were left out.
std::string hints_for_empty_day(const Feed& feed, const Services& services) {
  std::string hints;
  if (services.first <= services.last) {
    hints += fmt::format("; its calendars span {} to {}", sun::iso_date(services.first),
                         sun::iso_date(services.last));
  }
  for (const auto& [reason, ids] : feed.notes.left_out) {
    hints += fmt::format("; it has {} {} {}, such as {}", ids.size(), ids.size() == 1 ? "trip" : "trips",
                         reason, text::harmless(ids.front()));
  }
  return hints;
}

/// A short name should tell a trip from all others of its day. Portions and the like share one, but only a
/// few.
void mark_categories(std::vector<Trip>& trips) {
  constexpr int trips_of_a_category = 5;
  std::map<std::string, int> uses;
  for (const Trip& trip : trips) {
    uses[trip.number] += std::ranges::count(trip.runnings, 0, &Running::days_before) > 0 ? 1 : 0;
  }
  for (Trip& trip : trips) {
    trip.number_is_category = uses[trip.number] >= trips_of_a_category;
  }
}

}  // namespace

Feed read_feed(const Source& source, domain::Date date) {
  Feed feed{date};
  feed.routes = read_routes(source, feed.notes);
  feed.stops = read_stops(source, feed.notes);
  const Services services = read_services(source, date, feed.notes);
  TripReader reader(source, feed);
  reader.read_trips(services);
  reader.read_stop_times();
  reader.read_frequencies();
  reader.schedule();
  if (feed.trips.empty()) {
    throw InputError(fmt::format("{}: nothing runs on {}{}", source.path(), sun::iso_date(date),
                                 hints_for_empty_day(feed, services)));
  }
  mark_categories(feed.trips);
  read_transfers(
      source, [&](const std::string& id) { return reader.has_trip(id); }, feed);
  return feed;
}

}  // namespace meetpass::gtfs
