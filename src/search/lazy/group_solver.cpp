#include "search/lazy/group_solver.hpp"

#include <utility>

#include "engine/lazy/tune.hpp"

namespace meetpass::search {

/// The group's part of the incumbent is a schedule of the group. If none is better, it is also the one least
/// likely to clash with others.
void GroupSolver::take_from_incumbent() {
  if (std::exchange(seen_, shared_.best()) == seen_ || shared_.cost_of(task_->scope.jobs) > cost_) {
    return;
  }
  const model::Schedule incumbent = shared_.incumbent();
  cost_ = cost_of(shared_.model, incumbent, task_->scope.jobs);
  best_.clear();
  for (const JobId job : task_->scope.jobs) {
    best_.push_back({job, claims_.ticks_of(job, incumbent[job])});
  }
}

Work GroupSolver::work(Work budget) {
  const Work before = searcher_.effort();
  if (!task_) {
    task_ = groups_.take();
    if (!task_) {
      return 0;
    }
    cost_ = seen_ = no_cutoff;
    searcher_.begin(task_->scope, no_cutoff);
  }
  take_from_incumbent();
  searcher_.lower_cutoff(std::min(cost_, groups_.cutoff(task_->id)));
  if (searcher_.find_next(budget)) {
    best_ = searcher_.search().solution();
    cost_ = searcher_.cutoff();
    if (std::ssize(best_) == shared_.model.jobs().size()) {
      model::Schedule schedule(best_.size());
      for (const auto& [job, ticks] : best_) {
        schedule[job] = claims_.times_of(ticks);
      }
      shared_.offer(schedule);
    }
  } else if (searcher_.is_exhausted()) {
    groups_.raise(task_->id, searcher_.cutoff());
    // Otherwise the bound has met the incumbent, or there is no schedule at all.
    if (cost_ == searcher_.cutoff() && cost_ < no_cutoff) {
      groups_.finish(task_->id, best_);
    }
    task_.reset();
  }
  return searcher_.effort() - before + 10'000;
}

}  // namespace meetpass::search
