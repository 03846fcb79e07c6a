// A train, with its class, speeds and defaults already resolved.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "domain/line.hpp"
#include "domain/planned_journey.hpp"
#include "domain/units.hpp"

namespace meetpass::domain {

/// A station of a train's route.
struct Stop {
  int station = 0;
  /// Has no meaning at the origin and the destination.
  DurationRange dwell;
  /// The earliest departure. Has no meaning at the destination.
  Instant not_before;
  /// Whether passengers board and alight. It binds no rule.
  bool served = false;

  bool operator==(const Stop&) const = default;
};

/// A run over one block.
struct Leg {
  int block = 0;
  /// Without the time lost in starting and stopping.
  DurationRange run;
  Direction direction = Direction::forward;

  bool operator==(const Leg&) const = default;
};

/// One way from a train's origin to its destination. It visits no station twice.
struct Route {
  /// Leg k leads from stop k to stop k + 1, and there is at least one.
  std::vector<Stop> stops;
  std::vector<Leg> legs;

  /// That of the leg on which the train arrives, or at its origin, of the one on which it leaves.
  [[nodiscard]] Direction direction_at(int stop) const { return legs[stop > 0 ? stop - 1 : 0].direction; }
  /// The index in `stops` of a station, if the route has it. It takes time in proportion to the route.
  [[nodiscard]] std::optional<int> stop_at(int station) const;
  /// The same for a block, in `legs`.
  [[nodiscard]] std::optional<int> leg_over(int block) const;

  bool operator==(const Route&) const = default;
};

/// A train's place in an exact repeat. The trains of one series have equal `routes` but for `not_before`, and
/// equal losses. They all take the same route, and their times differ as their offsets do.
struct ExactCopy {
  int series = 0;
  Duration offset;

  bool operator==(const ExactCopy&) const = default;
};

struct Train {
  std::string id;
  /// Empty where the train names no class.
  std::string class_name;
  std::int64_t weight = 1;
  bool prays = false;
  Window depart;
  Window arrive;
  /// As stated. `due_time` applies the default.
  std::optional<Instant> due;
  /// It takes one of these. All have the same two ends, and no two are the same.
  std::vector<Route> routes = std::vector<Route>(1);
  /// What a run takes longer if the train stands where it begins, and if it stands where it ends.
  Duration start_loss;
  Duration stop_loss;
  /// How long it holds a siding or a track before it leaves its origin, and after it reaches its destination.
  std::optional<Duration> stand_before;
  std::optional<Duration> stand_after;
  /// In metres.
  std::optional<std::int64_t> length;
  std::optional<ExactCopy> exact;
  /// The public train number, or empty.
  std::string number;
  /// Whether `serves` was stated. Without it, `Stop::served` says nothing.
  bool states_served = false;
  std::optional<PlannedJourney> plan;
  /// What it is in a GTFS feed. Without any, it is one trip with its own id.
  std::vector<TripPart> trips;

  /// The route of a train that has no choice. Throws an InternalError for any other.
  [[nodiscard]] const Route& route() const;
  [[nodiscard]] Route& route();
  [[nodiscard]] int origin() const { return routes.front().stops.front().station; }
  [[nodiscard]] int destination() const { return routes.front().stops.back().station; }
  [[nodiscard]] bool too_long_for(const Station& station) const {
    return length && station.loop_length && *length > *station.loop_length;
  }
  /// The least runs and dwells, with the time lost at the two ends and wherever the least dwell is above 0.
  [[nodiscard]] Duration free_run(const Route& over) const;
  /// The least over its routes.
  [[nodiscard]] Duration free_run() const;
  [[nodiscard]] Instant due_time() const { return due.value_or(depart.min + free_run()); }
  /// Whether it has a plan, and that follows this route.
  [[nodiscard]] bool is_planned(const Route& over) const;
  /// Whether by its plan it has begun this leg of its route before `now`.
  [[nodiscard]] bool has_begun(int leg, Instant now) const {
    return plan && leg + 1 < std::ssize(plan->calls) && plan->calls[leg].departure < now;
  }
  /// Whether its plan makes its departure from this stop of its route `late`.
  [[nodiscard]] bool leaves_late(int stop, Instant now) const {
    return plan && plan->late && stop + 1 < std::ssize(plan->calls) && plan->leaves_next(stop, now);
  }
  /// Whether by its plan the stand at its origin has begun before `now`, and has not ended.
  [[nodiscard]] bool stands_ready(Instant now) const {
    return plan && stand_before && plan->departure() - *stand_before < now && now <= plan->departure();
  }

  bool operator==(const Train&) const = default;
};

}  // namespace meetpass::domain
