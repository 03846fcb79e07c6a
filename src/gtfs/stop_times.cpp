#include <algorithm>
#include <cmath>
#include <utility>

#include "gtfs/feed.hpp"

namespace meetpass::gtfs {
namespace {

/// Spreads the calls between two timed ones by the feed's distances, else by coordinates, else evenly.
void interpolate_calls(std::vector<StopTime>& calls, std::size_t from, std::size_t to, const Stops& stops) {
  bool measured = calls[from].distance >= 0;
  for (std::size_t k = from; k < to; ++k) {
    measured = measured && calls[k + 1].distance > calls[k].distance;
  }
  std::vector<double> along{0};
  for (std::size_t k = from; k < to; ++k) {
    const double straight =
        kilometres(stops.places[calls[k].place], stops.places[calls[k + 1].place]).value_or(1);
    along.push_back(along.back() +
                    (measured ? calls[k + 1].distance - calls[k].distance : std::max(straight, 0.001)));
  }
  const int span = calls[to].arrival - calls[from].departure;
  for (std::size_t k = from + 1; k < to; ++k) {
    calls[k].arrival =
        calls[from].departure + static_cast<int>(std::lround(span * along[k - from] / along.back()));
    calls[k].departure = calls[k].arrival;
    calls[k].timing = Timing::blank;
  }
}

/// Two rows in a row at one station, such as a move from one platform to another, are one call.
void join_calls(StopTime& call, const StopTime& next) {
  if (next.arrival != no_time) {
    call.timing = call.arrival == no_time ? next.timing : call.timing;
    call.arrival = call.arrival == no_time ? next.arrival : call.arrival;
    call.departure = next.departure;
  }
  call.pickup = next.pickup == domain::Boarding::none ? call.pickup : next.pickup;
  call.drop_off = call.drop_off == domain::Boarding::none ? next.drop_off : call.drop_off;
}

}  // namespace

void complete_times(Trip& trip, const Stops& stops) {
  if (trip.fault != nullptr) {
    return;
  }
  std::sort(trip.calls.begin(), trip.calls.end(),
            [](const StopTime& a, const StopTime& b) { return a.sequence < b.sequence; });
  std::vector<StopTime> calls;
  int latest = 0;
  float furthest = 0;
  std::optional<std::uint32_t> sequence;
  for (StopTime call : trip.calls) {
    call.arrival = call.arrival == no_time ? call.departure : call.arrival;
    call.departure = call.departure == no_time ? call.arrival : call.departure;
    if (call.arrival != no_time && (call.arrival < latest || call.departure < call.arrival)) {
      trip.fault = "whose times run backward (past midnight, hours must run past 24)";
    }
    latest = std::max(latest, call.departure);
    if (std::exchange(sequence, call.sequence) == call.sequence) {
      trip.fault = "with a stop_sequence that appears twice";
    }
    if (call.distance >= 0 && call.distance < std::exchange(furthest, call.distance)) {
      trip.notes.doubts["shape_dist_traveled falls along a trip, and is not used there"] = {trip.id};
    }
    if (calls.empty() || calls.back().place != call.place) {
      calls.push_back(call);
    } else {
      join_calls(calls.back(), call);
      trip.notes.changed["with two calls in a row at one station, which become one"] = {trip.id};
    }
  }
  if (calls.size() < 2) {
    trip.fault = "with calls at fewer than two stations";
  } else if (calls.front().arrival == no_time || calls.back().arrival == no_time) {
    trip.fault = "without a time at the first or the last stop";
  }
  for (std::size_t from = 0, to = 1; trip.fault == nullptr && to < calls.size(); ++to) {
    if (calls[to].arrival != no_time) {
      interpolate_calls(calls, from, to, stops);
      from = to;
    }
  }
  trip.calls = std::move(calls);
}

}  // namespace meetpass::gtfs
