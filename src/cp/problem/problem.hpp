// The timetabling problem as the order search sees it: events, and choices among difference constraints on
// them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace meetpass::cp {

/// The search counts time in 32 bits. With every time at most `time_ceiling`, no sum that it forms overflows.
using Time = std::int32_t;
using Value = std::int64_t;

inline constexpr Time time_ceiling = 1 << 28;
/// Above every cost, since the weights of an instance add up to less than 2^31.
inline constexpr Value no_cutoff = Value{1} << 61;

/// Beyond the ceiling all times and gaps are alike: out of reach.
inline Time clipped(std::int64_t time) {
  return static_cast<Time>(std::clamp<std::int64_t>(time, -time_ceiling - 1, time_ceiling + 1));
}

/// Node 0 is time zero.
inline constexpr int zero_node = 0;

/// time(to) - time(from) >= length.
struct Arc {
  int from = 0;
  int to = 0;
  Time length = 0;

  [[nodiscard]] Arc negated() const { return {to, from, 1 - length}; }
  [[nodiscard]] Time excess(const Time* times) const { return times[from] + length - times[to]; }
};

/// An arrival or a departure: a node's time plus a constant. Events a fixed time apart share a node, and
/// fixed events lie on the zero node.
struct Point {
  int node = zero_node;
  Time offset = 0;

  [[nodiscard]] Time at(const Time* times) const { return times[node] + offset; }
};

/// `later` comes at least `gap` after `earlier`.
inline Arc precede(Point earlier, Point later, Time gap) {
  return {earlier.node, later.node, earlier.offset + gap - later.offset};
}

/// A run of arcs in `Problem::pool`.
struct ArcRange {
  int begin = 0;
  int end = 0;
};

/// One either-or: `before` holds, or `after` does.
struct Rung {
  ArcRange before;
  ArcRange after;
};

/// Either-ors that switch from `before` to `after` once. At position p, the rungs below p hold as `before`
/// and the rest as `after`. For two opposing trains the rungs are their single-track blocks and the position
/// is where they meet. The order of two following trains, and a run's side of a closure, are ladders of one
/// rung.
struct Ladder {
  int first_rung = 0;
  int rungs = 0;
  /// Whether a rung's `before` implies those below it, and its `after` those above.
  bool nested = true;
};

/// One way to meet a prayer.
struct PrayerOption {
  ArcRange arcs;
  /// For a stop: its events, the least time from the origin to each, and what the prayer adds to the least
  /// dwell.
  bool is_stop = false;
  Point arrival;
  Point departure;
  Time reach = 0;
  Time leave = 0;
  Time extra = 0;
};

/// What one train owes one prayer. The options are in route order, after those that need no stop.
struct Duty {
  int first_option = 0;
  int options = 0;
};

struct Stay {
  Point arrival;
  Point departure;
};

/// A station's tracks, or its sidings of one direction.
struct Yard {
  int capacity = 0;
  /// Tracks are held by passing trains too, and at the instant of departure.
  bool counts_passes = false;
  std::vector<Stay> stays;
};

enum class Goal {
  /// Any timetable.
  feasibility,
  /// The least sum of weight * (end - start).
  spans,
  /// The least sum of weight * max(0, end - due).
  lateness
};

/// One summand of the cost. Term 0 stands for time zero, and costs nothing.
struct Term {
  int start = zero_node;
  int end = zero_node;
  Value weight = 0;
  /// For spans, the part of end - start that is free of cost. For lateness, the due time.
  Time allowance = 0;
};

/// The terms from `first_term` on are known to cost at least `bound` together.
struct Suffix {
  int first_term = 0;
  Value bound = 0;
};

struct Neighbour {
  int node = 0;
  Time length = 0;
};

/// The arcs at each node, in one block.
struct Adjacency {
  std::vector<int> first;
  std::vector<Neighbour> neighbours;

  [[nodiscard]] std::span<const Neighbour> of(int node) const {
    return {neighbours.data() + first[node], neighbours.data() + first[node + 1]};
  }
};

/// Constant during a search, and shared by all its nodes and threads. Costs are weighted delays.
struct Problem {
  Goal goal = Goal::feasibility;
  std::vector<Time> earliest;
  std::vector<Time> latest;
  /// Arcs that always hold and close no positive cycle, by tail and by head.
  Adjacency successors;
  Adjacency predecessors;
  /// The nodes in an order that most of those arcs follow.
  std::vector<int> sweep;
  /// Arcs that always hold, and may contradict each other.
  std::vector<Arc> forced;

  std::vector<Arc> pool;
  std::vector<Rung> rungs;
  std::vector<Ladder> ladders;
  std::vector<PrayerOption> prayer_options;
  std::vector<Duty> duties;
  std::vector<Yard> yards;
  std::vector<Term> terms;

  /// From the longest to the shortest.
  std::vector<Suffix> suffixes;

  /// The trains that move, by their index in the instance, and the events of each.
  std::vector<int> trains;
  std::vector<std::vector<Stay>> calls;

  /// Each node's time in the timetable that the problem was cut from, or else its earliest.
  std::vector<Time> reference;

  /// Seen to have no solution while it was built.
  bool contradictory = false;
  /// Times past `time_ceiling` were cut off, so a finished search proves nothing.
  bool truncated = false;

  [[nodiscard]] int nodes() const { return static_cast<int>(earliest.size()); }
  [[nodiscard]] std::span<const Arc> arcs(ArcRange range) const {
    return {pool.data() + range.begin, pool.data() + range.end};
  }
  [[nodiscard]] bool holds(ArcRange range, const Time* times) const {
    for (const Arc& arc : arcs(range)) {
      if (arc.excess(times) > 0) {
        return false;
      }
    }
    return true;
  }
};

}  // namespace meetpass::cp
