#include "search/exact/group_bound.hpp"

#include <algorithm>

namespace meetpass::search {

GroupBound::GroupBound(Board& board) : board_(board), order_(cp::whole(board.instance, board.aim).trains) {
  const auto midway = [&](int index) {
    const domain::Train& train = board.instance.trains[index];
    return 2 * train.depart.min.count() + train.free_run().count();
  };
  std::stable_sort(order_.begin(), order_.end(), [&](int a, int b) { return midway(a) < midway(b); });
}

// No group spans a moment at which the best timetable has the line empty: the two sides are likely
// independent.
void GroupBound::plan_round() {
  const int count = static_cast<int>(order_.size());
  size_ += 1 + size_ / 4;
  spent_ = size_ >= count;
  reference_ = board_.timetable();
  int begin = 0;
  domain::Instant busy_until;
  for (int end = 1; end <= count && !spent_; ++end) {
    if (!reference_.empty()) {
      busy_until = std::max(busy_until, reference_[order_[end - 1]].back().arrival);
    }
    const domain::Duration margin(end < count ? board_.headways.greatest(order_[end]) : 0);
    if (end < count &&
        (reference_.empty() || reference_[order_[end]].front().departure <= busy_until + margin)) {
      continue;
    }
    const int groups = (end - begin + size_ - 1) / size_;
    for (int k = 0; k < groups; ++k) {
      const Run run{begin + (end - begin) * k / groups, begin + (end - begin) * (k + 1) / groups};
      if (!bounds_.contains(run)) {
        pending_.push_back(run);
      }
    }
    begin = end;
  }
}

Work GroupBound::begin_group() {
  current_ = pending_.back();
  pending_.pop_back();
  cp::Scope scope{board_.aim, {order_.begin() + current_.first, order_.begin() + current_.second}};
  if (!reference_.empty()) {
    scope.cutoff = 0;
    for (const int index : scope.trains) {
      const domain::Train& train = board_.instance.trains[index];
      scope.cutoff +=
          domain::weighted(train.weight, domain::delay(board_.instance, train, reference_[index])).count();
    }
  }
  std::unique_ptr<Task> task = Task::make(board_, scope);
  if (!task || task->problem.truncated) {
    spent_ = !task;
    return 100'000;
  }
  const Work work = task->setup_work();
  search_ = std::make_unique<SoloSearch>(board_, std::move(task), scope.cutoff);
  // A hard group must not hold up the rest, and its open nodes give a bound all the same.
  nodes_left_ = 200 * static_cast<std::uint64_t>(size_ * size_);
  return work;
}

/// The best sum of solved runs that do not overlap.
void GroupBound::publish() {
  std::vector<Value> best(order_.size() + 1);
  int reached = 0;
  for (const auto& [run, bound] : bounds_) {
    for (; reached < run.first; ++reached) {
      best[reached + 1] = std::max(best[reached + 1], best[reached]);
    }
    best[run.second] = std::max(best[run.second], std::min(cp::no_cutoff, best[run.first] + bound));
  }
  board_.prove(*std::max_element(best.begin(), best.end()));
}

Work GroupBound::work(Work budget) {
  Work done = 0;
  while (done < budget && !spent_ && !board_.over()) {
    if (search_) {
      const std::uint64_t nodes = std::min(nodes_left_, 1 + (budget - done) / search_->task().node_work());
      done += search_->run(nodes);
      nodes_left_ -= nodes;
      bounds_[current_] = search_->bound();
      if (search_->exhausted() || nodes_left_ == 0) {
        search_.reset();
      }
    } else if (pending_.empty()) {
      plan_round();
    } else {
      done += begin_group();
    }
  }
  publish();
  return done;
}

}  // namespace meetpass::search
