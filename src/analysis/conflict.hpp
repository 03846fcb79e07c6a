// Finds trains that have no timetable together.
#pragma once

#include <vector>

#include "analysis/prober.hpp"

namespace meetpass::analysis {

struct Conflict {
  /// In the instance's order.
  std::vector<int> trains;
  /// Whether a timetable was found without each one of them.
  bool irreducible = false;
  /// Timetables for `trains`, in each of which one train is left out and has an empty journey.
  std::vector<domain::Timetable> near_misses;
};

struct Diagnosis {
  /// Feasible, infeasible or unknown.
  domain::Status status = domain::Status::unknown;
  /// Where it is infeasible.
  Conflict conflict;
};

Diagnosis diagnose(const domain::Instance& instance, const Prober& prober);

}  // namespace meetpass::analysis
