#include "engine/bounds/lookahead.hpp"

#include <algorithm>
#include <cmath>

namespace meetpass::engine {
namespace {

/// Suffix bounds prune once the jobs before them are settled, so with them the search moves through
/// time, and branches on one of the earliest few conflicts. It weighs a few more, for what they prune.
constexpr std::size_t early_candidates = 5;
constexpr std::size_t early_weighed = 7;
constexpr std::size_t most_weighed = 48;
/// The additive bound gains from every conflict that it sees.
constexpr std::size_t most_added_up = 256;

/// How many splits into prefix and suffix are probed. A longer prefix sees more of a remedy's gain, so its
/// gap counts as smaller by this factor for each term.
constexpr int splits_probed = 2;
constexpr double longer_prefix_bonus = 1.08;

/// A subtree is taken to shrink by the factor e^3 as its gain goes from nothing to the whole gap.
constexpr double shrink_rate = 3;

}  // namespace

Lookahead::Lookahead(const Problem& problem, const Techniques& techniques)
    : problem_(problem),
      techniques_(techniques),
      relaxation_(problem.goal == Goal::spans ? span_relaxation(problem) : tardiness_relaxation(problem)),
      split_bounds_(problem.suffixes.size()) {
  assert(problem.goal != Goal::deviations);
}

// A wait costs little beside the conflict that causes it, so waits come on top of the count, and do not crowd
// the others out. To branch on a pause that costs nothing would only search the same orders twice, so pauses
// are left until there is nothing else.
void Lookahead::keep_earliest(std::size_t count) {
  std::vector<Conflict>& all = conflicts_.all();
  const auto earlier = [](const Conflict& a, const Conflict& b) {
    return std::pair(a.time, a.begin) < std::pair(b.time, b.begin);
  };
  const auto keep_of = [&](Conflict::Kind kind, std::size_t most, std::size_t kept) {
    const auto first = all.begin() + kept;
    const auto stop = std::partition(first, all.end(), [&](const Conflict& own) { return own.kind == kind; });
    if (static_cast<std::size_t>(stop - first) > most) {
      std::partial_sort(first, first + most, stop, earlier);
      all.erase(first + most, stop);
      return kept + most;
    }
    return static_cast<std::size_t>(stop - all.begin());
  };
  const std::size_t usual = keep_of(Conflict::Kind::usual, count, 0);
  if (usual == count) {
    const Time until = std::max_element(all.begin(), all.begin() + usual, earlier)->time;
    all.erase(
        std::remove_if(all.begin() + usual, all.end(), [&](const Conflict& own) { return own.time > until; }),
        all.end());
  }
  const std::size_t kept = keep_of(Conflict::Kind::wait, count, usual);
  all.resize(kept > 0 ? kept : keep_of(Conflict::Kind::pause, count, 0));
}

void Lookahead::weigh() {
  for (Conflict& conflict : conflicts_.all()) {
    conflict.gain = gap_;
    for (Remedy& remedy : conflicts_.remedies(conflict)) {
      remedy.gain = relaxation_->gain(conflicts_.arcs(remedy), gap_);
      conflict.gain = std::min(conflict.gain, remedy.gain);
    }
    if (conflict.gain == gap_) {
      return;
    }
  }
}

// The jobs of a suffix cost at least what they would cost with the resources to themselves, and those before
// them at least their relaxed cost here. The two sets are disjoint, so the two bounds add up.
void Lookahead::raise_by_suffixes(SearchNode& node, Value cutoff) {
  relaxation_->relax_prefixes(split_bounds_);
  for (std::size_t k = 0; k < split_bounds_.size(); ++k) {
    split_bounds_[k] += problem_.suffixes[k].bound;
    node.bound = std::max(node.bound, split_bounds_[k]);
  }
  int split = -1;
  for (int probed = 0; probed < splits_probed && node.bound < cutoff; ++probed) {
    double best = 0;
    for (int k = split + 1; k < std::ssize(split_bounds_); ++k) {
      const double promise = std::pow(longer_prefix_bonus, problem_.suffixes[k].first_term) /
                             static_cast<double>(cutoff - split_bounds_[k]);
      if (split_bounds_[k] > relaxed_ && promise > best) {
        best = promise;
        split = k;
      }
    }
    if (best == 0) {
      return;
    }
    relaxation_->focus(split);
    const Value room = cutoff - split_bounds_[split];
    for (const Conflict& conflict : conflicts_.all()) {
      for (Remedy& remedy : conflicts_.remedies(conflict)) {
        // A remedy seldom costs a prefix more than it costs all the jobs.
        if (room <= remedy.gain && remedy.gain < gap_ &&
            relaxation_->gain(conflicts_.arcs(remedy), room) == room) {
          remedy.gain = gap_;
        }
      }
    }
  }
}

/// Lists what follows from the dead remedies. False if a conflict has no other.
bool Lookahead::deduce() {
  deductions_.clear();
  const auto alive = [&](const Remedy& remedy) { return remedy.gain < gap_; };
  for (const Conflict& conflict : conflicts_.all()) {
    const std::span<Remedy> remedies = conflicts_.remedies(conflict);
    const auto count = std::count_if(remedies.begin(), remedies.end(), alive);
    if (count == 0) {
      return false;
    }
    for (const Remedy& remedy : remedies) {
      if (count == 1 && alive(remedy)) {
        deductions_.push_back(remedy.step);
        std::ranges::copy(conflicts_.further_steps(remedy), std::back_inserter(deductions_));
      } else if (count > 1 && !alive(remedy) && remedy.step.kind == Step::Kind::take_option &&
                 remedy.further == 0) {
        deductions_.push_back(Step::drop(remedy.step.option));
      }
    }
  }
  return true;
}

Finding Lookahead::examine(SearchNode& node, Value cutoff) {
  const bool adds_up = techniques_.additive_bound && problem_.goal == Goal::tardiness;
  const auto apply = [&](const Step& step) { return node.orders.apply(step); };
  do {
    if (node.bound >= cutoff || !node.orders.tighten()) {
      return Finding::failed;
    }
    node.orders.update_rows();
    relaxed_ = relaxation_->relax(node.orders.network(), node.flow);
    gap_ = cutoff - relaxed_;
    if (gap_ <= 0) {
      return Finding::failed;
    }
    times_ = &relaxation_->times();
    assert(relaxed_ >= 0 && node.orders.network().admits(*times_));
    conflicts_.find(node.orders, *times_);
    if (conflicts_.all().empty()) {
      node.bound = relaxed_;
      return Finding::solved;
    }
    keep_earliest(!techniques_.lookahead         ? 1
                  : adds_up                      ? most_added_up
                  : !problem_.moves_through_time ? most_weighed
                                                 : early_weighed);
    weigh();
    bool alive = deduce();
    if (alive && deductions_.empty()) {
      node.bound = std::max(node.bound, relaxed_ + (adds_up ? relaxation_->joint_gain(conflicts_, gap_) : 0));
      raise_by_suffixes(node, cutoff);
      alive = node.bound < cutoff && deduce();
    }
    if (!alive || !std::all_of(deductions_.begin(), deductions_.end(), apply)) {
      return Finding::failed;
    }
  } while (!deductions_.empty());
  return Finding::open;
}

/// The likely size of a conflict's subtrees together, as a share of the node's.
double Lookahead::burden(const Conflict& conflict) {
  double total = 0;
  for (const Remedy& remedy : conflicts_.remedies(conflict)) {
    if (remedy.gain < gap_) {
      total += std::exp(-shrink_rate * static_cast<double>(remedy.gain) / static_cast<double>(gap_));
    }
  }
  return total;
}

std::vector<Branch> Lookahead::branches(const SearchNode& node) {
  Value bound = node.bound;
  for (const Conflict& conflict : conflicts_.all()) {
    bound = std::max(bound, relaxed_ + conflict.gain);
  }
  if (problem_.moves_through_time) {
    keep_earliest(early_candidates);
  }
  const Conflict& chosen =
      *std::min_element(conflicts_.all().begin(), conflicts_.all().end(),
                        [&](const Conflict& a, const Conflict& b) { return burden(a) < burden(b); });
  const std::span<Remedy> remedies = conflicts_.remedies(chosen);
  std::stable_sort(remedies.begin(), remedies.end(),
                   [](const Remedy& a, const Remedy& b) { return a.gain < b.gain; });
  std::vector<Branch> result;
  // The ways out of an overload overlap, so each branch denies those before it.
  std::vector<Step> denied;
  for (const Remedy& remedy : remedies) {
    if (remedy.gain < gap_) {
      result.push_back({denied, std::max(bound, relaxed_ + remedy.gain)});
      result.back().steps.push_back(remedy.step);
      std::ranges::copy(conflicts_.further_steps(remedy), std::back_inserter(result.back().steps));
      if (remedy.step.kind == Step::Kind::add_arc) {
        denied.push_back(Step::add(remedy.step.arc.negated()));
      }
    }
  }
  return result;
}

}  // namespace meetpass::engine
