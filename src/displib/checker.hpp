// DISPLIB's rules as one pass over a solution's events. Nothing here is shared with a solver.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "displib/problem.hpp"

namespace meetpass::displib {

/// The most violations of one rule that a verdict lists.
inline constexpr int most_listed = 1000;

struct Violation {
  /// "event", "order", "route", "window", "duration", "resource" or "release".
  std::string rule;
  std::vector<int> trains;
  /// A sentence with the event, the trains and the times.
  std::string text;
  /// The event that breaks the rule, by its place in the list. None for one that is missing.
  std::optional<int> event;
  std::optional<int> resource;
};

struct Verdict {
  std::vector<Violation> violations;
  /// As computed, whatever the solution states. None unless every train runs from its entry to its exit.
  std::optional<std::int64_t> objective;
  /// Some rule is broken more often than `most_listed`.
  bool truncated = false;

  [[nodiscard]] bool valid() const { return violations.empty(); }
};

/// The problem must be one that the reader accepts. The events may be anything.
Verdict judge(const Problem& problem, const Solution& solution);

}  // namespace meetpass::displib
