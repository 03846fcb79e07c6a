#include "search/portfolio.hpp"

#include <exception>
#include <thread>

#include "engine/local/construction.hpp"
#include "search/exact/budget_proof.hpp"
#include "search/exact/learner.hpp"
#include "search/local/insertion.hpp"
#include "search/optimiser.hpp"

namespace meetpass::search {
namespace {

/// A model is small with up to this many jobs times events of the longest.
constexpr int few_events = 500;

/// For the least deviation, the first thread gives this many times as much to the proof under a budget as to
/// all else, for each thread that there is.
constexpr Work budget_proof_lead = 3;

/// About the work of stating every pair of jobs for clause learning.
Work work_to_state(const model::Model& model) {
  Work events = 0;
  for (const model::Job& job : model.jobs()) {
    events += job.windows.size();
  }
  return 30 * events * model.jobs().size();
}

bool is_small(const model::Model& model) {
  return std::all_of(model.jobs().begin(), model.jobs().end(), [&](const model::Job& job) {
    return std::int64_t{job.windows.size()} * model.jobs().size() <= few_events;
  });
}

/// One thread. It looks for a first schedule, and then hands over to its optimiser.
class Worker {
 public:
  Worker(Team& team, int thread)
      : team_(team),
        shared_(team.shared),
        thread_(thread),
        seed_(shared_.settings.seed * 1024 + thread),
        groups_(shared_, team.bounds),
        optimiser_(team, groups_, thread, seed_) {
    if (shared_.aim == Aim::least_deviation && thread == 0) {
      budget_proof_.emplace(shared_, team.bounds, seed_);
    }
  }

  void run(Work until = ~Work{0}) {
    const auto others = [&] { return constructed_ + learnt_ + proved_ + bounded_ + directed_ + optimised_; };
    while (others() + budgeted_ < until && !shared_.over()) {
      if (shared_.model.parts().has_ticks) {
        // The other engines do not know the order of events within an instant.
        optimised_ += work_lazily();
      } else if (budget_proof_ && !budget_proof_->spent() &&
                 budgeted_ <= budget_proof_lead * team_.threads * others()) {
        budgeted_ += budget_proof_->work(turn);
      } else if (shared_.has_schedule()) {
        construction_.reset();
        insertion_.reset();
        learner_.reset();
        optimised_ += optimiser_.work();
      } else if (shared_.settings.strategy == Strategy::intervals) {
        branch_for_first();
      } else {
        find_first();
      }
      shared_.report();
    }
  }

 private:
  /// Construction is quick where there is room. Where it stalls, learning finds a schedule or the lack of
  /// one.
  void find_first() {
    // The clauses of a large model take hundreds of megabytes, so only one thread keeps them.
    const bool cannot_learn = (learner_ && learner_->spent()) || (thread_ > 0 && work_to_state_ > 200 * turn);
    // On a small model, learning answers a check sooner than construction can stall.
    const bool learns_first = shared_.aim == Aim::any_schedule && !shared_.settings.start && learnt_ == 0 &&
                              !cannot_learn && is_small(shared_.model);
    if (cannot_learn && bounded_ + 2 * progress_at_ < constructed_ / 2) {
      bounded_ += groups_.work(turn);
    } else if (!learns_first &&
               (cannot_learn || constructed_ <= 2 * progress_at_ + learnt_ / 8 + work_to_state_)) {
      construct();
    } else if (!learner_) {
      learner_.emplace(shared_, seed_);
    } else {
      learnt_ += learner_->work(turn);
    }
  }

  void construct() {
    if (!construction_ && !shared_.layout().all_routable()) {
      constructed_ += insert();
      return;
    }
    if (!construction_) {
      construction_.emplace(shared_.layout(), shared_.settings.start.value_or(model::Schedule()), seed_,
                            shared_.settings.deadline);
    }
    const std::size_t placed = construction_->most_placed();
    constructed_ += construction_->work(turn / 8);
    progress_at_ = construction_->most_placed() > placed ? constructed_ : progress_at_;
    if (construction_->is_complete()) {
      shared_.offer(construction_->schedule());
    }
  }

  Work insert() {
    if (!insertion_) {
      insertion_.emplace(shared_, seed_);
    }
    const std::size_t waiting = insertion_->waiting();
    const Work work = insertion_->work();
    progress_at_ = insertion_->waiting() < waiting ? constructed_ + work : progress_at_;
    return work;
  }

  /// With branch-and-bound alone. Where insertion stalls, a search of the whole finds a schedule or the lack
  /// of one. The stages run beside it, since one of them may show sooner that there is none.
  void branch_for_first() {
    const bool can_prove = !team_.direct.spent() || !team_.staged.spent();
    if (!can_prove || constructed_ <= 2 * progress_at_ + (directed_ + proved_) / 2) {
      constructed_ += insert();
    } else if (!team_.direct.spent() && (team_.staged.spent() || directed_ <= 4 * (turn + proved_))) {
      directed_ += std::max(turn / 8, team_.direct.work(thread_, turn / 2));
    } else {
      proved_ += std::max(turn / 8, team_.staged.work(thread_, turn));
    }
  }

  Work work_lazily() {
    if (!lazy_) {
      lazy_.emplace(*team_.lazy(), thread_, seed_);
    }
    return lazy_->work();
  }

  Team& team_;
  SharedState& shared_;
  int thread_;
  std::uint64_t seed_;
  Work work_to_state_ = work_to_state(shared_.model);
  std::optional<engine::Construction> construction_;
  std::optional<Insertion> insertion_;
  std::optional<Learner> learner_;
  std::optional<BudgetProof> budget_proof_;
  std::optional<LazyWorker> lazy_;
  GroupBound groups_;
  Optimiser optimiser_;
  Work constructed_ = 0;
  Work learnt_ = 0;
  Work proved_ = 0;
  Work directed_ = 0;
  Work bounded_ = 0;
  Work optimised_ = 0;
  Work budgeted_ = 0;
  /// The work done when construction last got further.
  Work progress_at_ = 0;
};

}  // namespace

void run_portfolio(SharedState& shared) {
  Team team(shared);
  Worker first(team, 0);
  // Many models are done before a thread could be started.
  first.run(3 * turn);
  std::vector<std::exception_ptr> errors(team.threads);
  const auto guarded = [&](int thread) {
    try {
      if (thread == 0) {
        first.run();
      } else {
        Worker(team, thread).run();
      }
    } catch (...) {
      errors[thread] = std::current_exception();
      shared.abandon();
    }
  };
  {
    std::vector<std::jthread> others;
    for (int thread = 1; thread < team.threads && !shared.over(); ++thread) {
      others.emplace_back(guarded, thread);
    }
    guarded(0);
  }
  for (const std::exception_ptr& error : errors) {
    if (error) {
      std::rethrow_exception(error);
    }
  }
  team.bounds.audit();
}

}  // namespace meetpass::search
