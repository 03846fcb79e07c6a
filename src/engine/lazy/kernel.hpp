// The parts of clause learning, as the lazy search uses them.
#pragma once

#include "engine/lazy/claims.hpp"
#include "engine/learning/propagation.hpp"

namespace meetpass::engine::lazy {

using Literal = learning::BasicLiteral<Tick>;
using Cause = learning::BasicCause<Tick>;
using Trail = learning::BasicTrail<Tick>;
using Kernel = learning::Propagation<Tick>;
using Literals = std::vector<Literal>;

/// Variable 0 is always 0.
inline constexpr Literal always{0, 0};

/// An event: a variable plus a constant. One that is fixed lies on variable 0.
struct Point {
  int variable = 0;
  Tick offset = 0;

  [[nodiscard]] Point operator+(Tick later) const { return {variable, offset + later}; }
  [[nodiscard]] bool is_fixed() const { return variable == 0; }
  [[nodiscard]] Literal at_least(Tick tick) const { return {2 * variable, tick - offset}; }
  [[nodiscard]] Tick earliest(const Trail& trail) const { return trail.bound(2 * variable) + offset; }
};

/// Variable `to` is at least `length` above variable `from`.
struct Precedence {
  int from = 0;
  int to = 0;
  Tick length = 0;

  Precedence(Point earlier, Point later, Tick gap)
      : from(earlier.variable), to(later.variable), length(earlier.offset + gap - later.offset) {}

  /// The same as one literal, unless it is between two variables.
  [[nodiscard]] std::optional<Literal> as_bound() const {
    if (from == to) {
      return Literal{0, length};
    }
    if (from == 0 || to == 0) {
      return Literal{from == 0 ? 2 * to : 2 * from + 1, length};
    }
    return std::nullopt;
  }
  bool operator==(const Precedence&) const = default;
};

}  // namespace meetpass::engine::lazy
