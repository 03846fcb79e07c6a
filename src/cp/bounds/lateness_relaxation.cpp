// The bound for tardiness, where the earliest times are best.
//
// A train's lateness is a stack of layers, one for each unit of time, each costing its weight. An arc makes
// some trains later, and so covers their layers up to some level. A rule reserves the lowest layers that are
// still free.
#include <algorithm>

#include "cp/bounds/relaxation.hpp"
#include "cp/orders/lanes.hpp"

namespace meetpass::cp {
namespace {

class LatenessRelaxation final : public Relaxation {
 public:
  explicit LatenessRelaxation(const Problem& problem)
      : problem_(problem), paid_(padded(static_cast<int>(problem.terms.size())), time_ceiling) {}

  Value relax(const Network& network, Flow& /*flow*/) override {
    network_ = &network;
    Value cost = 0;
    for (std::size_t term = 1; term < problem_.terms.size(); ++term) {
      const Term& own = problem_.terms[term];
      paid_[term] = std::max(network.earliest(own.end), own.allowance);
      cost += own.weight * (paid_[term] - own.allowance);
    }
    release();
    return cost;
  }

  const Time* times() override { return network_->earliest_times().data(); }

  Value gain(std::span<const Arc> arcs, Value enough) override {
    rises_.clear();
    wanted_ = (enough + gain_scale - 1) / gain_scale;
    for (const Arc& arc : arcs) {
      if (network_->room(arc) < 0) {
        return enough;
      }
    }
    return std::min(enough, find_rises(arcs) * gain_scale);
  }

  // A rule takes its layers from the trains that can best spare them: those that it would delay most.
  void claim() override {
    std::sort(rises_.begin(), rises_.end(),
              [](const Rise& a, const Rise& b) { return std::pair(a.by, a.term) > std::pair(b.by, b.term); });
    for (const Rise& rise : rises_) {
      const Value weight = problem_.terms[rise.term].weight;
      const Time taken = static_cast<Time>(std::min<Value>(rise.by, (wanted_ + weight - 1) / weight));
      claimed_.push_back({rise.term, level_[rise.term] + taken});
      if ((wanted_ -= taken * weight) <= 0) {
        break;
      }
    }
  }

  void reserve() override {
    for (const Rise& claim : claimed_) {
      level_[claim.term] = std::max(level_[claim.term], claim.by);
    }
    claimed_.clear();
  }

  void release() override { level_ = paid_; }

 private:
  struct Rise {
    int term;
    Time by;
  };

  MEETPASS_VECTORISED Value find_rises(std::span<const Arc> arcs) {
    Value total = 0;
    for (int k = 0; k < std::ssize(level_); k += lane_count) {
      Lanes arrival = splat(no_path);
      for (const Arc& arc : arcs) {
        arrival =
            greater(arrival, load(network_->tails(arc.to) + k) + (network_->earliest(arc.from) + arc.length));
      }
      const Lanes rise = arrival - load(&level_[k]);
      if (any(rise > 0)) {
        for (int lane = 0; lane < lane_count; ++lane) {
          if (rise[lane] > 0) {
            rises_.push_back({k + lane, rise[lane]});
            total += problem_.terms[k + lane].weight * rise[lane];
          }
        }
      }
    }
    return total;
  }

  const Problem& problem_;
  const Network* network_ = nullptr;
  /// For each term, the arrival up to which the bound has counted it, and the same with what is reserved.
  std::vector<Time> paid_;
  std::vector<Time> level_;
  std::vector<Rise> rises_;
  std::vector<Rise> claimed_;
  Value wanted_ = 0;
};

}  // namespace

std::unique_ptr<Relaxation> lateness_relaxation(const Problem& problem) {
  return std::make_unique<LatenessRelaxation>(problem);
}

}  // namespace meetpass::cp
