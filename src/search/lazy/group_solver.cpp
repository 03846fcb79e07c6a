#include "search/lazy/group_solver.hpp"

#include <utility>

#include "search/lazy/group_tree.hpp"
#include "search/lazy/minimiser.hpp"

namespace meetpass::search {
namespace {

/// What the first attempt at a group may take. Each later one gets four times as much.
constexpr Work first_allowance = 10 * turn;

}  // namespace

GroupSolver::GroupSolver(SharedState& shared, const engine::lazy::Claims& claims, Groups& groups)
    : shared_(shared), claims_(claims), groups_(groups), learns_(shared.model.is_regular()) {
  if (learns_) {
    search_ = std::make_unique<Minimiser>(shared, claims);
  } else {
    search_ = std::make_unique<GroupTree>(shared, claims);
  }
}

/// The group's part of the incumbent is a schedule of the group. If none is better, it is also the one least
/// likely to clash with others.
void GroupSolver::take_from_incumbent() {
  if (std::exchange(seen_, shared_.best()) == seen_) {
    return;
  }
  const model::Schedule part = shared_.incumbent(task_->scope.jobs);
  if (const Value cost = cost_of(shared_.model, part, task_->scope.jobs); cost <= cost_) {
    cost_ = cost;
    best_.clear();
    for (const JobId job : task_->scope.jobs) {
      best_.push_back({job, claims_.ticks_of(job, part[job])});
    }
  }
}

void GroupSolver::keep_solution() {
  best_ = search_->solution();
  cost_ = search_->cutoff();
  if (std::ssize(best_) == shared_.model.jobs().size()) {
    model::Schedule schedule(best_.size());
    for (const auto& [job, ticks] : best_) {
      schedule[job] = claims_.times_of(ticks);
    }
    shared_.offer(schedule);
  }
}

void GroupSolver::end_task() {
  const bool needs_no_proof =
      cost_ <= task_->least || (shared_.aim == Aim::any_schedule && cost_ < no_cutoff);
  if (needs_no_proof) {
    groups_.finish(task_->id, best_);
  } else if (search_->is_exhausted()) {
    groups_.raise(task_->id, search_->cutoff());
    // Otherwise the bound has met the incumbent, or there is no schedule at all.
    if (cost_ == search_->cutoff() && cost_ < no_cutoff) {
      groups_.finish(task_->id, best_);
    }
  } else if (!learns_ && search_->effort() - begun_at_ >= first_allowance
                                                              << std::min(30, 2 * task_->attempts)) {
    groups_.raise(task_->id, std::min(search_->open_bound(), search_->cutoff()));
    groups_.put_off(task_->id);
  } else {
    return;
  }
  task_.reset();
}

Work GroupSolver::work(Work budget) {
  const Work before = search_->effort();
  const bool is_new = !task_;
  if (is_new) {
    task_ = groups_.take();
    if (!task_) {
      return 0;
    }
    cost_ = seen_ = no_cutoff;
    begun_at_ = before;
  }
  take_from_incumbent();
  if (cost_ > task_->least) {
    const Value cutoff = std::min(cost_, groups_.cutoff(task_->id));
    if (is_new) {
      search_->begin(task_->scope, cutoff);
    }
    search_->lower_cutoff(cutoff);
    if (search_->find_next(budget)) {
      keep_solution();
    }
  }
  const Work bookkeeping = is_new ? 20'000 * task_->scope.jobs.size() + 100 * claims_.resources() : 1000;
  end_task();
  return search_->effort() - before + bookkeeping;
}

}  // namespace meetpass::search
