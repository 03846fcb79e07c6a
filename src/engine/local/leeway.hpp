// The rule by which annealing accepts a move that costs more.
#pragma once

#include <algorithm>
#include <cmath>

#include "base/random.hpp"
#include "model/time.hpp"

namespace meetpass::engine {

/// How much worse a move may make a schedule at this temperature. It is drawn before the move, so that it can
/// serve as the move's cutoff.
inline model::Value draw_leeway(double temperature, Random& random) {
  return static_cast<model::Value>(
      std::min(-temperature * std::log(random.fraction()), static_cast<double>(model::no_cutoff) / 16));
}

}  // namespace meetpass::engine
