// A pass placed by distance alone may cross an opposing train a minute short of the station where that train
// waits, and so suggest a second track that is not there. Each run between two published times is therefore
// fitted to the other trains, as a shortest path through candidate times at the stations that it passes.
#include <cmath>
#include <limits>

#include "gtfs/traffic.hpp"

namespace meetpass::gtfs {
namespace {

constexpr int grid_seconds = 30;
constexpr int greatest_move = 600;
/// Between two published times, no block is run in less than this share of its time by distance.
constexpr double least_share = 0.7;
/// A run's own cost is the square of its change, relative to its length.
constexpr double overlap_cost = 100;
constexpr double closeness_cost = 1;

/// A path's visits from one fixed time to the next, with their times by distance.
struct Stretch {
  int path = 0;
  int first = 0;
  std::vector<int> times;
};

struct Choice {
  int time = 0;
  double cost = std::numeric_limits<double>::infinity();
  std::size_t previous = 0;
};

class PassFitter {
 public:
  PassFitter(Day& day, bool double_track, int headway)
      : day_(day), headway_(headway), is_double_(day.points.size() - 1, double_track) {
    for (int path = 0; path < std::ssize(day.paths); ++path) {
      const std::vector<Visit>& visits = day.paths[path].visits;
      Stretch stretch{path, 0, {visits[0].departure}};
      for (int k = 1; k < std::ssize(visits); ++k) {
        stretch.times.push_back(visits[k].arrival);
        if (visits[k].published || k + 1 == std::ssize(visits)) {
          if (stretch.times.size() > 2) {
            stretches_.push_back(stretch);
          }
          stretch = {path, k, {visits[k].departure}};
        }
      }
    }
  }

  void fit() {
    note_crossings(true);
    sweep();
    sweep();
    // Crossings that remain need a second track anyway, so the others need not bend around it.
    note_crossings(false);
    sweep();
  }

 private:
  void note_crossings(bool published_only) {
    traffic_ = block_traffic(day_);
    for (std::size_t block = 0; block < traffic_.size(); ++block) {
      for_close_pairs(traffic_[block], 0, [&](const Traversal& one, const Traversal& other) {
        if (one.step != other.step && gap_between(one, other) < 0 &&
            (!published_only || (one.published && other.published))) {
          is_double_[block] = true;
        }
      });
    }
  }

  void sweep() {
    for (const Stretch& stretch : stretches_) {
      std::vector<std::vector<Choice>> layers{{{stretch.times[0], 0}}};
      for (int k = 1; k < std::ssize(stretch.times); ++k) {
        layers.push_back(next_layer(stretch, k, layers.back()));
      }
      std::size_t chosen = layers.back()[0].previous;
      for (int k = static_cast<int>(layers.size()) - 2; k > 0; chosen = layers[k--][chosen].previous) {
        day_.paths[stretch.path].visits[stretch.first + k] = {layers[k][chosen].time, layers[k][chosen].time,
                                                              false};
      }
    }
  }

  /// The trains that matter to the leg into a stretch's visit `k`, as they now stand.
  [[nodiscard]] std::vector<Traversal> rivals(const Stretch& stretch, int k) const {
    const Path& path = day_.paths[stretch.path];
    const int block = path.block(stretch.first + k - 1);
    const Traversal reach{.entry = stretch.times[k - 1] - greatest_move,
                          .exit = stretch.times[k] + greatest_move};
    std::vector<Traversal> near;
    for (const Traversal& listed : traffic_[block]) {
      const Traversal now = traversal_of(day_, listed.path, listed.leg);
      if (now.path != stretch.path && (now.step == path.step || !is_double_[block]) &&
          gap_between(now, reach) < headway_ + 1) {
        near.push_back(now);
      }
    }
    return near;
  }

  /// The time by distance is always a candidate, and always follows the one before, so there is always a way.
  [[nodiscard]] std::vector<Choice> next_layer(const Stretch& stretch, int k,
                                               const std::vector<Choice>& before) const {
    std::vector<Choice> layer{{stretch.times[k]}};
    if (k + 1 < std::ssize(stretch.times)) {
      const int first = std::max(stretch.times[k] - greatest_move, stretch.times.front());
      const int last = std::min(stretch.times[k] + greatest_move, stretch.times.back());
      for (int time = first - first % grid_seconds + grid_seconds; time < last; time += grid_seconds) {
        layer.push_back({time});
      }
    }
    const std::vector<Traversal> near = rivals(stretch, k);
    const double usual = stretch.times[k] - stretch.times[k - 1];
    for (Choice& choice : layer) {
      for (std::size_t previous = 0; previous < before.size(); ++previous) {
        const Traversal run{.entry = before[previous].time, .exit = choice.time};
        if (run.exit - run.entry < least_share * usual) {
          continue;
        }
        double cost = before[previous].cost + std::pow((run.exit - run.entry - usual) / (usual + 60), 2);
        for (const Traversal& rival : near) {
          const int gap = gap_between(run, rival);
          cost +=
              gap < 0 ? overlap_cost : closeness_cost * std::max(0, headway_ - gap) / std::max(1, headway_);
        }
        if (cost < choice.cost) {
          choice.cost = cost;
          choice.previous = previous;
        }
      }
    }
    return layer;
  }

  Day& day_;
  int headway_;
  std::vector<bool> is_double_;
  std::vector<Stretch> stretches_;
  std::vector<std::vector<Traversal>> traffic_;
};

}  // namespace

void fit_passes(Day& day, bool double_track, int headway) {
  PassFitter(day, double_track, headway).fit();
}

}  // namespace meetpass::gtfs
