// A train, with its class, speeds and defaults already resolved.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "domain/line.hpp"
#include "domain/units.hpp"

namespace meetpass::domain {

/// A station of a train's route.
struct Stop {
  int station = 0;
  /// Has no meaning at the origin and the destination.
  DurationRange dwell;
  /// The earliest departure. Has no meaning at the destination.
  Instant not_before;

  bool operator==(const Stop&) const = default;
};

/// A run over one block.
struct Leg {
  int block = 0;
  DurationRange run;

  bool operator==(const Leg&) const = default;
};

struct Train {
  std::string id;
  /// Empty where the train names no class.
  std::string class_name;
  std::int64_t weight = 1;
  bool prays = false;
  Direction direction = Direction::forward;
  Window depart;
  Window arrive;
  /// As stated. `due_time` applies the default.
  std::optional<Instant> due;
  /// From origin to destination. Leg k leads from stop k to stop k + 1, and there is at least one.
  std::vector<Stop> stops;
  std::vector<Leg> legs;

  /// The least runs plus the least dwells.
  [[nodiscard]] Duration free_run() const;
  [[nodiscard]] Instant due_time() const { return due.value_or(depart.min + free_run()); }
  /// The index in `stops` of a station, if the route has it.
  [[nodiscard]] std::optional<int> stop_at(int station) const;
  /// The index in `legs` of a block, if the route has it.
  [[nodiscard]] std::optional<int> leg_over(int block) const;

  bool operator==(const Train&) const = default;
};

}  // namespace meetpass::domain
