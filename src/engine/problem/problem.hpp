// A model, or a part of one, as the exact searches see it: nodes, and choices among difference constraints on
// them.
#pragma once

#include <algorithm>
#include <boost/container/static_vector.hpp>
#include <optional>
#include <span>
#include <vector>

#include "model/parts.hpp"

namespace meetpass::engine {

using model::clipped;
using model::EventId;
using model::JobId;
using model::no_cutoff;
using model::Range;
using model::Time;
using model::time_ceiling;
using model::Value;

using NodeId = Index<struct NodeKind>;
using LadderId = Index<struct LadderKind>;
using ChoiceId = Index<struct ProblemChoiceKind>;
using OptionId = Index<struct OptionKind>;

using NodeTimes = IndexedVector<NodeId, Time>;

/// The node of time zero.
inline constexpr NodeId zero_node{0};

/// time(to) - time(from) >= length.
struct Arc {
  NodeId from;
  NodeId to;
  Time length = 0;

  [[nodiscard]] Arc negated() const { return {to, from, 1 - length}; }
  [[nodiscard]] Time excess(const NodeTimes& times) const { return times[from] + length - times[to]; }
  auto operator<=>(const Arc&) const = default;
};

inline bool all_hold(std::span<const Arc> arcs, const NodeTimes& times) {
  for (const Arc& arc : arcs) {
    if (arc.excess(times) > 0) {
      return false;
    }
  }
  return true;
}

/// An event: a node's time plus a constant. Events a fixed time apart share a node, and fixed events lie on
/// the zero node.
struct Point {
  NodeId node = zero_node;
  Time offset = 0;

  [[nodiscard]] Time at(const NodeTimes& times) const { return times[node] + offset; }
  [[nodiscard]] Point operator+(Time later) const { return {node, offset + later}; }
  auto operator<=>(const Point&) const = default;
};

/// The events of a job or of a link.
using Points = IndexedVector<EventId, Point>;

inline Point fixed_at(Time time) {
  return {zero_node, time};
}

inline Point point_of(const Points& points, EventId event) {
  return event == model::time_zero ? Point() : points[event];
}

/// The task's flag, which for a mandatory task is always set.
inline Point presence_of(const Points& points, const model::Task& task) {
  return task.presence ? points[*task.presence] : fixed_at(1);
}

/// `later` comes at least `gap` after `earlier`.
inline Arc precede(Point earlier, Point later, Time gap) {
  return {earlier.node, later.node, earlier.offset + gap - later.offset};
}

/// The arc that holds when a flag is not set.
inline Arc unset(Point flag) {
  return precede(flag, Point(), 0);
}

/// Consecutive arcs of `Problem::pool`.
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
/// and the rest as `after`. For two jobs that take the same resources in opposite orders, the rungs are those
/// resources, and the position is where the jobs cross. Any other either-or is a ladder of one rung.
struct Ladder {
  int first_rung = 0;
  int rungs = 0;
  /// Whether a rung's `before` implies those below it, and its `after` those above.
  bool nested = true;
};

/// A part of a job's path that an option makes longer than its least.
struct Extension {
  struct End {
    EventId event;
    Point point;
    /// The least time from the job's first event.
    Time head = 0;
  };

  End first;
  End last;
  Time extra = 0;
};

struct Option {
  ArcRange arcs;
  std::optional<Extension> extension;
};

/// One side of one rung.
struct RungSide {
  LadderId ladder;
  int rung = 0;
  bool before = true;

  [[nodiscard]] RungSide reversed() const { return {ladder, rung, !before}; }
};

/// Orders that, if they all hold, keep a step from being empty.
struct Wait {
  /// Those that always hold are left out.
  boost::container::static_vector<RungSide, 2> orders;
  /// The orders need only one of two steps to be not empty, and this is the pause of the other.
  std::optional<ChoiceId> instead;
};

/// At least one of the options holds.
struct Choice {
  IndexRange<OptionId> options;
  /// The event that dates the choice, for searches that move through time.
  Point date;
  /// A pause has two options, of which the first keeps a step empty.
  bool is_pause = false;
  /// For a pause. They follow from the rest of the problem, and give a search a better way to branch.
  std::vector<Wait> waits;
};

/// A task on a resource, which it holds from `start` until just before `end`.
struct Interval {
  Point start;
  Point end;
  /// The flag of an optional task.
  Point presence = fixed_at(1);
  /// The range of end - start.
  Range length;
};

/// The task holds its resource for `release` after its end, and for `lead` before its start.
inline Interval interval_of(const Points& points, const model::Task& task, Time release, Time lead = 0) {
  return {points[task.start] + -lead,
          points[task.end] + release,
          presence_of(points, task),
          {lead + task.length.min + release, lead + task.length.max + release}};
}

struct Cumulative {
  int capacity = 0;
  std::vector<Interval> intervals;
};

/// How the terms add up to the cost.
enum class Goal {
  /// There are none.
  feasibility,
  /// The sum of weight * (end - start - allowance), of which no term can be negative.
  spans,
  /// The sum of weight * max(0, end - allowance).
  tardiness,
  /// The sum of weight * max(0, end - start - allowance), where one of the two is time zero.
  deviations
};

/// One summand of the cost. Term 0 stands for time zero, and costs nothing.
struct Term {
  NodeId start;
  NodeId end;
  Value weight = 0;
  Time allowance = 0;
};

/// A node that stands for the later of two points.
struct Maximum {
  NodeId node;
  Point one;
  Point other;
};

/// The terms from `first_term` on are known to cost at least `bound` together.
struct Suffix {
  int first_term = 0;
  Value bound = 0;
};

struct Neighbour {
  NodeId node;
  Time length = 0;
};

/// The arcs at each node, in one array.
struct Adjacency {
  std::vector<int> first;
  std::vector<Neighbour> neighbours;

  [[nodiscard]] std::span<const Neighbour> of(NodeId node) const {
    return {neighbours.data() + first[node.value()], neighbours.data() + first[node.value() + 1]};
  }
};

/// A job that moves.
struct Member {
  JobId job;
  Points points;
  /// Its terms begin here, and end where the next member's begin.
  int first_term = 1;
};

/// Constant during a search, and shared by all its threads.
struct Problem {
  Goal goal = Goal::feasibility;
  NodeTimes earliest;
  NodeTimes latest;
  /// Arcs that always hold and close no positive cycle, by tail and by head.
  Adjacency successors;
  Adjacency predecessors;
  /// The nodes in an order that most of those arcs follow.
  std::vector<NodeId> sweep;
  /// Arcs that always hold, and may contradict each other.
  std::vector<Arc> forced;

  std::vector<Arc> pool;
  std::vector<Rung> rungs;
  IndexedVector<LadderId, Ladder> ladders;
  IndexedVector<OptionId, Option> options;
  IndexedVector<ChoiceId, Choice> choices;
  std::vector<Cumulative> cumulatives;
  std::vector<Term> terms;
  std::vector<Maximum> maxima;

  /// From the longest to the shortest.
  std::vector<Suffix> suffixes;
  /// The search branches on early conflicts first, which settles the jobs before a suffix soonest.
  bool moves_through_time = false;

  std::vector<Member> members;

  /// Each node's time in the schedule that the problem was cut from, or else its earliest.
  NodeTimes reference;

  /// Seen to have no solution while it was built.
  bool contradictory = false;
  /// Times past `time_ceiling` were cut off, so a finished search proves nothing.
  bool truncated = false;

  [[nodiscard]] int nodes() const { return earliest.size(); }
  /// All but the zero node.
  [[nodiscard]] IndexRange<NodeId> free_nodes() const { return {zero_node + 1, NodeId(nodes())}; }
  [[nodiscard]] std::span<const Arc> arcs(ArcRange range) const {
    return {pool.data() + range.begin, pool.data() + range.end};
  }
  [[nodiscard]] const Rung* rungs_of(LadderId ladder) const { return &rungs[ladders[ladder].first_rung]; }
  [[nodiscard]] bool holds(ArcRange range, const NodeTimes& times) const {
    return all_hold(arcs(range), times);
  }
  /// The last position of a ladder that a solution fits.
  [[nodiscard]] int position(LadderId ladder, const NodeTimes& times) const {
    int below = 0;
    while (below < ladders[ladder].rungs && holds(rungs_of(ladder)[below].before, times)) {
      ++below;
    }
    return below;
  }
};

}  // namespace meetpass::engine
