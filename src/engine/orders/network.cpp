#include "engine/orders/network.hpp"

#include <algorithm>
#include <cstdlib>

#include "engine/orders/node_queue.hpp"

namespace meetpass::engine {
namespace {

/// Lengthens the paths of one node by those of another, where that beats the way through time zero. Gives
/// whether any grew.
template <int fixed_width>
MEETPASS_INLINE bool extend(Time* target, const Time* source, Time length, const Time* through_zero,
                            int width) {
  const Lanes bound = splat(target[0]);
  Lanes grew{};
  MEETPASS_UNROLLED
  for (int k = 0; k < (fixed_width > 0 ? fixed_width : width); k += lane_count) {
    const Lanes old = load(target + k);
    const Lanes offered = load(source + k) + length;
    const Lanes better = offered > greater(old, load(through_zero + k) + bound);
    store(target + k, better ? offered : old);
    grew |= better;
  }
  return any(grew);
}

}  // namespace

Network::Network(const Problem& problem)
    : problem_(&problem), width_(padded(static_cast<int>(problem.terms.size()))) {
  const int nodes = problem.nodes();
  sides_[along].bound = problem.earliest;
  for (const Time latest_time : problem.latest) {
    sides_[against].bound.add(-latest_time);
  }
  for (const Way way : {along, against}) {
    Side& side = sides_[way];
    side.first_added = IndexedVector<NodeId, int>(nodes, -1);
    if (problem.goal == Goal::spans || (problem.goal == Goal::tardiness && way == against)) {
      side.rows.assign(static_cast<std::size_t>(nodes) * width_, no_path);
      for (int node = 0; node < nodes; ++node) {
        side.rows[node * width_] = side.bound[NodeId(node)];
      }
      for (int term = 1; term < std::ssize(problem.terms); ++term) {
        side.rows[(way == along ? problem.terms[term].start : problem.terms[term].end).value() * width_ +
                  term] = 0;
      }
    }
  }
}

template <class Visit>
MEETPASS_INLINE void Network::for_each_neighbour(Way way, NodeId node, Visit visit) const {
  for (const Neighbour next : (way == along ? problem_->successors : problem_->predecessors).of(node)) {
    visit(next);
  }
  const Side& side = sides_[way];
  for (int arc = side.first_added[node]; arc >= 0; arc = side.added[arc].next) {
    visit(side.added[arc].neighbour);
  }
}

bool Network::propagate(Way way, std::span<const NodeId> sources, NodeId guard) {
  NodeQueue queue(problem_->nodes());
  for (const NodeId node : sources) {
    queue.push_if(true, node);
  }
  Side& side = sides_[way];
  const NodeTimes& opposite = sides_[1 - way].bound;
  Time* bound = side.bound.data();
  const Time guarded = bound[guard.value()];
  while (!queue.empty()) {
    const NodeId node = queue.pop();
    const Time own = bound[node.value()];
    if (own + opposite[node] > 0 || bound[guard.value()] != guarded) {
      return false;
    }
    if (!side.rows.empty()) {
      side.rows[node.value() * width_] = own;
    }
    for_each_neighbour(way, node, [&](Neighbour next) {
      Time& far = bound[next.node.value()];
      queue.push_if(own + next.length > far, next.node);
      far = std::max(far, own + next.length);
    });
  }
  return true;
}

template <int fixed_width>
MEETPASS_INLINE void Network::extend_rows(Way way) {
  Side& side = sides_[way];
  const int width = fixed_width > 0 ? fixed_width : width_;
  thread_local std::vector<Time> space;
  space.assign(width, 0);
  Time* through_zero = space.data();
  for (int term = 1; term < std::ssize(problem_->terms); ++term) {
    through_zero[term] =
        sides_[1 - way].bound[way == along ? problem_->terms[term].start : problem_->terms[term].end];
  }
  NodeQueue queue(problem_->nodes());
  for (const NodeId node : side.stale) {
    queue.push_if(true, node);
  }
  side.stale.clear();
  Time* rows = side.rows.data();
  while (!queue.empty()) {
    const NodeId node = queue.pop();
    const Time* source = rows + node.value() * width;
    for_each_neighbour(
        way, node, [&](Neighbour next) __attribute__((always_inline)) {
          Time* target = rows + next.node.value() * width;
          queue.push_if(extend<fixed_width>(target, source, next.length, through_zero, width), next.node);
        });
  }
}

MEETPASS_VECTORISED void Network::update_rows() {
  for (const Way way : {along, against}) {
    if (sides_[way].stale.empty()) {
      continue;
    }
    switch (width_ / lane_count) {
      case 2:
        extend_rows<2 * lane_count>(way);
        break;
      case 3:
        extend_rows<3 * lane_count>(way);
        break;
      default:
        extend_rows<0>(way);
    }
  }
}

bool Network::settle() {
  std::vector<NodeId> sweep = problem_->sweep;
  for (const Way way : {along, against}) {
    if (!propagate(way, sweep, zero_node)) {
      return false;
    }
    if (!sides_[way].rows.empty()) {
      sides_[way].stale = sweep;
    }
    std::ranges::reverse(sweep);
  }
  return true;
}

bool Network::propagate_from(Way way, NodeId node, Neighbour neighbour) {
  Side& side = sides_[way];
  if (neighbour.node == zero_node) {
    return true;
  }
  if (node != zero_node) {
    side.added.push_back({neighbour, side.first_added[node]});
    side.first_added[node] = static_cast<int>(side.added.size()) - 1;
    if (!side.rows.empty()) {
      side.stale.push_back(node);
    }
  }
  const Time reached = side.bound[node] + neighbour.length;
  if (reached <= side.bound[neighbour.node]) {
    return true;
  }
  side.bound[neighbour.node] = reached;
  // The bounds kept every other arc, so a positive cycle has this one, and going round it moves this node's
  // bound.
  return propagate(way, {&neighbour.node, 1}, node);
}

bool Network::add(const Arc& arc) {
  if (arc.from == arc.to) {
    return arc.length <= 0;
  }
  if (room(arc) < 0) {
    return false;
  }
  if (room(arc.negated()) < 0) {
    return true;
  }
  assert(std::abs(arc.length) <= 3 * model::unbounded);
  ++revision_;
  return propagate_from(along, arc.from, {arc.to, arc.length}) &&
         propagate_from(against, arc.to, {arc.from, arc.length});
}

bool Network::admits(const NodeTimes& times) const {
  for (const NodeId node : problem_->free_nodes()) {
    if (times[node] < earliest(node) || times[node] > latest(node)) {
      return false;
    }
  }
  return true;
}

std::size_t Network::bytes() const {
  std::size_t total = 0;
  for (const Side& side : sides_) {
    total += (side.rows.size() + 2 * side.bound.size()) * sizeof(Time) + side.added.size() * sizeof(AddedArc);
  }
  return total;
}

}  // namespace meetpass::engine
