// What a search ends with.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "domain/timetable.hpp"

namespace meetpass::domain {

enum class Status { optimal, feasible, infeasible, unknown };

constexpr std::string_view name_of(Status status) {
  switch (status) {
    case Status::optimal:
      return "optimal";
    case Status::feasible:
      return "feasible";
    case Status::infeasible:
      return "infeasible";
    case Status::unknown:
      break;
  }
  return "unknown";
}

struct Result {
  Status status = Status::unknown;
  /// Empty unless `has_timetable`.
  Timetable timetable;
  /// Set exactly when `has_timetable`.
  std::optional<Cost> objective;
  /// A proven lower bound. Set unless the status is infeasible.
  std::optional<Cost> bound;
  double seconds = 0;
  /// When the first timetable was found.
  std::optional<double> first_seconds;
  std::uint64_t nodes = 0;
  std::uint64_t failures = 0;

  [[nodiscard]] bool has_timetable() const { return status == Status::optimal || status == Status::feasible; }
};

}  // namespace meetpass::domain
