#include "search/exact/subset_bounds.hpp"

#include <algorithm>

#include "meetpass/errors.hpp"

namespace meetpass::search {
namespace {

/// By the time at which each job is a quarter of the way along.
std::vector<JobId> in_order_of_time(const model::Model& model) {
  const auto key = [&](JobId job) {
    std::int64_t start = model.job(job).windows.front().min;
    for (const model::Cost& cost : model.job(job).costs) {
      // A job that pays for starting early starts near the time from which it does not.
      if (cost.start == model::EventId(0) && cost.end == model::time_zero) {
        start = std::max<std::int64_t>(start, -cost.allowance);
      }
    }
    return 4 * start + model.path(job).head(model.path(job).last());
  };
  std::vector<JobId> order = model.all_jobs();
  std::stable_sort(order.begin(), order.end(), [&](JobId a, JobId b) { return key(a) < key(b); });
  return order;
}

}  // namespace

SubsetBounds::SubsetBounds(SharedState& shared) : order(in_order_of_time(shared.model)), shared_(shared) {}

void SubsetBounds::audit(Group group, Value bound) const {
  if (bound > shared_.cost_of(jobs_of(group))) {
    throw InternalError("the search proved a bound for some jobs that is above their cost in a solution");
  }
}

void SubsetBounds::audit() {
  const std::lock_guard lock(mutex_);
  for (const auto& [group, bound] : bounds_) {
    audit(group, bound);
  }
}

Value SubsetBounds::known(Group group) {
  const std::lock_guard lock(mutex_);
  const auto found = bounds_.find(group);
  return found == bounds_.end() ? 0 : found->second;
}

void SubsetBounds::record(Group group, Value bound) {
  const std::lock_guard lock(mutex_);
  if (bound <= bounds_[group]) {
    return;
  }
  audit(group, bound);
  bounds_[group] = bound;
  // The best sum over disjoint groups is weighted interval scheduling, by dynamic programming.
  std::vector<Value> best(order.size() + 1);
  int reached = 0;
  for (const auto& [known, value] : bounds_) {
    for (; reached < known.begin; ++reached) {
      best[reached + 1] = std::max(best[reached + 1], best[reached]);
    }
    best[known.end] = std::max(best[known.end], std::min(no_cutoff, best[known.begin] + value));
  }
  shared_.prove(*std::max_element(best.begin(), best.end()));
}

}  // namespace meetpass::search
