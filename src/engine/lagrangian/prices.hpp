// The Lagrangian multipliers: what each crossing is worth, and how each token divides that between its jobs.
#pragma once

#include <vector>

#include "engine/lagrangian/tokens.hpp"

namespace meetpass::engine::lagrangian {

/// A cost in fixed point. Whole numbers keep the bound exact, and the same on every machine.
using Price = std::int32_t;

/// Turns costs into prices, which are `2^shift` times as large, and back. Both round so that a bound stays
/// one.
struct Scale {
  int shift = 0;

  [[nodiscard]] Value price_of(Value cost) const { return shift >= 0 ? cost << shift : cost >> -shift; }
  [[nodiscard]] Value cost_of(Value price) const { return shift >= 0 ? -(-price >> shift) : price << -shift; }
};

/// Whatever the numbers here are, the two rewards of a token add up to its crossing's worth.
struct Prices {
  /// Both vectors have this many bits below a price, so that small steps are not lost.
  static constexpr int extra_bits = 8;

  IndexedVector<CrossingId, std::int32_t> worths;
  /// For each token, how much more than its share goes to the anchor.
  std::vector<std::int32_t> tilts;

  [[nodiscard]] Price worth(CrossingId crossing) const { return worths[crossing] >> extra_bits; }
};

/// A token that a walk has collected.
struct Collected {
  RowId row;
  int token = 0;
  bool is_anchor = false;
};

}  // namespace meetpass::engine::lagrangian
