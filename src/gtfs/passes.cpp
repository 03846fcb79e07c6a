// A pass placed by distance alone may cross an opposing train a minute short of the station where that train
// waits, and so suggest a second track that is not there. Each run between two exact times is therefore
// fitted to the other trains, as a shortest path through candidate times at the stations between.
#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "gtfs/traffic.hpp"

namespace meetpass::gtfs {
namespace {

/// How far apart the candidates lie at least, and how many there are on either side.
constexpr int least_step = 30;
constexpr int usual_move = 600;
/// Only to avoid an overtake inside a block.
constexpr int greatest_move = 3600;
/// A block is hardly run in less than this share of its time by distance.
constexpr double least_share = 0.7;
/// A run's own cost is the square of its change, relative to its length. Each of these is added to it.
constexpr double overtake_cost = 1000;
constexpr double haste_cost = 200;
constexpr double crossing_cost = 100;
constexpr double following_cost = 3;
constexpr double closeness_cost = 1;

/// A path's visits from one fixed time to the next, as they were before any fitting.
struct Stretch {
  int path = 0;
  int first = 0;
  std::vector<Visit> visits;
};

/// A time of arrival, and the best way to it.
struct Choice {
  int time = 0;
  double cost = std::numeric_limits<double>::infinity();
  std::size_t previous = 0;
};

class PassFitter {
 public:
  PassFitter(Day& day, int blocks, bool double_track, int clearance, int grid)
      : day_(day),
        clearance_(std::max(1, clearance)),
        step_((least_step + grid - 1) / grid * grid),
        is_double_(blocks, double_track),
        has_following_(blocks) {
    for (int path = 0; path < std::ssize(day.paths); ++path) {
      const std::vector<Visit>& visits = day.paths[path].visits;
      for (int first = 0, k = 1; k < std::ssize(visits); ++k) {
        if (visits[k].timing == Timing::exact || k + 1 == std::ssize(visits)) {
          if (k > first + 1) {
            stretches_.push_back({path, first, {visits.begin() + first, visits.begin() + k + 1}});
          }
          first = k;
        }
      }
    }
  }

  void fit() {
    note_overlaps(true);
    sweep(usual_move, 0);
    sweep(usual_move, 0);
    // Overlaps that remain need a second track or signals anyway, so the others need not bend around them.
    note_overlaps(false);
    sweep(usual_move, 0);
    sweep(greatest_move, overtake_cost);
    sweep(greatest_move, overtake_cost);
  }

 private:
  void note_overlaps(bool published_only) {
    traffic_ = block_traffic(day_, static_cast<int>(is_double_.size()));
    for (std::size_t block = 0; block < traffic_.size(); ++block) {
      for_close_pairs(traffic_[block], 0, [&](const Traversal& one, const Traversal& other) {
        if (one.published && other.published ? gap_between(one, other) < 0 : !published_only) {
          (one.forward == other.forward ? has_following_ : is_double_)[block] = true;
        }
      });
    }
  }

  /// Fits anew each stretch that costs more than `bearable`.
  void sweep(int move, double bearable) {
    for (const Stretch& stretch : stretches_) {
      if (present_cost(stretch) <= bearable) {
        continue;
      }
      std::vector<std::vector<Choice>> layers{{{stretch.visits[0].arrival, 0}}};
      for (int k = 1; k < std::ssize(stretch.visits); ++k) {
        layers.push_back(next_layer(stretch, k, layers.back(), move));
      }
      std::size_t chosen = layers.back()[0].previous;
      for (int k = static_cast<int>(layers.size()) - 2; k > 0; chosen = layers[k--][chosen].previous) {
        Visit& visit = day_.paths[stretch.path].visits[stretch.first + k];
        visit.departure += layers[k][chosen].time - visit.arrival;
        visit.arrival = layers[k][chosen].time;
      }
    }
  }

  [[nodiscard]] double present_cost(const Stretch& stretch) const {
    double cost = 0;
    for (int k = 1; k < std::ssize(stretch.visits); ++k) {
      const Traversal run = traversal_of(day_, stretch.path, stretch.first + k - 1);
      cost += cost_of(stretch, k, run, rivals(stretch.visits[k - 1].block, run));
    }
    return cost;
  }

  /// The trains that matter to a run within these times, as they now stand.
  [[nodiscard]] std::vector<Traversal> rivals(int block, const Traversal& reach) const {
    std::vector<Traversal> near;
    for (const Traversal& listed : traffic_[block]) {
      if (listed.path != reach.path && (listed.forward == reach.forward || !is_double_[block]) &&
          gap_between(listed, reach) < clearance_ + 2 * greatest_move) {
        const Traversal now = traversal_of(day_, listed.path, listed.leg);
        if (gap_between(now, reach) < clearance_) {
          near.push_back(now);
        }
      }
    }
    return near;
  }

  /// Of a run into a stretch's visit `k`.
  [[nodiscard]] double cost_of(const Stretch& stretch, int k, const Traversal& run,
                               const std::vector<Traversal>& near) const {
    const double usual = stretch.visits[k].arrival - stretch.visits[k - 1].departure;
    const int taken = run.exit - run.entry;
    const double change = (taken - usual) / (usual + 60);
    double cost = change * change + (taken < least_share * usual || taken == 0 ? haste_cost : 0);
    for (const Traversal& rival : near) {
      int apart = gap_between(run, rival);
      if (rival.forward != run.forward) {
        cost += apart <= 0 ? crossing_cost : 0;
      } else if (const bool signalled = has_following_[stretch.visits[k - 1].block];
                 signalled || apart <= 0) {
        apart = lead_between(run, rival);
        cost += (apart < 0 ? overtake_cost : 0) + (signalled ? 0 : following_cost);
      }
      // Two trains at the same instant would need a headway of 0.
      cost += closeness_cost * (std::clamp(1 - 1.0 * apart / clearance_, 0.0, 1.0) + (apart == 0 ? 2 : 0));
    }
    return cost;
  }

  /// The first time is always a candidate, and always follows the one before, so there is always a way.
  [[nodiscard]] std::vector<Choice> next_layer(const Stretch& stretch, int k,
                                               const std::vector<Choice>& before, int move) const {
    const Visit& from = stretch.visits[k - 1];
    const int usual = stretch.visits[k].arrival;
    std::vector<Choice> layer{{usual}};
    const int first = std::max(usual - move, stretch.visits.front().departure);
    const int last = std::min(usual + move, stretch.visits.back().arrival);
    for (int time = (first + step_ - 1) / step_ * step_; k + 1 < std::ssize(stretch.visits) && time <= last;
         time += step_) {
      layer.push_back({time});
    }
    Traversal run{stretch.path, 0, from.forward, from.departure - move, usual + move};
    const std::vector<Traversal> near = rivals(from.block, run);
    for (Choice& choice : layer) {
      run.exit = choice.time;
      for (std::size_t previous = 0; previous < before.size(); ++previous) {
        run.entry = before[previous].time + from.departure - from.arrival;
        if (run.entry <= run.exit && before[previous].cost < choice.cost) {
          if (const double cost = before[previous].cost + cost_of(stretch, k, run, near);
              cost < choice.cost) {
            choice = {choice.time, cost, previous};
          }
        }
      }
    }
    return layer;
  }

  Day& day_;
  int clearance_;
  int step_;
  std::vector<bool> is_double_;
  std::vector<bool> has_following_;
  std::vector<Stretch> stretches_;
  std::vector<std::vector<Traversal>> traffic_;
};

void spread_passes(std::vector<Visit>& visits, int from, int to, const Layout& layout) {
  std::vector<double> along{0};
  for (int k = from; k < to; ++k) {
    along.push_back(along.back() + layout.km(visits[k].station, visits[k + 1].station));
  }
  const int span = visits[to].arrival - visits[from].departure;
  for (int k = from + 1; k < to; ++k) {
    visits[k].arrival =
        visits[from].departure + static_cast<int>(std::lround(span * along[k - from] / along.back()));
    visits[k].departure = visits[k].arrival;
  }
}

}  // namespace

void time_passes(Day& day, const Layout& layout, int grid) {
  for (Path& path : day.paths) {
    for (int from = 0, to = 1; to <= path.legs(); ++to) {
      if (path.visits[to].timing != Timing::pass) {
        spread_passes(path.visits, std::exchange(from, to), to, layout);
      }
    }
    for (Visit& visit : path.visits) {
      visit.arrival = (visit.arrival + grid / 2) / grid * grid;
      visit.departure = (visit.departure + grid / 2) / grid * grid;
    }
  }
}

void fit_passes(Day& day, int blocks, bool double_track, int clearance, int grid) {
  PassFitter(day, blocks, double_track, clearance, grid).fit();
}

// Trains are made to enter a block in the order in which they leave it. That changes no arrival, and so no
// other block.
void hold_overtaken(Day& day, const domain::Railway& railway) {
  for (std::vector<Traversal>& traffic : block_traffic(day, domain::Network(railway).blocks())) {
    std::ranges::stable_sort(traffic, {}, &Traversal::exit);
    std::map<bool, Traversal> last_to_enter;
    for (const Traversal& run : traffic) {
      Traversal& ahead = last_to_enter.try_emplace(run.forward, run).first->second;
      if (run.entry >= ahead.entry) {
        ahead = run;
        continue;
      }
      Visit& visit = day.paths[run.path].visits[run.leg];
      visit.held = ahead.entry - run.entry;
      visit.departure = ahead.entry;
      day.notes
          .doubts
              ["a train is overtaken between two stations, which a block does not allow; it waits at the "
               "first instead, and an export gives its published time"]
          .push_back(fmt::format("{} ({} s at {}, for {})", day.paths[run.path].id, visit.held,
                                 railway.stations[visit.station].name, day.paths[ahead.path].id));
    }
  }
}

}  // namespace meetpass::gtfs
