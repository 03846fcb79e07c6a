#include "gtfs/day.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "domain/clock.hpp"
#include "domain/limits.hpp"
#include "meetpass/errors.hpp"
#include "sun/calendar.hpp"

namespace meetpass::gtfs {
namespace {

/// Calls in a row that one train can make.
using Piece = std::vector<StopTime>;

class DayCutter {
 public:
  DayCutter(const Feed& feed, const Layout& layout, const domain::Network& network)
      : date_(feed.date), layout_(layout), network_(network) {
    day_.notes = feed.notes;
  }

  void cut(const Trip& trip) {
    const auto imported = [&](const StopTime& call) { return layout_.station_of(call.place) >= 0; };
    const bool is_elsewhere = std::count_if(trip.calls.begin(), trip.calls.end(), imported) < 2;
    if (!trip.is_picked) {
      ++day_.trips_not_picked;
    } else if (trip.is_train && trip.fault != nullptr) {
      day_.notes.left_out[trip.fault].push_back(trip.blamed());
    } else if (is_elsewhere && (trip.is_train || layout_.lines().size() == 1)) {
      ++day_.trips_elsewhere;
    } else if (!trip.is_train) {
      day_.notes.left_out["by bus, boat or the like (--all-modes keeps them)"].push_back(trip.id);
    } else {
      add_trip(trip);
    }
  }

  Day finish() { return std::move(day_); }

 private:
  void add_trip(const Trip& trip) {
    const std::vector<Piece> pieces = pieces_of(trip);
    if (pieces.empty()) {
      day_.notes.left_out["on another route between their calls on the line"].push_back(trip.id);
      return;
    }
    if (pieces.size() > 1) {
      day_.notes.changed["split into ID/1, ID/2, ... where they turn back, close a ring or leave the line"]
          .push_back(trip.id);
    }
    if (pieces.front().front().sequence != trip.calls.front().sequence ||
        pieces.back().back().sequence != trip.calls.back().sequence) {
      day_.notes.changed["cut to their part on the line"].push_back(trip.id);
    }
    for (const auto kind : {&Notes::changed, &Notes::doubts}) {
      for (const auto& [reason, cases] : trip.notes.*kind) {
        std::vector<std::string>& all = (day_.notes.*kind)[reason];
        all.insert(all.end(), cases.begin(), cases.end());
      }
    }
    for (const Running& running : trip.runnings) {
      add_working(trip, running, pieces);
    }
  }

  [[nodiscard]] std::vector<Piece> pieces_of(const Trip& trip) const {
    std::vector<Piece> pieces;
    // The stations of the last piece, if that can go on.
    std::set<int> visited;
    for (std::size_t k = 1; k < trip.calls.size(); ++k) {
      const std::vector<int> way = layout_.way(trip.calls[k - 1].place, trip.calls[k].place);
      if (way.empty()) {
        visited.clear();
        continue;
      }
      if (visited.empty() ||
          std::any_of(way.begin() + 1, way.end(), [&](int station) { return visited.contains(station); })) {
        pieces.push_back({trip.calls[k - 1]});
        visited.clear();
      }
      visited.insert(way.begin(), way.end());
      pieces.back().push_back(trip.calls[k]);
    }
    return pieces;
  }

  [[nodiscard]] std::string id_of(const Trip& trip, const Running& running) const {
    std::string id = trip.id;
    if (running.frequency_start != no_time) {
      id += "@" + domain::clock_reading(domain::Instant(running.frequency_start), domain::TimeUnit::second);
    }
    if (running.days_before != trip.runnings.front().days_before) {
      id += "@" + sun::iso_date(sun::add_days(date_, -running.days_before));
    }
    return id;
  }

  void add_working(const Trip& trip, const Running& running, std::vector<Piece> pieces) {
    Working working{&trip, running, id_of(trip, running)};
    for (Piece& piece : pieces) {
      for (StopTime& call : piece) {
        call.arrival += running.shift;
        call.departure += running.shift;
      }
      std::erase_if(piece, [](const StopTime& call) { return call.departure < 0; });
      if (piece.size() > 1) {
        add_path(piece);
        working.rides.push_back(
            {static_cast<int>(day_.paths.size()) - 1, 0, day_.paths.back().legs(), true, std::move(piece)});
      }
    }
    if (working.rides.empty()) {
      day_.notes.left_out["of an earlier day, with fewer than two calls here after midnight"].push_back(
          working.id);
      return;
    }
    if (running.days_before > 0) {
      day_.notes.changed["of an earlier day, kept from their first call after midnight"].push_back(
          working.id);
    }
    day_.workings.push_back(std::move(working));
  }

  void add_path(const Piece& piece) {
    if (std::ssize(day_.paths) == domain::max_trains) {
      throw InputError(
          fmt::format("more than {} trains run on that day; import a part, with --agency or --route",
                      domain::max_trains));
    }
    std::vector<Visit>& visits = day_.paths.emplace_back().visits;
    for (std::size_t k = 0; k < piece.size(); ++k) {
      const StopTime& call = piece[k];
      const std::vector<int> way = k == 0 ? std::vector<int>() : layout_.way(piece[k - 1].place, call.place);
      for (std::size_t passed = 1; passed + 1 < way.size(); ++passed) {
        visits.push_back({way[passed], 0, 0, Timing::pass});
      }
      visits.push_back({layout_.station_of(call.place), std::max(0, call.arrival), call.departure,
                        call.timing, call.is_public()});
    }
    for (std::size_t k = 0; k + 1 < visits.size(); ++k) {
      const domain::Neighbour step =
          network_.step(visits[k].station, visits[k + 1].station).value_or(domain::Neighbour());
      visits[k].block = step.block;
      visits[k].forward = step.direction == domain::Direction::forward;
    }
  }

  domain::Date date_;
  const Layout& layout_;
  const domain::Network& network_;
  Day day_;
};

std::string note_on(const Working& working, const Ride& ride, domain::Date date) {
  const bool begins_earlier = ride.calls.front().sequence != working.trip->calls.front().sequence;
  const bool goes_on = ride.calls.back().sequence != working.trip->calls.back().sequence;
  if (working.running.days_before > 0) {
    return fmt::format("Of the service day {}.",
                       sun::iso_date(sun::add_days(date, -working.running.days_before)));
  }
  return begins_earlier && goes_on ? "Its trip begins earlier and goes on."
         : goes_on                 ? "Its trip goes on."
         : begins_earlier          ? "Its trip begins earlier."
                                   : "";
}

}  // namespace

Day cut_day(const Feed& feed, const Layout& layout, const domain::Network& network) {
  DayCutter cutter(feed, layout, network);
  for (const Trip& trip : feed.trips) {
    cutter.cut(trip);
  }
  return cutter.finish();
}

void name_paths(Day& day, const Feed& feed) {
  for (const Working& working : day.workings) {
    const bool is_split = std::ranges::count_if(working.rides, &Ride::leads) > 1;
    int count = 0;
    for (const Ride& ride : working.rides) {
      if (ride.leads) {
        day.paths[ride.path].id = is_split ? fmt::format("{}/{}", working.id, ++count) : working.id;
        day.paths[ride.path].note = note_on(working, ride, feed.date);
      }
    }
  }
  std::vector<int> order(day.paths.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
    return day.paths[a].visits[0].departure < day.paths[b].visits[0].departure;
  });
  std::vector<Path> sorted;
  std::vector<int> position(order.size());
  for (const int path : order) {
    position[path] = static_cast<int>(sorted.size());
    sorted.push_back(std::move(day.paths[path]));
  }
  day.paths = std::move(sorted);
  for (Working& working : day.workings) {
    for (Ride& ride : working.rides) {
      ride.path = position[ride.path];
    }
  }
}

}  // namespace meetpass::gtfs
