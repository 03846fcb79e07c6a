#include "gtfs/links.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

namespace meetpass::gtfs {
namespace {

enum class Tie {
  /// One trip goes on as another train.
  trip,
  /// A vehicle goes on as another trip.
  vehicle,
  /// A vehicle leaves the line, and comes back at the same station.
  away,
  transfer,
};

/// One visit of one train.
struct Spot {
  int path = 0;
  int visit = 0;
};

struct Link {
  Tie tie = Tie::trip;
  Spot arrives;
  Spot leaves;
  std::optional<int> least;
};

/// A transfer that the feed's times put further apart is meant for another day's train.
constexpr int longest_transfer = 12 * 3600;

class Linker {
 public:
  Linker(Day& day, const Feed& feed, const Layout& layout) : day_(day), feed_(feed), layout_(layout) {
    for (const Working& working : day.workings) {
      by_trip_[working.trip->id].push_back(&working);
    }
  }

  void link_rides() {
    for (const Working& working : day_.workings) {
      for (std::size_t k = 1; k < working.rides.size(); ++k) {
        const Ride& before = working.rides[k - 1];
        const Ride& next = working.rides[k];
        add({before.adjoins(next) ? Tie::trip : Tie::away,
             {before.path, before.last},
             {next.path, next.first}});
      }
    }
  }

  void link_blocks() {
    std::map<std::pair<std::string, int>, std::multimap<int, const Working*>> blocks;
    for (const Working& working : day_.workings) {
      if (!working.trip->block.empty() && working.running.frequency_start == no_time) {
        blocks[{working.trip->block, working.running.days_before}].emplace(working.trip->calls[0].departure,
                                                                           &working);
      }
    }
    for (const auto& [block, workings] : blocks) {
      for (auto one = workings.begin(), next = std::next(one); next != workings.end(); one = next++) {
        link_vehicle(*one->second, *next->second);
      }
    }
  }

  void link_transfers() {
    for (const Transfer& transfer : feed_.transfers) {
      for (const Working* from : by_trip_[transfer.from_trip]) {
        if (const Working* to = partner(*from, transfer); to != nullptr && transfer.same_vehicle) {
          link_vehicle(*from, *to);
        } else if (to != nullptr) {
          link_passengers(*from, *to, transfer);
        }
      }
    }
  }

  void write(int wait, domain::Instance& instance) const {
    std::map<std::pair<Tie, int>, int> shortest;
    for (const Link& link : links_) {
      int& least = shortest.try_emplace({link.tie, at(link.arrives).station}, gap_of(link)).first->second;
      least = std::min(least, gap_of(link));
    }
    std::set<int> ended;
    std::set<int> begun;
    for (const Link& link : links_) {
      const int station = at(link.arrives).station;
      const int gap = gap_of(link);
      const int usual = link.tie == Tie::away ? gap : link.least.value_or(shortest.at({link.tie, station}));
      domain::DurationRange range{domain::Duration(std::min(gap, usual))};
      // The time between two trains costs nothing, so a trip's waits must not be able to hide there.
      if (link.tie == Tie::trip || link.tie == Tie::transfer) {
        range.max = domain::Duration(gap + (link.tie == Tie::trip ? 0 : wait));
      }
      const auto [arrives, last] = link.arrives;
      const auto [leaves, first] = link.leaves;
      if ((link.tie == Tie::trip || link.tie == Tie::vehicle) && last == day_.paths[arrives].legs() &&
          first == 0 && !ended.contains(arrives) && !begun.contains(leaves)) {
        ended.insert(arrives);
        begun.insert(leaves);
        instance.turnarounds.push_back({arrives, leaves, range});
      } else {
        instance.connections.push_back({arrives, leaves, station, range});
      }
    }
  }

 private:
  [[nodiscard]] const Visit& at(Spot spot) const { return day_.paths[spot.path].visits[spot.visit]; }
  [[nodiscard]] int gap_of(const Link& link) const {
    return at(link.leaves).departure - at(link.arrives).arrival;
  }

  void add(const Link& link) {
    const int station = at(link.arrives).station;
    if (station == at(link.leaves).station && gap_of(link) < 0) {
      day_.notes
          .doubts["a train leaves before the one that it goes on from has arrived, and is not linked to it"]
          .push_back(
              fmt::format("{} and {}", day_.paths[link.arrives.path].id, day_.paths[link.leaves.path].id));
    }
    if (station == at(link.leaves).station && link.arrives.path != link.leaves.path && gap_of(link) >= 0 &&
        linked_.emplace(link.arrives.path, link.leaves.path, station).second) {
      links_.push_back(link);
    }
  }

  void doubt(const char* reason, const Working& from, const Working& to) {
    day_.notes.doubts[reason].push_back(fmt::format("{} and {}", from.id, to.id));
  }

  void link_vehicle(const Working& from, const Working& to) {
    const StopTime& end = from.trip->calls.back();
    const StopTime& start = to.trip->calls.front();
    const Ride& last = from.rides.back();
    const Ride& first = to.rides.front();
    if (start.departure + to.running.shift < end.arrival + from.running.shift) {
      doubt("two trips of one vehicle run at once, and are not linked", from, to);
    } else if (last.calls.back().sequence != end.sequence || first.calls.front().sequence != start.sequence) {
      add({Tie::away, {last.path, last.last}, {first.path, first.first}});
    } else if (end.place == start.place) {
      add({is_away_between(from, to) ? Tie::away : Tie::vehicle,
           {last.path, last.last},
           {first.path, first.first}});
    } else if (!is_away_between(from, to)) {
      doubt("a vehicle's next trip begins at another station, and the two are not linked", from, to);
    }
  }

  /// Whether the vehicle makes a trip between the two that was not imported.
  bool is_away_between(const Working& from, const Working& to) {
    if (departures_.empty()) {
      for (const Trip& trip : feed_.trips) {
        for (const Running& running : trip.runnings) {
          if (!trip.block.empty() && trip.fault == nullptr) {
            departures_.emplace(trip.block, running.days_before, trip.calls.front().departure);
          }
        }
      }
    }
    const auto key = [](const Working& working) {
      return std::tuple(working.trip->block, working.running.days_before,
                        working.trip->calls.front().departure);
    };
    const auto next = departures_.upper_bound(key(from));
    return !from.trip->block.empty() && from.trip->block == to.trip->block && next != departures_.end() &&
           *next < key(to);
  }

  /// The running of the second trip that is meant: the one of the same day, or else the next.
  const Working* partner(const Working& from, const Transfer& transfer) {
    const Working* best = nullptr;
    std::optional<int> least;
    const std::optional<int> arrival = time_at(from, transfer, &StopTime::arrival);
    for (const Working* to : by_trip_[transfer.to_trip]) {
      const std::optional<int> departure = time_at(*to, transfer, &StopTime::departure);
      if (!arrival || !departure) {
        continue;
      }
      const int gap = *departure - *arrival;
      if (gap >= 0 && gap < least.value_or(longest_transfer)) {
        best = to;
        least = gap;
      } else if (gap < 0 && gap > -longest_transfer && to->running.frequency_start == no_time) {
        doubt("a transfer's second trip leaves before the first arrives, and they are not linked", from, *to);
      }
    }
    return best;
  }

  static std::optional<int> time_at(const Working& working, const Transfer& transfer, int StopTime::*event) {
    const std::vector<StopTime>& calls = working.trip->calls;
    const bool arrives = event == &StopTime::arrival;
    if (transfer.same_vehicle) {
      return (arrives ? calls.back() : calls.front()).*event + working.running.shift;
    }
    const auto end = calls.end() - (arrives ? 0 : 1);
    const auto call =
        std::ranges::find(calls.begin() + (arrives ? 1 : 0), end, transfer.place, &StopTime::place);
    return call == end ? std::nullopt : std::optional((*call).*event + working.running.shift);
  }

  void link_passengers(const Working& from, const Working& to, const Transfer& transfer) {
    const auto spot_of = [&](const Working& working, int skipped_at_start) -> std::optional<Spot> {
      for (const Ride& ride : working.rides) {
        for (int k = ride.first + skipped_at_start; k < ride.last + skipped_at_start; ++k) {
          if (at({ride.path, k}).station == layout_.station_of(transfer.place)) {
            return Spot{ride.path, k};
          }
        }
      }
      return std::nullopt;
    };
    const std::optional<Spot> arrives = spot_of(from, 1);
    const std::optional<Spot> leaves = spot_of(to, 0);
    if (arrives && leaves) {
      const Link link{Tie::transfer, *arrives, *leaves, transfer.least_seconds};
      if (gap_of(link) < transfer.least_seconds.value_or(0)) {
        doubt("a timed transfer has less than its min_transfer_time, and the published time counts", from,
              to);
      }
      add(link);
    }
  }

  Day& day_;
  const Feed& feed_;
  const Layout& layout_;
  std::map<std::string, std::vector<const Working*>> by_trip_;
  /// Of all trips that have a block: that block, the service day and the first departure.
  std::set<std::tuple<std::string, int, int>> departures_;
  std::vector<Link> links_;
  std::set<std::tuple<int, int, int>> linked_;
};

}  // namespace

void link_trains(Day& day, const Feed& feed, const Layout& layout, int wait, domain::Instance& instance) {
  Linker linker(day, feed, layout);
  linker.link_rides();
  linker.link_blocks();
  linker.link_transfers();
  linker.write(wait, instance);
}

}  // namespace meetpass::gtfs
