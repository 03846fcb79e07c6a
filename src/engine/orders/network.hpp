// The difference constraints in force, and the longest paths that the cost depends on.
#pragma once

#include <array>
#include <vector>

#include "engine/problem/problem.hpp"

namespace meetpass::engine {

/// Keeps, for each node, the longest path to it from each term's start (its heads) and from it to each term's
/// end (its tails). That is all that the bounds read, and it takes nodes * terms entries where all pairs
/// take nodes^2.
///
/// Paths do not pass through time zero, which is term 0: head 0 is a node's earliest time, and tail 0 is
/// minus its latest. A path that is no longer than the way through time zero tells nothing new, and may be
/// missing.
///
/// It is a simple temporal network (Dechter, Meiri and Pearl, "Temporal constraint networks", Artificial
/// Intelligence 49, 1991), kept up by the queue-based Bellman-Ford method as arcs are added (Cesta and Oddi,
/// "Gaining efficiency and flexibility in the simple temporal problem", TIME 1996).
class Network {
 public:
  explicit Network(const Problem& problem);

  /// False if the problem's settled arcs do not fit its windows.
  [[nodiscard]] bool settle();
  /// False if the arc closes a positive cycle. The network is then of no further use.
  [[nodiscard]] bool add(const Arc& arc);

  [[nodiscard]] Time earliest(NodeId node) const { return sides_[along].bound[node]; }
  [[nodiscard]] Time latest(NodeId node) const { return -sides_[against].bound[node]; }
  /// How much longer the arc could be and still fit the windows.
  [[nodiscard]] Time room(const Arc& arc) const { return latest(arc.to) - earliest(arc.from) - arc.length; }
  [[nodiscard]] bool fits(std::span<const Arc> arcs) const {
    for (const Arc& arc : arcs) {
      if (room(arc) < 0) {
        return false;
      }
    }
    return true;
  }
  [[nodiscard]] const NodeTimes& earliest_times() const { return sides_[along].bound; }

  /// Whether the times lie in the windows.
  [[nodiscard]] bool admits(const NodeTimes& times) const;

  /// Adding an arc updates only the windows. This brings the rows up to date, for all new arcs at once.
  void update_rows();
  /// Rows of `width` entries. Heads are kept for spans only, and tails for any cost.
  [[nodiscard]] const Time* heads(NodeId node) const { return &sides_[along].rows[node.value() * width_]; }
  [[nodiscard]] const Time* tails(NodeId node) const { return &sides_[against].rows[node.value() * width_]; }
  [[nodiscard]] int width() const { return width_; }
  /// Rises whenever an arc is added that the windows do not imply.
  [[nodiscard]] int revision() const { return revision_; }
  [[nodiscard]] std::size_t bytes() const;

 private:
  /// Paths along the arcs give the earliest times, and paths against them the latest.
  enum Way { along, against };

  struct AddedArc {
    Neighbour neighbour;
    int next;
  };

  /// The paths along the arcs, or those against them.
  struct Side {
    NodeTimes bound;
    std::vector<Time> rows;
    /// The arcs added during the search, as a linked list for each node.
    IndexedVector<NodeId, int> first_added;
    std::vector<AddedArc> added;
    /// The nodes whose rows are yet to be passed on.
    std::vector<NodeId> stale;
  };

  template <class Visit>
  void for_each_neighbour(Way way, NodeId node, Visit visit) const;
  /// Passes on the bounds of some nodes. Fails if that moves the bound of `guard`, or empties a window.
  bool propagate(Way way, std::span<const NodeId> sources, NodeId guard);
  /// The commonest widths are compiled apart, and 0 serves any.
  template <int fixed_width>
  void extend_rows(Way way);
  bool propagate_from(Way way, NodeId node, Neighbour neighbour);

  const Problem* problem_;
  int width_;
  int revision_ = 0;
  std::array<Side, 2> sides_;
};

}  // namespace meetpass::engine
