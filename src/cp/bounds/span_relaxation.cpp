// The bound for travel time.
//
// For any flow f from the starts to the ends, the cost is the sum of f(i, j) * (end j - start i), and each
// difference is at least the longest path between the two. By LP duality the best such flow gives the least
// cost, and its prices are times that attain it. Time zero is a term with weight to spare, through which flow
// passes from a latest departure to an earliest arrival.
#include <algorithm>

#include "cp/bounds/transport.hpp"
#include "cp/orders/lanes.hpp"

namespace meetpass::cp {
namespace {

class SpanRelaxation final : public Relaxation {
 public:
  explicit SpanRelaxation(const Problem& problem)
      : problem_(problem),
        terms_(static_cast<int>(problem.terms.size())),
        width_(padded(terms_)),
        transport_(terms_, width_),
        earnings_(terms_),
        from_zero_(width_, no_path),
        only_one_(width_, no_path),
        times_(problem.nodes()) {}

  Value relax(const Network& network, Flow& flow) override {
    network_ = &network;
    for (int term = 0; term < terms_; ++term) {
      from_zero_[term] = network.earliest(problem_.terms[term].end);
      earnings_[term] = term == 0 ? from_zero_.data() : network.tails(problem_.terms[term].start);
    }
    if (flow.edges.empty()) {
      start_flow(flow);
    }
    transport_.reset(flow, earnings_.data());
    for (int term = 0; term < terms_; ++term) {
      only_one_[term] = 0;
      transport_.absorb({only_one_.data(), 0, earnings_[term]}, no_cutoff * gain_scale, false);
      only_one_[term] = no_path;
    }
    transport_.save(flow);
    best_ = &flow;
    left_ = &flow;
    Value cost = 0;
    for (int term = 1; term < terms_; ++term) {
      cost += problem_.terms[term].weight *
              (flow.ends[term] - flow.starts[term] - problem_.terms[term].allowance);
    }
    return cost;
  }

  const Time* times() override {
    place_events();
    return times_.data();
  }

  Value gain(std::span<const Arc> arcs, Value enough) override {
    transport_.reset(*left_, earnings_.data());
    for (const Arc& arc : arcs) {
      if (network_->room(arc) < 0) {
        return enough;
      }
    }
    Value gained = 0;
    for (const Arc& arc : arcs) {
      gained += transport_.absorb({network_->heads(arc.from), arc.length, network_->tails(arc.to)},
                                  enough - gained, true);
      if (gained >= enough) {
        return enough;
      }
    }
    return gained;
  }

  // A gain is a circulation that takes flow off some edges. Circulations add as long as no edge goes below
  // zero.
  void claim() override {
    claimed_.resize(left_->edges.size());
    for (std::size_t e = 0; e < claimed_.size(); ++e) {
      claimed_[e] = std::max(claimed_[e], left_->edges[e].amount - transport_.edges()[e].amount);
    }
  }

  void reserve() override {
    if (left_ == best_) {
      remainder_ = *best_;
      left_ = &remainder_;
    }
    for (std::size_t e = 0; e < claimed_.size(); ++e) {
      remainder_.edges[e].amount -= claimed_[e];
    }
    claimed_.clear();
  }

  void release() override { left_ = best_; }

 private:
  /// Every train on its own path, at prices that leave each row to be absorbed.
  void start_flow(Flow& flow) const {
    flow.starts.assign(width_, 0);
    flow.ends.assign(width_, 0);
    flow.edges.push_back({0, 0, gain_scale});
    for (int term = 1; term < terms_; ++term) {
      const Term& own = problem_.terms[term];
      flow.edges.front().amount += own.weight * gain_scale;
      flow.edges.push_back({term, term, own.weight * gain_scale});
      flow.starts[term] = network_->latest(own.start);
      flow.ends[term] =
          flow.starts[term] + std::max(earnings_[term][term], from_zero_[term] - flow.starts[term]);
      if (flow.ends[term] - flow.starts[term] > earnings_[term][term]) {
        flow.edges.front().amount -= own.weight * gain_scale;
        flow.edges.back().end = 0;
        flow.edges.push_back({0, term, own.weight * gain_scale});
      }
    }
  }

  MEETPASS_VECTORISED void place_events() {
    const Time* starts = best_->starts.data();
    for (int node = 1; node < problem_.nodes(); ++node) {
      const Time* heads = network_->heads(node);
      Lanes latest = load(starts) + load(heads);
      for (int k = lane_count; k < width_; k += lane_count) {
        latest = greater(latest, load(starts + k) + load(heads + k));
      }
      times_[node] = greatest(latest);
    }
  }

  const Problem& problem_;
  int terms_;
  int width_;
  Transport transport_;
  const Network* network_ = nullptr;
  std::vector<const Time*> earnings_;
  std::vector<Time> from_zero_;
  std::vector<Time> only_one_;
  std::vector<Time> times_;
  const Flow* best_ = nullptr;
  /// The best flow, less what is reserved.
  const Flow* left_ = nullptr;
  Flow remainder_;
  std::vector<Value> claimed_;
};

}  // namespace

std::unique_ptr<Relaxation> span_relaxation(const Problem& problem) {
  return std::make_unique<SpanRelaxation>(problem);
}

}  // namespace meetpass::cp
