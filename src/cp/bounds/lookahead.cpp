#include "cp/bounds/lookahead.hpp"

#include <algorithm>
#include <cmath>

#include "cp/tune.hpp"

namespace meetpass::cp {
namespace {

Value whole_units(Value gain) {
  return (gain + gain_scale - 1) / gain_scale;
}

}  // namespace

Lookahead::Lookahead(const Problem& problem, const Techniques& techniques)
    : problem_(problem),
      techniques_(techniques),
      relaxation_(problem.goal == Goal::spans ? span_relaxation(problem) : lateness_relaxation(problem)) {}

/// Marks remedies as dead by giving them the gain `enough_`.
void Lookahead::narrow(const Conflict& conflict, Value enough) {
  const std::span<Remedy> remedies = conflicts_.remedies(conflict);
  const auto alive = [&](const Remedy& remedy) { return remedy.gain < enough; };
  const auto first = std::find_if(remedies.begin(), remedies.end(), alive);
  const auto last = std::find_if(remedies.rbegin(), remedies.rend(), alive).base() - 1;
  if (first == last) {
    deductions_.push_back(first->step);
  } else if (first->step.kind == Step::Kind::ladder) {
    if (last - first + 1 < std::ssize(remedies)) {
      deductions_.push_back({Step::Kind::ladder, first->step.subject, first->step.low, last->step.high});
    }
  } else if (first->step.kind == Step::Kind::duty) {
    for (const Remedy& remedy : remedies) {
      if (!alive(remedy)) {
        deductions_.push_back({Step::Kind::drop_option, remedy.step.subject, remedy.step.low});
      }
    }
  }
}

bool Lookahead::weigh(Conflict& conflict, Value enough) {
  conflict.gain = enough;
  for (Remedy& remedy : conflicts_.remedies(conflict)) {
    remedy.gain = relaxation_->gain(conflicts_.arcs(remedy), enough);
    conflict.gain = std::min(conflict.gain, remedy.gain);
  }
  return conflict.gain < enough;
}

bool Lookahead::add_up(Value enough) {
  ranked_.clear();
  for (Conflict& conflict : conflicts_.all()) {
    if (conflict.gain > 0) {
      ranked_.push_back(&conflict);
    }
  }
  if (ranked_.size() < 1) {
    return true;
  }
  std::sort(ranked_.begin(), ranked_.end(), [](const Conflict* a, const Conflict* b) {
    return std::pair(a->gain, a) > std::pair(b->gain, b);
  });
  for (const Conflict* conflict : ranked_) {
    const std::span<Remedy> remedies = conflicts_.remedies(*conflict);
    Value share = conflict->gain;
    if (reserved_ > 0) {
      const Value room = enough - reserved_;
      share = room;
      for (Remedy& remedy : remedies) {
        if (remedy.gain < enough) {
          const Value limit = TUNE(HARDEN, 1) ? room : share;
          const Value gain =
              remedy.gain == 0 ? 0 : relaxation_->gain(conflicts_.arcs(remedy), std::min(limit, remedy.gain));
          share = std::min(share, gain);
          if (gain >= room) {
            remedy.gain = enough;
          } else if (TUNE(HARDEN, 1) > 1) {
            remedy.gain = std::max(remedy.gain, gain + reserved_);
          }
        }
      }
      if (share >= room) {
        return false;
      }
    }
    if (share > 0) {
      for (const Remedy& remedy : remedies) {
        if (remedy.gain < enough) {
          relaxation_->gain(conflicts_.arcs(remedy), share);
          relaxation_->claim();
        }
      }
      relaxation_->reserve();
      reserved_ += share;
    }
  }
  return true;
}

void Lookahead::probe_open_ladders(const Orders& orders, Value enough) {
  const auto dead = [&](ArcRange range) {
    Time excess = 0;
    const Arc* worst = nullptr;
    for (const Arc& arc : problem_.arcs(range)) {
      if (arc.excess(times_) > excess) {
        excess = arc.excess(times_);
        worst = &arc;
      }
    }
    return excess * gain_scale * TUNE(PW, 3) >= enough && relaxation_->gain({worst, 1}, enough) >= enough;
  };
  for (const OpenLadder& open : orders.ladders()) {
    const Rung* rungs = &problem_.rungs[problem_.ladders[open.ladder].first_rung];
    int low = open.low;
    int high = open.high;
    while (low < high && dead(rungs[low].after)) {
      ++low;
    }
    while (low < high && dead(rungs[high - 1].before)) {
      --high;
    }
    if (low != open.low || high != open.high) {
      deductions_.push_back({Step::Kind::ladder, open.ladder, low, high});
    }
  }
}

Finding Lookahead::examine(Node& node, Value cutoff) {
  for (int round = 0;; ++round) {
    if (node.bound >= cutoff || !node.orders.tighten()) {
      return Finding::failed;
    }
    relaxed_ = relaxation_->relax(node.orders.network(), node.flow);
    if (relaxed_ >= cutoff) {
      return Finding::failed;
    }
    times_ = relaxation_->times();
    conflicts_.find(node.orders, times_);
    if (conflicts_.all().empty()) {
      node.bound = relaxed_;
      return Finding::solved;
    }
    enough_ = (cutoff - 1 - relaxed_) * gain_scale + 1;
    reserved_ = 0;
    deductions_.clear();
    for (Conflict& conflict : conflicts_.all()) {
      if (!weigh(conflict, enough_)) {
        return Finding::failed;
      }
      narrow(conflict, enough_);
    }
    if (deductions_.empty() || TUNE(EAGER, 0)) {
      if (TUNE(ADD, 1) && !add_up(enough_)) {
        return Finding::failed;
      }
      node.bound = std::max(node.bound, relaxed_ + whole_units(reserved_));
      deductions_.clear();
      for (const Conflict& conflict : conflicts_.all()) {
        narrow(conflict, enough_);
      }
      if (TUNE(PROBE, 0) && (deductions_.empty() || TUNE(PROBE, 0) > 1)) {
        probe_open_ladders(node.orders, enough_ - reserved_);
      }
    }
    if (deductions_.empty()) {
      return Finding::open;
    }
    for (const Step& step : deductions_) {
      if (!node.orders.apply(step)) {
        return Finding::failed;
      }
    }
  }
}

double Lookahead::burden(const Conflict& conflict) {
  double total = 0;
  const double gap = std::min<double>(enough_, TUNE(MAXGAP, 1e9) * gain_scale);
  if (TUNE(RULE, 0) == 1) {
    double product = 1;
    int n = 0;
    for (const Remedy& remedy : conflicts_.remedies(conflict)) {
      if (remedy.gain < enough_) {
        total += 1 / (remedy.gain / gap + TUNE(EPS, 0.01));
        ++n;
      }
    }
    return total * product;
  }
  for (const Remedy& remedy : conflicts_.remedies(conflict)) {
    if (remedy.gain < enough_) {
      total += std::exp(-TUNE(POW, 6) * remedy.gain / gap);
    }
  }
  if (TUNE(RULE, 0) == 2) {
    // The growth rate x at which the branches together are as large as the node.
    double low = 0, high = 1000;
    for (int i = 0; i < 12; ++i) {
      const double x = std::sqrt((low + 0.05) * high);
      double sum = 0;
      for (const Remedy& remedy : conflicts_.remedies(conflict)) {
        if (remedy.gain < enough_)
          sum += std::exp(-x * (remedy.gain / gap + TUNE(EPS, 0.01)));
      }
      (sum > 1 ? low : high) = x;
    }
    return high;
  }
  return total;
}

std::vector<Branch> Lookahead::branches(const Node& node) {
  std::vector<Conflict>& all = conflicts_.all();
  if (TUNE(FIRST, 0) > 0) {
    std::stable_sort(all.begin(), all.end(),
                     [](const Conflict& a, const Conflict& b) { return a.time < b.time; });
    all.resize(std::min<std::size_t>(all.size(), TUNE(FIRST, 0)));
  }
  const Conflict* chosen = nullptr;
  double lightest = 0;
  for (const Conflict& conflict : all) {
    const double weight = burden(conflict);
    if (chosen == nullptr || weight < lightest) {
      chosen = &conflict;
      lightest = weight;
    }
  }
  const std::span<Remedy> remedies = conflicts_.remedies(*chosen);
  std::stable_sort(remedies.begin(), remedies.end(),
                   [](const Remedy& a, const Remedy& b) { return a.gain < b.gain; });
  std::vector<Branch> result;
  std::vector<Step> denied;
  for (const Remedy& remedy : remedies) {
    if (remedy.gain >= enough_) {
      break;
    }
    result.push_back({denied, std::max(node.bound, relaxed_ + whole_units(remedy.gain))});
    result.back().steps.push_back(remedy.step);
    if (remedy.step.kind == Step::Kind::arc) {
      denied.push_back({.arc = remedy.step.arc.negated()});
    }
  }
  return result;
}

std::unique_ptr<Examiner> make_examiner(const Problem& problem, const Techniques& techniques) {
  return std::make_unique<Lookahead>(problem, techniques);
}

}  // namespace meetpass::cp
