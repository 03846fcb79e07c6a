#include "search/portfolio.hpp"

#include <cmath>
#include <exception>
#include <mutex>
#include <thread>

#include "engine/local/construction.hpp"
#include "model/horizon.hpp"
#include "search/exact/budget_proof.hpp"
#include "search/exact/group_bound.hpp"
#include "search/exact/learner.hpp"
#include "search/lazy/lazy_worker.hpp"
#include "search/local/improver.hpp"
#include "search/local/insertion.hpp"

namespace meetpass::search {
namespace {

/// What local search gets for each job before it has to show a gain.
constexpr Work first_search = 30'000;
/// The work that a proof may be expected to need, if it is to get most of the effort, or any large share of
/// it.
constexpr double near_at_hand = 1e11;
constexpr double within_reach = 1e13;
/// The most by which that work is taken to grow for each job added.
constexpr double fastest_growth = 1.8;
/// The most work that goes to a proof without stages.
constexpr Work direct_trial = 10'000 * turn;
/// A model is small with up to this many jobs times events of the longest.
constexpr int few_events = 500;
/// A search this short needs no bound but the proof's.
constexpr Work brief_search = 100 * turn;

/// For the least deviation, the first thread gives this many times as much to the proof under a budget as to
/// all else, for each thread that there is.
constexpr Work budget_proof_lead = 3;

/// What the threads work on together.
struct Team {
  explicit Team(SharedState& state)
      : shared(state),
        threads(std::max(1, state.settings.threads)),
        jobs(state.model.jobs().size()),
        bounds(state),
        proof(state, bounds, {0, jobs}, threads),
        direct(state, bounds, {0, jobs}, threads, false) {}

  /// Made when it is first asked for, since most searches are over before that.
  LazyTeam& lazy() {
    std::call_once(lazy_made, [&] { lazy_team.emplace(shared, threads); });
    return *lazy_team;
  }

  SharedState& shared;
  int threads;
  int jobs;
  SubsetBounds bounds;
  Proof proof;
  /// The same proof in one stage.
  Proof direct;
  std::once_flag lazy_made;
  std::optional<LazyTeam> lazy_team;
};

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

bool may_merge(const SharedState& shared) {
  const Settings& settings = shared.settings;
  return shared.aim == Aim::least_cost && settings.strategy == Strategy::tuned &&
         settings.techniques.merging && !settings.witness &&
         model::horizon(shared.model, shared.model.all_jobs()) <= model::time_ceiling;
}

/// One thread. Every choice rests on work counted, not on the clock.
class Worker {
 public:
  Worker(Team& team, int thread)
      : team_(team),
        shared_(team.shared),
        thread_(thread),
        seed_(shared_.settings.seed * 1024 + thread),
        groups_(shared_, team.bounds) {
    if (shared_.aim == Aim::least_deviation && thread == 0) {
      budget_proof_.emplace(shared_, team.bounds, seed_);
    }
  }

  void run(Work until = ~Work{0}) {
    const auto others = [&] {
      return constructed_ + learnt_ + improved_ + proved_ + bounded_ + directed_ + merged_;
    };
    while (others() + budgeted_ < until && !shared_.over()) {
      if (shared_.model.parts().has_ticks) {
        // The other engines do not know the order of events within an instant.
        work_lazily();
      } else if (budget_proof_ && !budget_proof_->spent() &&
                 budgeted_ <= budget_proof_lead * team_.threads * others()) {
        budgeted_ += budget_proof_->work(turn);
      } else if (shared_.has_schedule()) {
        construction_.reset();
        insertion_.reset();
        learner_.reset();
        optimise();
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
    const bool can_prove = !team_.direct.spent() || !team_.proof.spent();
    if (!can_prove || constructed_ <= 2 * progress_at_ + (directed_ + proved_) / 2) {
      constructed_ += insert();
    } else if (!team_.direct.spent() && (team_.proof.spent() || directed_ <= 4 * (turn + proved_))) {
      directed_ += std::max(turn / 8, team_.direct.work(thread_, turn / 2));
    } else {
      proved_ += std::max(turn / 8, team_.proof.work(thread_, turn));
    }
  }

  /// The work that the proof should take in all. Its stages grow dearer by about a constant factor for each
  /// job.
  [[nodiscard]] double proof_outlook() const {
    const int left = team_.proof.reached();
    const auto work = static_cast<double>(proved_ + turn);
    const double growth =
        std::min(fastest_growth, std::pow(work / turn, 1.0 / std::max(1, team_.jobs - left)));
    return team_.proof.spent() ? within_reach : work * std::pow(growth, left);
  }

  /// Under tardiness the additive bound does much of what the stages do, and one search of the whole is often
  /// far quicker. Nothing tells in advance which will be, so for a while both run.
  [[nodiscard]] bool tries_direct_proof() const {
    return shared_.model.is_regular() && shared_.settings.techniques.suffix_bounds && !team_.direct.spent() &&
           directed_ < direct_trial && 2 * directed_ < improved_ + proved_;
  }

  void work_lazily() {
    if (!lazy_) {
      lazy_.emplace(team_.lazy(), thread_, seed_);
    }
    const Work work = lazy_->work();
    merged_ += work > 0 ? work : turn;
    const Value bound = team_.lazy().groups.bound();
    is_merging_ahead_ =
        bound >= shared_.bound() && (!shared_.model.is_regular() || bound >= shared_.best() / 4 * 3);
  }

  /// Merging wins where the jobs fall into groups that seldom meet, as on a large network. After a trial it
  /// gets little effort, unless its bound is the best and, where it searches locally too, near the incumbent.
  [[nodiscard]] bool is_merging_due() const {
    const Work others = improved_ + proved_ + bounded_ + directed_;
    const bool is_promising = is_merging_ahead_ || merged_ < turn * team_.jobs;
    const Work promising_ratio = shared_.model.is_regular() ? 1 : 5;
    return may_merge_ && others > brief_search + (is_promising ? promising_ratio : 30) * merged_;
  }

  void optimise() {
    const double outlook = proof_outlook();
    const bool improving = improved_ < first_search * team_.jobs + gain_at_;
    const double proof_share = outlook >= within_reach                ? 0.02
                               : improving || outlook >= near_at_hand ? 0.35
                                                                      : 0.85;
    const double bound_share = outlook >= near_at_hand ? 0.1 : proved_ > brief_search ? 0.02 : 0;
    const auto share_of = [&](Work part) {
      return static_cast<double>(part) / static_cast<double>(1 + improved_ + proved_ + bounded_);
    };
    if (is_merging_due()) {
      work_lazily();
    } else if (tries_direct_proof()) {
      directed_ += std::max(turn / 8, team_.direct.work(thread_, turn));
    } else if (thread_ == 0 && share_of(bounded_) < bound_share) {
      bounded_ += groups_.work(turn);
    } else if (!team_.proof.spent() &&
               (!shared_.settings.techniques.local_search || share_of(proved_) < proof_share)) {
      proved_ += std::max(turn / 8, team_.proof.work(thread_, turn));
    } else {
      if (!improver_) {
        improver_.emplace(shared_, seed_);
      }
      const Value before = shared_.best();
      improved_ += improver_->work(turn / 2);
      gain_at_ = shared_.best() < before ? improved_ : gain_at_;
    }
  }

  Team& team_;
  SharedState& shared_;
  int thread_;
  std::uint64_t seed_;
  bool may_merge_ = may_merge(shared_);
  bool is_merging_ahead_ = false;
  Work work_to_state_ = work_to_state(shared_.model);
  std::optional<engine::Construction> construction_;
  std::optional<Insertion> insertion_;
  std::optional<Learner> learner_;
  std::optional<Improver> improver_;
  std::optional<BudgetProof> budget_proof_;
  std::optional<LazyWorker> lazy_;
  GroupBound groups_;
  Work constructed_ = 0;
  Work learnt_ = 0;
  Work improved_ = 0;
  Work proved_ = 0;
  Work directed_ = 0;
  Work bounded_ = 0;
  Work merged_ = 0;
  Work budgeted_ = 0;
  /// The work done when construction last got further, and when local search last found a better schedule.
  Work progress_at_ = 0;
  Work gain_at_ = 0;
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
