#include "search/exact/run_bounds.hpp"

#include <algorithm>

namespace meetpass::search {
namespace {

/// By the time at which each train is a quarter of the way along.
std::vector<int> in_order_of_time(const domain::Instance& instance) {
  std::vector<std::pair<std::int64_t, int>> keyed;
  for (const domain::Train& train : instance.trains) {
    keyed.emplace_back(4 * train.depart.min.count() + train.free_run().count(), keyed.size());
  }
  std::sort(keyed.begin(), keyed.end());
  std::vector<int> order(keyed.size());
  std::transform(keyed.begin(), keyed.end(), order.begin(), [](const auto& entry) { return entry.second; });
  return order;
}

}  // namespace

RunBounds::RunBounds(Board& board) : order(in_order_of_time(board.instance)), board_(board) {}

void RunBounds::record(Run run, Value bound) {
  const std::lock_guard lock(mutex_);
  if (bound <= bounds_[run]) {
    return;
  }
  bounds_[run] = bound;
  std::vector<Value> best(order.size() + 1);
  int reached = 0;
  for (const auto& [known, value] : bounds_) {
    for (; reached < known.begin; ++reached) {
      best[reached + 1] = std::max(best[reached + 1], best[reached]);
    }
    best[known.end] = std::max(best[known.end], std::min(cp::no_cutoff, best[known.begin] + value));
  }
  board_.prove(*std::max_element(best.begin(), best.end()));
}

}  // namespace meetpass::search
