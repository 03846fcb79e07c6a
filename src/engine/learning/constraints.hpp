// The parts that propagation and its flow both read.
#pragma once

#include <algorithm>
#include <vector>

#include "engine/learning/trail.hpp"

namespace meetpass::engine::learning {

/// While the condition holds, side `to` is at least `length` above side `from`.
template <class Number>
struct BasicEdge {
  int from;
  int to;
  Number length;
  BasicLiteral<Number> condition;
  int index;
};

using Edge = BasicEdge<Time>;

/// By side: the edges that leave it.
using Edges = std::vector<std::vector<Edge>>;

/// weight * max(0, side - threshold). On an even side it is a tardiness, and on an odd one an earliness.
struct Summand {
  int side;
  Time threshold;
  Value weight;

  [[nodiscard]] bool is_earliness() const { return side % 2 == 1; }
  /// What the side's bound already costs.
  [[nodiscard]] Value spent(const Trail& trail) const {
    return weight * std::max<Value>(0, Value{trail.bound(side)} - threshold);
  }
};

/// The first `summands` add up to at most `most`.
struct Budget {
  int summands = 0;
  Value most = 0;
};

}  // namespace meetpass::engine::learning
