// The way into the solver for a DISPLIB problem. Every solution that leaves through it has passed the
// checker.
#pragma once

#include <functional>
#include <optional>

#include "displib/problem.hpp"
#include "search/solver.hpp"

namespace meetpass::displib {

struct Answer : search::Standing {
  std::optional<Solution> solution;
};

/// `start`, if there is one, must be valid. `on_solution` may be empty. It is called for the first solution,
/// and then about once a second while that improves. The settings' strategy must be the tuned one.
Answer solve(const Problem& problem, search::Aim aim, const search::Settings& settings, const Solution* start,
             const std::function<void(const Answer&)>& on_solution);

}  // namespace meetpass::displib
