// A whole problem: the network, its rules and its trains.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "domain/line.hpp"
#include "domain/train.hpp"
#include "domain/units.hpp"

namespace meetpass::domain {

enum class Objective { travel_time, tardiness };

/// One entry of `headways`. Each name is a train's id or a class, exactly as it was declared.
struct PairHeadway {
  std::string first;
  std::string second;
  /// Every block, where there is none.
  std::optional<int> block;
  Duration min;

  bool operator==(const PairHeadway&) const = default;
};

struct Prayer {
  std::string name;
  /// One for each station.
  std::vector<Window> windows;
  Duration stop;
  Duration origin_allowance;
  Duration destination_allowance;

  bool operator==(const Prayer&) const = default;
};

/// The unit that ends its journey as one train begins another from there. Both are indices of trains.
struct Turnaround {
  int arrives = 0;
  int leaves = 0;
  /// From the arrival to the departure.
  DurationRange gap;

  bool operator==(const Turnaround&) const = default;
};

/// On each of their routes, one train arrives at the station and the other departs from it.
struct Connection {
  int arrives = 0;
  int leaves = 0;
  int station = 0;
  /// From the arrival to the departure.
  DurationRange gap;

  bool operator==(const Connection&) const = default;
};

/// A day of the Gregorian calendar.
struct Date {
  int year = 0;
  int month = 0;
  int day = 0;

  auto operator<=>(const Date&) const = default;
};

/// All of an instance but its trains: the network, and the rules that hold on it.
struct Railway {
  std::string name;
  TimeUnit time_unit = TimeUnit::minute;
  Objective objective = Objective::travel_time;
  /// The day of time zero.
  std::optional<Date> date;
  /// An IANA zone, or empty.
  std::string timezone;
  /// Every arrival and departure is a multiple of this.
  Duration grid{1};
  /// What a train's plan has before this time has happened.
  Instant now;
  std::vector<Station> stations;
  /// Where there are none, one line runs through the stations in order.
  std::vector<Line> lines;
  /// For each line, one fewer than its stations.
  std::vector<Block> blocks;
  std::vector<PairHeadway> headways;
  /// The listed prayers, and those computed from the sun.
  std::vector<Prayer> prayers;
  /// Where prayers come from the sun: a praying train that arrives before this owes none that is not listed.
  std::optional<Instant> prayers_until;
  Publication publication;

  [[nodiscard]] Duration prayer_stop(const Prayer& prayer, int station) const {
    return stations[station].prayer_stop.value_or(prayer.stop);
  }
  bool operator==(const Railway&) const = default;
};

/// Plain data. Whoever makes one passes it to `check_new`, in domain/check.hpp.
struct Instance : Railway {
  std::vector<Train> trains;
  std::vector<Turnaround> turnarounds;
  std::vector<Connection> connections;

  /// The part of the objective that is not delay: the weighted free runs, or 0 for tardiness.
  [[nodiscard]] Cost base_cost() const;
  /// The same network with only these trains, in this order, which is a relaxation. The turnarounds and
  /// connections of the others are left out, and a partner in such a turnaround has no stand at that end.
  [[nodiscard]] Instance with_trains(const std::vector<int>& kept) const;

  bool operator==(const Instance&) const = default;
};

}  // namespace meetpass::domain
