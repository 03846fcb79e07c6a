#include "gtfs/export_trips.hpp"

#include <algorithm>
#include <map>

#include "domain/call_kinds.hpp"
#include "gtfs/names.hpp"
#include "gtfs/services.hpp"
#include "sun/calendar.hpp"

namespace meetpass::gtfs {
namespace {

/// What to add to an instance's times, in seconds, to count them from noon less twelve hours. They are read
/// on the clock in force when its first train may leave. An imported instance counts as its feed does.
int clock_shift(const domain::Instance& instance) {
  if (!instance.publication.routes.empty() || instance.trains.empty() || instance.timezone.empty()) {
    return 0;
  }
  const domain::Instant first = std::ranges::min(instance.trains, {}, [](const domain::Train& train) {
                                  return train.depart.min;
                                }).depart.min;
  const auto offset = [&](std::int64_t seconds) {
    return sun::utc_offset(instance.timezone, instance.date.value_or(domain::Date()), seconds);
  };
  return offset(sun::seconds_per_day / 2) - offset(first.count() * seconds_in(instance.time_unit));
}

/// The trip of a train that states none.
domain::TripPart plain_trip(const domain::Instance& instance, const domain::Train& train) {
  return {.id = train.id,
          .number = train.number.empty() ? train.id : train.number,
          .headsign = instance.stations[train.destination()].name};
}

/// With every station of the part, and the train's own times.
ExportedTrip part_of(const domain::Instance& instance, const domain::Timetable& timetable, int index,
                     const domain::TripPart& part) {
  const domain::Train& train = instance.trains[index];
  const domain::Journey& journey = timetable[index];
  const domain::Route& route = domain::route_of(train, journey);
  const std::vector<domain::CallKind> kinds = domain::call_kinds(train, journey);
  const int first = route.stop_at(part.from.value_or(train.origin())).value_or(0);
  const int last = route.stop_at(part.to.value_or(train.destination())).value_or(first);
  const int unit = seconds_in(instance.time_unit);
  ExportedTrip trip{part, {index}};
  for (int k = first; k <= last; ++k) {
    const auto stated = part.calls.find(route.stops[k].station);
    ExportedCall call{route.stops[k].station,
                      (k == first ? journey[k].departure : journey[k].arrival).count() * unit,
                      (k == last ? journey[k].arrival : journey[k].departure).count() * unit, 0,
                      stated == part.calls.end() ? domain::TripCall() : stated->second};
    if (kinds[k] != domain::CallKind::served) {
      call.details.pickup = call.details.drop_off = domain::Boarding::none;
    }
    trip.calls.push_back(std::move(call));
  }
  return trip;
}

/// False where the part cannot follow, since nothing kept it from leaving before the trip got there.
bool append_part(ExportedTrip& trip, const ExportedTrip& next, int unit) {
  ExportedCall& end = trip.calls.back();
  const ExportedCall& start = next.calls.front();
  if (start.departure + start.details.departure_offset.count() * unit <
      end.arrival + end.details.arrival_offset.count() * unit) {
    return false;
  }
  const bool adjoins = next.labels.part == trip.labels.part + 1 && start.station == end.station;
  if (adjoins) {
    end.departure = start.departure;
    end.details.departure_offset = start.details.departure_offset;
  }
  trip.calls.insert(trip.calls.end(), next.calls.begin() + (adjoins ? 1 : 0), next.calls.end());
  trip.trains.push_back(next.trains.front());
  trip.labels.part = next.labels.part;
  return true;
}

/// Applies the offsets, drops the passes, and counts the times from the start of the trip's service day.
void finish_calls(ExportedTrip& trip, const domain::Instance& instance, int shift) {
  const int unit = seconds_in(instance.time_unit);
  std::vector<ExportedCall> kept;
  for (std::size_t k = 0; k < trip.calls.size(); ++k) {
    ExportedCall call = trip.calls[k];
    call.sequence = static_cast<int>(k) + 1;
    call.arrival += shift + call.details.arrival_offset.count() * unit;
    call.departure += shift + call.details.departure_offset.count() * unit;
    call.arrival = kept.empty() ? call.arrival : std::max(call.arrival, kept.back().departure);
    call.departure = std::max(call.departure, call.arrival);
    if (call.is_public() || call.arrival < call.departure || k == 0 || k + 1 == trip.calls.size()) {
      kept.push_back(std::move(call));
    }
  }
  int& days_before = trip.labels.days_before;
  const auto day_start = [&] {
    return days_before == 0
               ? 0
               : day_offset(instance.timezone, instance.date.value_or(domain::Date()), days_before);
  };
  // Where the clocks go back, the first hour after midnight belongs to the service day before.
  days_before += kept.front().departure < day_start() ? 1 : 0;
  const int start = day_start();
  for (ExportedCall& call : kept) {
    call.arrival = std::max<std::int64_t>(0, call.arrival - start);
    call.departure = std::max<std::int64_t>(0, call.departure - start);
  }
  trip.calls = std::move(kept);
}

}  // namespace

std::vector<ExportedTrip> exported_trips(const domain::Instance& instance,
                                         const domain::Timetable& timetable) {
  // Each trip's parts by their number. The copies of a repeat state the same parts, and make further trips.
  std::vector<std::map<int, ExportedTrip>> parts;
  std::map<std::pair<std::string, int>, int> copies;
  std::map<std::pair<std::string, int>, std::size_t> index;
  for (int train = 0; train < std::ssize(timetable); ++train) {
    const domain::Train& own = instance.trains[train];
    std::vector<domain::TripPart> stated =
        own.trips.empty() ? std::vector{plain_trip(instance, own)} : own.trips;
    stated.front().number = stated.front().number.empty() ? own.number : stated.front().number;
    for (const domain::TripPart& part : stated) {
      // A train that states no trip is no part of another's.
      const int copy = own.trips.empty() ? -1 : copies[{part.id, part.part}]++;
      const std::size_t trip = index.try_emplace({part.id, copy}, parts.size()).first->second;
      parts.resize(std::max(parts.size(), trip + 1));
      parts[trip].emplace(part.part, part_of(instance, timetable, train, part));
    }
  }
  std::vector<ExportedTrip> trips;
  for (auto& in_turn : parts) {
    const std::size_t before = trips.size();
    for (auto& [number, part] : in_turn) {
      if (trips.size() == before || !append_part(trips.back(), part, seconds_in(instance.time_unit))) {
        trips.push_back(std::move(part));
      }
    }
  }
  std::erase_if(trips, [](const ExportedTrip& trip) {
    return std::ranges::none_of(trip.calls, &ExportedCall::is_public);
  });
  const int shift = clock_shift(instance);
  UniqueIds ids;
  for (ExportedTrip& trip : trips) {
    finish_calls(trip, instance, shift);
    trip.labels.id = ids.give(trip.labels.id);
  }
  return trips;
}

}  // namespace meetpass::gtfs
