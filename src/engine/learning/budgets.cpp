#include "engine/learning/budgets.hpp"

#include <algorithm>
#include <utility>

namespace meetpass::engine::learning {
namespace {

/// Budgets and edges that push each other on for this many rounds may go on for as many as there are units of
/// time.
constexpr int rounds_to_weigh = 3;
/// Of all the work, what may go to weighing fixed points.
constexpr std::uint64_t weighing_percent = 50;

}  // namespace

Budgets::Budgets(Propagation<Time>& propagation, int times)
    : propagation_(propagation), trail_(propagation.trail), flow_(times) {
  propagation.explain_outside = [this](Literal literal, BasicCause<Time> cause,
                                       std::vector<Literal>& reason) {
    for (const Literal& spent : snapshots_[cause.index].spending) {
      if (spent.side != (literal.side ^ 1)) {
        reason.push_back(spent);
      }
    }
  };
}

void Budgets::set(std::vector<Summand> summands, std::vector<Budget> budgets) {
  summands_ = std::move(summands);
  budgets_ = std::move(budgets);
  left_.resize(budgets_.size());
}

void Budgets::drop_undone() {
  while (!snapshots_.empty() && snapshots_.back().trail_size >= trail_.size() &&
         trail_.level() < snapshots_.back().level) {
    snapshots_.pop_back();
  }
}

/// Lists the paths' conditions, and the bounds of the summands whose weight those do not take up. It leaves
/// out parts that cost less than `excess` together.
void Budgets::explain_spending(const Budget& budget, std::span<const Flow::Path> paths, Value excess,
                               std::vector<Literal>& reason) const {
  reason.clear();
  std::vector<Value> carried(budget.summands);
  for (std::size_t p = paths.size(); p-- > 0;) {
    const Flow::Path& path = paths[p];
    if (std::max(path.early, path.late) >= budget.summands) {
      continue;
    }
    if (path.amount * path.excess < excess) {
      excess -= path.amount * path.excess;
      continue;
    }
    carried[path.early] += path.amount;
    carried[path.late] += path.amount;
    reason.insert(reason.end(), flow_.conditions().begin() + path.begin,
                  flow_.conditions().begin() + path.end);
  }
  for (int k = budget.summands; k-- > 0;) {
    const Summand& summand = summands_[k];
    if (const Value own = summand.spent(trail_) / summand.weight * (summand.weight - carried[k]);
        own < excess) {
      excess -= own;
    } else {
      reason.push_back({summand.side, trail_.bound(summand.side)});
    }
  }
}

/// Works out what the bounds and the paths leave of each budget.
bool Budgets::count_spending(std::span<const Flow::Path> paths) {
  std::vector<Value> excess(summands_.size());
  for (const Flow::Path& path : paths) {
    excess[std::max(path.early, path.late)] += path.amount * path.excess;
  }
  Value spent = 0;
  int next = 0;
  for (std::size_t b = 0; b < budgets_.size(); ++b) {
    for (; next < budgets_[b].summands; ++next) {
      spent += summands_[next].spent(trail_) + excess[next];
    }
    left_[b] = budgets_[b].most - spent;
    if (left_[b] < 0) {
      explain_spending(budgets_[b], paths, -left_[b], propagation_.conflict);
      return false;
    }
  }
  return true;
}

/// No summand may grow by more than is left of the tightest budget that it is in. One at the end of a path is
/// let be, since the path's excess may be its own growth.
bool Budgets::spend_budgets(std::span<const Flow::Path> paths) {
  propagation_.charge(10 * summands_.size());
  if (!count_spending(paths)) {
    return false;
  }
  std::vector<bool> ends_path(summands_.size());
  for (const Flow::Path& path : paths) {
    ends_path[path.early] = ends_path[path.late] = true;
  }
  std::size_t tightest = budgets_.size() - 1;
  std::size_t noted = budgets_.size();
  for (std::size_t b = budgets_.size(); b-- > 0;) {
    tightest = left_[b] <= left_[tightest] ? b : tightest;
    for (int k = b > 0 ? budgets_[b - 1].summands : 0; k < budgets_[b].summands; ++k) {
      const Summand& summand = summands_[k];
      const Value most =
          std::max(trail_.bound(summand.side), summand.threshold) + left_[tightest] / summand.weight;
      if (most >= -trail_.bound(summand.side ^ 1) || ends_path[k]) {
        continue;
      }
      if (std::exchange(noted, tightest) != tightest) {
        snapshots_.push_back({trail_.size(), trail_.level()});
        explain_spending(budgets_[tightest], paths, 1, snapshots_.back().spending);
      }
      trail_.set({summand.side ^ 1, static_cast<Time>(-most)},
                 {CauseKind::outside, static_cast<int>(snapshots_.size()) - 1});
    }
  }
  return true;
}

bool Budgets::weigh() {
  const std::uint64_t work = flow_.solve(trail_, propagation_.leaving(), summands_);
  propagation_.charge(work);
  weighing_ += work;
  return spend_budgets(flow_.paths());
}

bool Budgets::propagate(std::uint64_t pause) {
  for (int round = 1;; ++round) {
    if (!propagation_.propagate(pause)) {
      return false;
    }
    if (budgets_.empty() || !propagation_.is_at_fixed_point()) {
      return true;
    }
    const bool creeps = round % rounds_to_weigh == 0;
    if (!creeps && !spend_budgets({})) {
      return false;
    }
    const bool is_due =
        propagation_.is_at_fixed_point() && 100 * weighing_ <= weighing_percent * propagation_.work();
    if ((creeps || is_due) && !weigh()) {
      return false;
    }
    if (propagation_.is_at_fixed_point()) {
      return true;
    }
  }
}

}  // namespace meetpass::engine::learning
