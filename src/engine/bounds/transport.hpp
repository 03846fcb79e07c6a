// A transportation problem that is kept optimal while its earnings rise.
#pragma once

#include "engine/bounds/relaxation.hpp"

namespace meetpass::engine {

/// New routes: a unit from start i to end j can earn heads[i] + length + tails[j].
struct Shortcut {
  const Time* heads;
  Time length;
  const Time* tails;
};

/// Each term's start supplies its weight and each end takes it. The flow is optimal while no route earns more
/// than the difference of its prices, ends[j] - starts[i], and every route in use earns just that.
///
/// It is restored by successive shortest paths with prices (Edmonds and Karp, "Theoretical improvements in
/// algorithmic efficiency for network flow problems", Journal of the ACM 19, 1972).
class Transport {
 public:
  explicit Transport(int width);

  /// Starts from a flow. `earnings` is a row for each start, and is read until the next call.
  void reset(const Flow& flow, const Time* const* earnings);
  /// Lets the flow use a shortcut, and gives the rise in what it earns. Once that reaches `enough` it stops,
  /// and the flow is then feasible but no longer optimal. A lasting shortcut stays open for later calls.
  Value absorb(const Shortcut& shortcut, Value enough, bool lasting);

  /// Takes out the last term, whose flow must run from its own start to its own end, and nowhere else.
  void drop_last();
  void save(Flow& flow) const;

 private:
  struct Path {
    Time distance;
    int last_start;
  };

  /// The commonest widths are compiled apart, and 0 serves any.
  template <int fixed_width>
  Value absorb_in(const Shortcut& shortcut, Value enough);
  template <int fixed_width>
  Path shortest_path(const Shortcut& shortcut, Time entry, Time exit, Time limit);
  template <int fixed_width>
  Time reprice(Time distance);
  Value push(int last_start);
  void add_flow(int start, int end, Value amount);

  int terms_ = 0;
  int width_;
  const Time* const* earnings_ = nullptr;
  std::vector<Flow::Edge> edges_;
  int edge_count_ = 0;
  /// The edges into each end, as linked lists.
  std::vector<int> first_into_;
  std::vector<int> next_into_;
  std::vector<Time> starts_;
  std::vector<Time> ends_;
  std::vector<Shortcut> open_;
  /// Flow sent through the shortcut in hand.
  std::vector<Flow::Edge> diverted_;

  std::vector<Time> end_distance_;
  /// The same, but `far_away` for an end that has been scanned, or that is only padding.
  std::vector<Time> end_pending_;
  std::vector<Time> padding_;
  std::vector<Time> end_from_;
  std::vector<Time> start_distance_;
  std::vector<int> start_edge_;
};

}  // namespace meetpass::engine
