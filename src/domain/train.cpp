#include "domain/train.hpp"

namespace meetpass::domain {
namespace {

std::optional<int> steps_along(Direction direction, int first, int wanted, std::size_t count) {
  const int steps = direction == Direction::forward ? wanted - first : first - wanted;
  if (steps < 0 || steps >= static_cast<int>(count)) {
    return std::nullopt;
  }
  return steps;
}

}  // namespace

Duration Train::free_run() const {
  Duration total;
  for (std::size_t k = 0; k < legs.size(); ++k) {
    total += legs[k].run.min + (k > 0 ? stops[k].dwell.min : Duration());
  }
  return total;
}

std::optional<int> Train::stop_at(int station) const {
  return steps_along(direction, stops.front().station, station, stops.size());
}

std::optional<int> Train::leg_over(int block) const {
  return steps_along(direction, legs.front().block, block, legs.size());
}

}  // namespace meetpass::domain
