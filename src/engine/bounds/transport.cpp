#include "engine/bounds/transport.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "engine/orders/lanes.hpp"

namespace meetpass::engine {
namespace {

constexpr Time far_away = std::numeric_limits<Time>::max();

}  // namespace

Transport::Transport(int width)
    : width_(width),
      first_into_(width),
      starts_(width),
      ends_(width),
      end_distance_(width),
      end_pending_(width),
      padding_(width),
      end_from_(width),
      start_distance_(width),
      start_edge_(width) {}

MEETPASS_VECTORISED void Transport::reset(const Flow& flow, const Time* const* earnings) {
  earnings_ = earnings;
  terms_ = flow.terms;
  open_.clear();
  edge_count_ = static_cast<int>(flow.edges.size());
  if (std::ssize(edges_) < edge_count_) {
    edges_.resize(edge_count_);
    next_into_.resize(edge_count_);
  }
  for (int k = 0; k < width_; k += lane_count) {
    store(&starts_[k], load(&flow.starts[k]));
    store(&ends_[k], load(&flow.ends[k]));
    store(&first_into_[k], splat(-1));
    store(&padding_[k], lane_numbers + k < terms_ ? Lanes{} : splat(far_away));
  }
  for (int e = 0; e < edge_count_; ++e) {
    edges_[e] = flow.edges[e];
    next_into_[e] = first_into_[edges_[e].end];
    first_into_[edges_[e].end] = e;
  }
}

void Transport::save(Flow& flow) const {
  flow.edges.clear();
  flow.terms = terms_;
  flow.starts = starts_;
  flow.ends = ends_;
  for (int end = 0; end < terms_; ++end) {
    const auto first = std::ssize(flow.edges);
    for (int e = first_into_[end]; e >= 0; e = next_into_[e]) {
      const auto twin = std::find_if(flow.edges.begin() + first, flow.edges.end(),
                                     [&](const Flow::Edge& edge) { return edge.start == edges_[e].start; });
      if (twin != flow.edges.end()) {
        twin->amount += edges_[e].amount;
      } else if (edges_[e].amount > 0) {
        flow.edges.push_back(edges_[e]);
      }
    }
  }
}

void Transport::drop_last() {
  assert(terms_ > 1);
  --terms_;
  padding_[terms_] = far_away;
  ends_[terms_] = time_ceiling;
  starts_[terms_] = -time_ceiling;
}

void Transport::add_flow(int start, int end, Value amount) {
  if (std::ssize(edges_) == edge_count_) {
    edges_.emplace_back();
    next_into_.emplace_back();
  }
  edges_[edge_count_] = {start, end, amount};
  next_into_[edge_count_] = first_into_[end];
  first_into_[end] = edge_count_++;
}

// Dijkstra's method, from the shortcut's far end round to its near end: on to an end along any route, at
// the price of its slack, and back to a start along a route in use, for nothing.
template <int fixed_width>
MEETPASS_INLINE Transport::Path Transport::shortest_path(const Shortcut& shortcut, Time entry, Time exit,
                                                         Time limit) {
  const int width = fixed_width > 0 ? fixed_width : width_;
  // With a fixed width these two rows stay in registers.
  std::array<Time, 2 * fixed_width> own_rows;
  Time* const pending = fixed_width > 0 ? own_rows.data() : end_pending_.data();
  Time* const distance = fixed_width > 0 ? pending + width : end_distance_.data();
  Time* const from = end_from_.data();
  Time* const start_distance = start_distance_.data();
  const Time* const ends = ends_.data();
  const Time* const starts = starts_.data();
  const Flow::Edge* const edges = edges_.data();
  MEETPASS_UNROLLED
  for (int k = 0; k < width; k += lane_count) {
    const Lanes own = load(ends + k) - load(shortcut.tails + k) - exit;
    store(distance + k, own);
    store(pending + k, greater(own, load(&padding_[k])));
    store(from + k, splat(-1));
    store(start_distance + k, splat(far_away));
  }
  Path best{limit, -1};
  for (bool is_shortest = false; !is_shortest;) {
    Lanes nearest = load(pending);
    Lanes which = lane_numbers;
    MEETPASS_UNROLLED
    for (int k = lane_count; k < width; k += lane_count) {
      which = load(pending + k) < nearest ? lane_numbers + k : which;
      nearest = lesser(nearest, load(pending + k));
    }
    const Lanes level = least_in_all(nearest);
    const Time reached = level[0];
    if (reached >= best.distance) {
      break;
    }
    const Lanes end = least_in_all(nearest == level ? which : splat(far_away));
    MEETPASS_UNROLLED
    for (int k = 0; k < width; k += lane_count) {
      store(pending + k, lane_numbers + k == end ? splat(far_away) : load(pending + k));
    }
    for (int e = first_into_[end[0]]; e >= 0; e = next_into_[e]) {
      const int start = edges[e].start;
      if (edges[e].amount == 0 || start_distance[start] != far_away) {
        continue;
      }
      start_distance[start] = reached;
      start_edge_[start] = e;
      const Time closing = entry - starts[start] - shortcut.heads[start];
      const bool is_better = closing < best.distance - reached;
      best = {is_better ? reached + closing : best.distance, is_better ? start : best.last_start};
      if (closing == 0) {
        is_shortest = true;
        break;
      }
      const Time* const earnings = earnings_[start];
      const Lanes price = splat(starts[start]);
      MEETPASS_UNROLLED
      for (int k = 0; k < width; k += lane_count) {
        Lanes earning = load(earnings + k);
        for (const Shortcut& other : open_) {
          earning = greater(earning, load(other.tails + k) + (other.heads[start] + other.length));
        }
        // A row that has risen and is not yet absorbed counts as no more than tight.
        const Lanes offered = greater(load(ends + k) - price - earning, Lanes{}) + level;
        const Lanes is_nearer = (offered < load(distance + k)) & (load(pending + k) != far_away);
        store(from + k, is_nearer ? splat(start) : load(from + k));
        store(distance + k, is_nearer ? offered : load(distance + k));
        store(pending + k, is_nearer ? offered : load(pending + k));
      }
    }
  }
  MEETPASS_UNROLLED
  for (int k = 0; k < fixed_width; k += lane_count) {
    store(&end_distance_[k], load(distance + k));
  }
  return best;
}

// Whatever is nearer than `distance` moves later by the difference. All then move back by as much as time
// zero has moved, which keeps every price within the horizon. Gives that shift.
template <int fixed_width>
MEETPASS_INLINE Time Transport::reprice(Time distance) {
  const int width = fixed_width > 0 ? fixed_width : width_;
  const Time anchor = std::min(start_distance_[0], distance);
  for (int k = 0; k < width; k += lane_count) {
    const Lanes in_use = load(&padding_[k]) == 0;
    store(&ends_[k],
          load(&ends_[k]) + (in_use & (anchor - lesser(load(&end_distance_[k]), splat(distance)))));
    store(&starts_[k],
          load(&starts_[k]) + (in_use & (anchor - lesser(load(&start_distance_[k]), splat(distance)))));
  }
  return distance - anchor;
}

Value Transport::push(int last_start) {
  Value amount = no_cutoff;
  for (int start = last_start; start >= 0; start = end_from_[edges_[start_edge_[start]].end]) {
    amount = std::min(amount, edges_[start_edge_[start]].amount);
  }
  for (int start = last_start;;) {
    assert(amount > 0);
    edges_[start_edge_[start]].amount -= amount;
    const int end = edges_[start_edge_[start]].end;
    start = end_from_[end];
    if (start < 0) {
      diverted_.push_back({last_start, end, amount});
      return amount;
    }
    add_flow(start, end, amount);
  }
}

// The prices put the shortcut's near end at `entry` or later and its far end at `exit` or earlier. While it
// is longer than that gap, each round either sends flow round the cheapest cycle through it, or widens the
// gap at no cost.
template <int fixed_width>
MEETPASS_INLINE Value Transport::absorb_in(const Shortcut& shortcut, Value enough) {
  const int width = fixed_width > 0 ? fixed_width : width_;
  Lanes entries = splat(std::numeric_limits<Time>::min() + 1);
  Lanes exits = splat(far_away);
  for (int k = 0; k < width; k += lane_count) {
    entries = greater(entries, load(&starts_[k]) + load(shortcut.heads + k));
    exits = lesser(exits, load(&ends_[k]) - load(shortcut.tails + k));
  }
  Time entry = greatest(entries);
  Time exit = least(exits);
  Value gained = 0;
  diverted_.clear();
  while (entry + shortcut.length > exit && gained < enough) {
    const Path path = shortest_path<fixed_width>(shortcut, entry, exit, entry + shortcut.length - exit);
    const Time shift = reprice<fixed_width>(path.distance);
    entry -= shift;
    exit += path.distance - shift;
    if (path.last_start >= 0) {
      gained += (entry + shortcut.length - exit) * push(path.last_start);
    }
  }
  for (const Flow::Edge& edge : diverted_) {
    add_flow(edge.start, edge.end, edge.amount);
  }
  return gained;
}

MEETPASS_VECTORISED Value Transport::absorb(const Shortcut& shortcut, Value enough, bool lasting) {
  const Value gained = width_ == 2 * lane_count   ? absorb_in<2 * lane_count>(shortcut, enough)
                       : width_ == 3 * lane_count ? absorb_in<3 * lane_count>(shortcut, enough)
                                                  : absorb_in<0>(shortcut, enough);
  if (lasting) {
    open_.push_back(shortcut);
  }
  return gained;
}

}  // namespace meetpass::engine
