#include "search/lazy/lazy_worker.hpp"

namespace meetpass::search {
namespace {

/// With fewer jobs than this for each thread, their moves would mostly be in each other's way.
constexpr int jobs_for_a_thread = 50;
/// The groups get twice as much as the other engines until they have had this much.
constexpr Work proof_trial = 4000 * turn;
constexpr Work first_completion = 200 * turn;

}  // namespace

LazyTeam::LazyTeam(SharedState& state, int threads)
    : shared(state), claims(state.model), groups(state, claims) {
  const bool is_pooled = state.model.jobs().size() >= jobs_for_a_thread * threads;
  for (int thread = 0; thread < (is_pooled ? 1 : threads); ++thread) {
    schedules.emplace_back(state, Annealer::cycles_for(state.model));
  }
}

LazyWorker::LazyWorker(LazyTeam& team, int thread, std::uint64_t seed)
    : team_(team), thread_(thread), seed_(seed), solver_(team.shared, team.claims, team.groups) {}

/// The further the bound is from the incumbent, the less likely a proof is.
bool LazyWorker::is_proof_due() const {
  const SharedState& shared = team_.shared;
  if (!shared.model.is_regular() || (shared.has_schedule() && !shared.settings.techniques.local_search)) {
    return true;
  }
  if (!shared.has_schedule()) {
    return 2 * proved_ < searched_;
  }
  const bool is_near = 3 * static_cast<double>(team_.groups.bound()) > static_cast<double>(shared.best());
  return proved_ < std::min(2 * searched_, proof_trial + (is_near ? searched_ : searched_ / 32));
}

/// Where the bound is near the optimum, so are the groups' own schedules. Each time that the work has
/// trebled, the jobs that clash are taken out of them and inserted again.
Work LazyWorker::complete_groups() {
  if (insertion_ &&
      (insertion_->is_done() || searched_ > completed_at_ + completed_at_ / 2 + first_completion)) {
    insertion_.reset();
  }
  if (!insertion_ && searched_ > 3 * completed_at_ + first_completion) {
    completed_at_ = searched_;
    insertion_.emplace(team_.shared, team_.claims, team_.groups.compatible_part());
  }
  return insertion_ ? insertion_->work() : 0;
}

Work LazyWorker::search() {
  SharedState& shared = team_.shared;
  if (!shared.has_schedule()) {
    return (insertion_ ? *insertion_ : insertion_.emplace(shared, team_.claims, shared.settings.start))
        .work();
  }
  if (!rolling_) {
    insertion_.reset();
    rolling_.emplace(shared, team_.claims, thread_);
    annealer_.emplace(shared, team_.claims, team_.schedules[thread_ % team_.schedules.size()], seed_);
  }
  if (const Work done = thread_ == 0 ? complete_groups() : 0; done > 0) {
    return done;
  }
  if (!rolling_->spent() && 4 * rolled_ < 3 * searched_) {
    const Work done = rolling_->work();
    rolled_ += done;
    return done;
  }
  return annealer_->work();
}

Work LazyWorker::work() {
  if (is_proof_due()) {
    const Work done = solver_.work(turn);
    proved_ += done;
    if (done > 0 || !team_.shared.model.is_regular()) {
      return done;
    }
  }
  const Work done = search();
  searched_ += done;
  return done;
}

}  // namespace meetpass::search
