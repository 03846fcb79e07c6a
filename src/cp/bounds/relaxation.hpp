// The least cost under the arcs in force, and what further arcs would add to it.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "cp/orders/network.hpp"

namespace meetpass::cp {

/// An optimal flow and its prices, which a node hands to its children as their starting point.
struct Flow {
  struct Edge {
    int start;
    int end;
    Value amount;
  };

  std::vector<Edge> edges;
  /// The time of each term's start, and of each term's end.
  std::vector<Time> starts;
  std::vector<Time> ends;
};

/// Gains are counted in parts of a unit of cost, so that several rules can share one train's weight.
inline constexpr Value gain_scale = 16;

/// Working space for one thread. `relax` ties it to a node, until the next call.
///
/// Each unit of cost above the bound can be credited to one broken rule only. `reserve` sets some aside for a
/// rule, and later gains are measured in what is left, so the bound, the reserved gains and a later gain all
/// add up.
class Relaxation {
 public:
  virtual ~Relaxation() = default;

  /// The least cost of times that keep the network.
  virtual Value relax(const Network& network, Flow& flow) = 0;
  /// Times that attain it.
  virtual const Time* times() = 0;
  /// The least that the arcs add to it, times `gain_scale`. Stops counting at `enough`.
  virtual Value gain(std::span<const Arc> arcs, Value enough) = 0;
  /// Notes what the last call of `gain` drew on to reach `enough`.
  virtual void claim() = 0;
  /// Sets aside enough for any one of the claims since the last call.
  virtual void reserve() = 0;
  /// Gives back all that was set aside.
  virtual void release() = 0;
};

std::unique_ptr<Relaxation> span_relaxation(const Problem& problem);
std::unique_ptr<Relaxation> lateness_relaxation(const Problem& problem);

}  // namespace meetpass::cp
