// A feed has runs from one call to the next, and no tracks. The runs are taken from the shortest up, as for a
// greedy spanner (Althöfer et al., 1993): one becomes a block only if the blocks so far offer no way that
// its train can have taken. So an express goes over the stopping trains' blocks.
#include <algorithm>
#include <set>
#include <tuple>

#include "gtfs/layout.hpp"

namespace meetpass::gtfs {
namespace {

/// A way may be this many times as long as the straight line.
constexpr double greatest_detour = 3;
/// What a new block's length counts, against known ones. A run then follows those within 20° of its heading.
constexpr double new_block_weight = 1.07;
/// No train turns back in fewer seconds.
constexpr int least_reversal = 120;
constexpr double close_km = 1;

struct Span {
  double km = 0;
  /// Of the quickest train.
  double seconds = 0;
};

/// What the trips that run between two places without a call show.
struct Run : Span {
  /// The best that its quickest train does on any of its runs, in km per second along straight lines.
  double pace = 0;
  /// Runs that a train makes just before or after, with no time to turn back.
  std::set<std::pair<int, int>> adjoining;
};

/// By two places, the lesser first.
using RunsFound = std::map<std::pair<int, int>, Run>;

/// On a straight way a train may be four times as quick as those that stop. The more a way winds, the more
/// their time has to bear it out, or else the train's own pace.
bool can_take(const Run& run, Span way) {
  const double needed = std::clamp(0.25 + 0.6 * (way.km / run.km - 1.15), 0.25, 0.8);
  return run.seconds + 30 >= needed * way.seconds || way.km <= 1.2 * run.pace * run.seconds;
}

class BlockFinder {
 public:
  BlockFinder(const std::vector<Place>& places, const RunsFound& runs)
      : places_(places), blocks_(places.size()) {
    std::set<std::tuple<double, int, int>> by_length;
    for (const auto& [ends, run] : runs) {
      by_length.emplace(run.km, ends.first, ends.second);
    }
    for (const auto& [km, from, to] : by_length) {
      ways[{from, to}] = way_for(from, to, runs.at({from, to}));
    }
  }

  Runs ways;
  /// Blocks between two places of which no train calls at both.
  RunsFound bridges;

 private:
  struct Reached {
    Span way;
    int previous = -1;
  };
  using Tree = std::map<int, Reached>;

  // Dijkstra's algorithm.
  [[nodiscard]] Tree tree_from(int root, double most_km, double Span::*measure) const {
    Tree tree{{root, {}}};
    for (std::set<std::pair<double, int>> open{{0, root}}; !open.empty();) {
      const int place = open.extract(open.begin()).value().second;
      const Span so_far = tree[place].way;
      for (const auto& [next, block] : blocks_[place]) {
        const Span onward{so_far.km + block.km, so_far.seconds + block.seconds};
        const auto known = tree.find(next);
        if (onward.km <= most_km && !barred_.contains(next) &&
            (known == tree.end() || onward.*measure < known->second.way.*measure)) {
          tree[next] = {onward, place};
          open.emplace(onward.*measure, next);
        }
      }
    }
    return tree;
  }

  static std::vector<int> back_to_root(const Tree& tree, int place) {
    std::vector<int> way;
    for (; place >= 0; place = tree.at(place).previous) {
      way.push_back(place);
    }
    return way;
  }

  std::vector<int> way_for(int from, int to, const Run& run) {
    barred_.clear();
    for (const auto& ends : run.adjoining) {
      barred_.insert({ends.first, ends.second});
      if (const auto known = ways.find(ends); known != ways.end()) {
        barred_.insert(known->second.begin(), known->second.end());
      }
    }
    barred_.erase(from);
    barred_.erase(to);
    for (const auto measure : {&Span::seconds, &Span::km}) {
      const Tree tree = tree_from(to, greatest_detour * run.km, measure);
      if (const auto found = tree.find(from); found != tree.end() && can_take(run, found->second.way)) {
        return back_to_root(tree, from);
      }
    }
    if (std::vector<int> way = bridged_way(from, to, run); !way.empty()) {
      return way;
    }
    add_block(from, to, run);
    return {from, to};
  }

  /// Known blocks may lead part of the way from either end, as where trains call at alternate stations. One
  /// new block then closes the gap.
  std::vector<int> bridged_way(int from, int to, const Run& run) {
    const Tree near = tree_from(from, run.km, &Span::km);
    const Tree far = tree_from(to, run.km, &Span::km);
    double least = new_block_weight * run.km - 1e-6;
    std::tuple<int, int, double> best{-1, -1, 0};
    for (const auto& [one, out] : near) {
      for (const auto& [other, in] : far) {
        const double known = out.way.km + in.way.km;
        const std::optional<double> gap =
            known < least ? kilometres(places_[one], places_[other]) : std::nullopt;
        if (gap && known > 0 && known + new_block_weight * *gap < least) {
          least = known + new_block_weight * *gap;
          best = {one, other, *gap};
        }
      }
    }
    const auto [one, other, gap] = best;
    if (one < 0 || blocks_[one].contains(other) || !kilometres(places_[from], places_[to])) {
      return {};
    }
    const Span bridge{gap, run.seconds * gap / run.km};
    std::vector<int> way = back_to_root(near, one);
    std::reverse(way.begin(), way.end());
    const std::vector<int> rest = back_to_root(far, other);
    way.insert(way.end(), rest.begin(), rest.end());
    if (std::set(way.begin(), way.end()).size() < way.size() ||
        !can_take(run, {least, near.at(one).way.seconds + bridge.seconds + far.at(other).way.seconds})) {
      return {};
    }
    add_block(one, other, bridge);
    bridges[std::minmax(one, other)] = {{std::max(gap, 0.001), bridge.seconds}, 0, run.adjoining};
    return way;
  }

  void add_block(int one, int other, Span span) {
    blocks_[one][other] = span;
    blocks_[other][one] = span;
  }

  const std::vector<Place>& places_;
  std::vector<std::map<int, Span>> blocks_;
  /// The places that the present run cannot go through.
  std::set<int> barred_;
};

void add_runs(const Trip& trip, const std::vector<Place>& places, RunsFound& runs) {
  const std::vector<StopTime>& calls = trip.calls;
  const auto km = [&](int one, int other) {
    return kilometres(places[calls[one].place], places[calls[other].place]);
  };
  const auto seconds = [&](int k) { return std::max(1.0, 1.0 * calls[k].arrival - calls[k - 1].departure); };
  const int count = static_cast<int>(calls.size());
  double pace = 0;
  for (int k = 1; k < count; ++k) {
    // Times may be rounded to the minute.
    pace = std::max(pace, km(k - 1, k).value_or(0) / (seconds(k) + 60));
  }
  for (int k = 1; k < count; ++k) {
    // Without coordinates, a minute counts as a kilometre.
    const Run own{{std::max(0.001, km(k - 1, k).value_or(seconds(k) / 60)), seconds(k)}, pace};
    Run& run = runs.try_emplace(std::minmax(calls[k - 1].place, calls[k].place), own).first->second;
    if (own.seconds < run.seconds) {
      run = {own, pace, std::move(run.adjoining)};
    }
    // The positions of stations that lie close together may be in the wrong order.
    for (const auto& [end, beyond] : {std::pair(k - 1, k - 2), std::pair(k, k + 1)}) {
      if (beyond >= 0 && beyond < count && calls[end].departure - calls[end].arrival < least_reversal &&
          km(end, beyond).value_or(close_km) < close_km &&
          calls[beyond].place != calls[2 * k - 1 - end].place) {
        run.adjoining.insert(std::minmax(calls[end].place, calls[beyond].place));
      }
    }
  }
}

RunsFound runs_of(const Feed& feed) {
  RunsFound runs;
  for (const Trip& trip : feed.trips) {
    if (trip.usable() && trip.is_picked) {
      add_runs(trip, feed.stops.places, runs);
    }
  }
  return runs;
}

}  // namespace

Runs find_ways(const Feed& feed) {
  // A bridge may be shorter than runs that were taken before it, so all is done again with it among the runs.
  constexpr int most_rounds = 4;
  RunsFound runs = runs_of(feed);
  for (int round = 1;; ++round) {
    BlockFinder finder(feed.stops.places, runs);
    const std::size_t before = runs.size();
    runs.merge(finder.bridges);
    if (runs.size() == before || round == most_rounds) {
      return std::move(finder.ways);
    }
  }
}

}  // namespace meetpass::gtfs
