// A time-space network with a node for each event and instant. A train is one unit of flow through its nodes,
// and the binary `by_EVENT_t` is the flow through that event's nodes up to time t. In these running sums an
// arc needs no column of its own, and the train's place at any instant is the difference of two columns.
#include <fmt/core.h>

#include <algorithm>

#include "meetpass/errors.hpp"
#include "milp/rules.hpp"

namespace meetpass::milp {
namespace {

/// Each node brings about ten coefficients, so more would pass `max_coefficients`.
constexpr std::int64_t max_network_nodes = 1'000'000;

/// A place that is taken from `from + from_shift` up to, but not including, `to + to_shift`.
struct Holding {
  int from = 0;
  int to = 0;
  std::int64_t to_shift = 0;
  std::int64_t from_shift = 0;
};

class TimeIndexedModel {
 public:
  TimeIndexedModel(const domain::Instance& instance, const Events& events, Program& program)
      : instance_(instance), events_(events), program_(program), first_column_(events.end()) {}

  void build(const std::vector<Pair>& pairs) {
    refuse_if_too_large();
    for (int event = 1; event < events_.end(); ++event) {
      add_nodes(event);
    }
    for (int i = 0; i < std::ssize(instance_.trains); ++i) {
      add_train(i);
    }
    add_blocks(pairs);
    for (const Yard& yard : crowded_yards(instance_, events_)) {
      std::vector<Holding> holdings;
      holdings.reserve(yard.stays.size());
      for (const Stay& stay : yard.stays) {
        holdings.push_back({stay.arrival, stay.departure(), yard.tracks ? 1 : 0});
      }
      share(label("station", {yard.station, yard.stays.front().block}), holdings, yard.capacity);
    }
  }

 private:
  void refuse_if_too_large() const {
    std::int64_t nodes = 0;
    for (int event = 1; event < events_.end(); ++event) {
      nodes += events_.window(event).max - events_.window(event).min;
    }
    if (nodes > max_network_nodes) {
      throw InputError(fmt::format(
          "the time-indexed model would need {} binaries, one for each instant at which a train can arrive "
          "or "
          "leave, and the limit is {}; narrow the windows and dwells, or use the tight formulation",
          nodes, max_network_nodes));
    }
  }

  /// Whether the event has happened by time t.
  [[nodiscard]] Sum by(int event, std::int64_t t) const {
    const Span& window = events_.window(event);
    if (t < window.min || t >= window.max) {
      return t < window.min ? 0 : 1;
    }
    return Sum::of(first_column_[event] + static_cast<int>(t - window.min));
  }

  void add_nodes(int event) {
    const Span& window = events_.window(event);
    first_column_[event] = static_cast<int>(program_.columns().size());
    Sum early;
    for (std::int64_t t = window.min; t < window.max; ++t) {
      const std::string node = fmt::format("_{}_{}", events_.name(event), t);
      early += program_.add_binary("by" + node);
      program_.at_least("flow" + node, by(event, t), by(event, t - 1));
    }
    program_.equal("time_" + events_.name(event), at(event) + early, window.max);
  }

  /// Where the condition holds, `to` comes at least `gap` after `from`.
  void follow(const std::string& name, int from, int to, std::int64_t gap, const Sum& condition = 1) {
    const Span& window = events_.window(to);
    for (std::int64_t t = window.min; t <= window.max && t - gap < events_.window(from).max; ++t) {
      program_.at_most(fmt::format("{}_{}", name, t), by(to, t), by(from, t - gap) + 1 - condition);
    }
  }

  /// A clique row for each instant at which more than `capacity` can want the place.
  void share(const std::string& name, const std::vector<Holding>& holdings, int capacity) {
    std::vector<Span> reach;
    reach.reserve(holdings.size());
    std::int64_t next = domain::unlimited;
    for (const Holding& holding : holdings) {
      reach.push_back({events_.window(holding.from).min + holding.from_shift,
                       events_.window(holding.to).max + holding.to_shift - 1});
      next = std::min(next, reach.back().min);
    }
    // The load rises only where a holding can begin.
    while (next < domain::unlimited) {
      const std::int64_t t = next;
      next = domain::unlimited;
      Sum load;
      int wanting = 0;
      for (std::size_t n = 0; n < holdings.size(); ++n) {
        const Holding& holding = holdings[n];
        if (reach[n].min <= t && t <= reach[n].max) {
          load += by(holding.from, t - holding.from_shift) - by(holding.to, t - holding.to_shift);
          ++wanting;
        }
        if (t < events_.window(holding.from).max + holding.from_shift) {
          next = std::min(next, std::max(t + 1, reach[n].min));
        }
      }
      if (wanting > capacity) {
        program_.at_most(fmt::format("{}_{}", name, t), load, capacity);
      }
    }
  }

  void add_train(int i) {
    const domain::Train& train = instance_.trains[i];
    for (int event = events_.first(i); event < events_.last(i); ++event) {
      follow("least_" + events_.name(event), event, event + 1, events_.step(event).min);
      follow("most_" + events_.name(event), event + 1, event, -events_.step(event).max);
    }
    for (int k = 0; k < std::ssize(train.legs); ++k) {
      const std::vector<domain::Window>& closures = instance_.blocks[train.legs[k].block].closures;
      for (int c = 0; c < std::ssize(closures); ++c) {
        program_.at_most(label("closure", {i, train.legs[k].block, c}),
                         by(events_.entry(i, k), closures[c].max.count() - 1),
                         by(events_.exit(i, k), closures[c].min.count()));
      }
    }
    for (int m = 0; train.prays && m < std::ssize(instance_.prayers); ++m) {
      const domain::Prayer& prayer = instance_.prayers[m];
      Sum places = 1 - by(events_.first(i), prayed_at_origin(prayer, train) - 1) +
                   by(events_.last(i), prayed_at_destination(prayer, train));
      if (program_.least(places) >= 1) {
        continue;
      }
      for (const auto& [station, stay] : prayer_rooms(instance_, events_, i)) {
        const domain::Window& window = prayer.windows[station];
        const Sum inside = by(stay.arrival, window.max.count()) - by(stay.arrival, window.min.count() - 1);
        if (!inside.is(0)) {
          const std::string where = label("", {i, m, station});
          const Sum here = program_.add_binary("pray" + where);
          program_.at_most("prayer_window" + where, here, inside);
          follow("prayer_stop" + where, stay.arrival, stay.departure(),
                 instance_.prayer_stop(prayer, station).count(), here);
          places += here;
        }
      }
      program_.at_least(label("prayer", {i, m}), places, 1);
    }
  }

  // In a track's clique rows a train holds the block for its run and the least headway that any other keeps
  // behind it. A pair with a longer headway gets rows of its own.
  void add_blocks(const std::vector<Pair>& pairs) {
    std::vector<std::int64_t> least_headway(events_.end());
    for (const Track& track : block_tracks(instance_, events_)) {
      std::vector<Holding> holdings;
      for (const Track::Run& run : track.runs) {
        least_headway[run.entry] = run.least_headway;
        holdings.push_back({run.entry, run.entry + 1, run.least_headway});
      }
      share(label("block", {track.block, track.number}), holdings, 1);
    }
    for (const Pair& pair : pairs) {
      for (const Encounter& on : pair.encounters) {
        const std::string where = label("", {pair.trains[0], pair.trains[1], on.block});
        if (on.headway > std::min(least_headway[on.entry[0]], least_headway[on.entry[1]])) {
          share("headway" + where,
                {{on.entry[0], on.exit(0), on.headway}, {on.entry[1], on.exit(1), on.headway}}, 1);
        }
        add_encounter(pair, on, where);
      }
    }
  }

  void add_encounter(const Pair& pair, const Encounter& on, const std::string& where) {
    const bool forward = instance_.trains[pair.trains[0]].direction == domain::Direction::forward;
    const bool banned = !pair.opposing && &on != pair.encounters.data() &&
                        !instance_.stations[forward ? on.block : on.block + 1].overtaking;
    const Sum ahead = banned ? program_.add_binary("ahead" + where) : Sum();
    for (const int side : {0, 1}) {
      const int own = on.entry[side];
      const int other = on.entry[1 - side];
      if (on.headway + events_.step(own).min == 0) {
        // A run that takes no time fills no instant, yet it may not fall strictly inside another's.
        share(label("instant" + where, {side}), {{own, own + 1, 1}, {other, other + 1, 0, 1}}, 1);
      }
      if (banned) {
        const Sum holds = side == 0 ? ahead : 1 - ahead;
        follow(label("overtaking_in" + where, {side}), own - 1, other - 1, 0, holds);
        follow(label("overtaking_out" + where, {side}), own, other, 0, holds);
      }
    }
  }

  const domain::Instance& instance_;
  const Events& events_;
  Program& program_;
  std::vector<int> first_column_;
};

}  // namespace

void add_time_indexed_rules(const domain::Instance& instance, const Events& events,
                            const std::vector<Pair>& pairs, Program& program) {
  TimeIndexedModel(instance, events, program).build(pairs);
}

}  // namespace meetpass::milp
