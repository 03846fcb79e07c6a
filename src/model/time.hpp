// The numbers of the model: times in 32 bits, and costs in 64.
#pragma once

#include <algorithm>
#include <cstdint>

namespace meetpass::model {

using Time = std::int32_t;
using Value = std::int64_t;

/// With every time at most this, no sum that an engine forms overflows.
inline constexpr Time time_ceiling = 1 << 28;
/// As the upper end of a range, no limit. As a lower end or a least gap, out of reach.
inline constexpr Time unbounded = time_ceiling + 1;
/// Above every cost, since the weights of a model add up to less than 2^32.
inline constexpr Value no_cutoff = Value{1} << 61;
/// Where a model has ticks, a unit of time has two to this power: enough to give each event one of its own.
inline constexpr int tick_bits = 22;

/// Beyond the ceiling all times and gaps are alike.
constexpr Time clipped(std::int64_t time) {
  return static_cast<Time>(std::clamp<std::int64_t>(time, -unbounded, unbounded));
}

/// Both ends are included.
struct Range {
  Time min = 0;
  Time max = unbounded;

  [[nodiscard]] constexpr bool empty() const { return min > max; }
  [[nodiscard]] constexpr bool bounded() const { return max < unbounded; }
  [[nodiscard]] constexpr bool contains(Range part) const { return min <= part.min && part.max <= max; }
  [[nodiscard]] constexpr Range within(Range other) const {
    return {std::max(min, other.min), std::min(max, other.max)};
  }
  constexpr bool operator==(const Range&) const = default;
};

}  // namespace meetpass::model
