#include "search/portfolio.hpp"

#include <cmath>
#include <exception>
#include <thread>

#include "search/exact/fitting.hpp"
#include "search/exact/group_bound.hpp"
#include "search/local/construction.hpp"
#include "search/local/improver.hpp"

namespace meetpass::search {
namespace {

/// A thread looks up from its work about once a millisecond.
constexpr Work turn = 1'000'000;
/// What local search gets for each train before it has to show a gain.
constexpr Work first_search = 30'000;
/// The work that a proof may be expected to need, if it is to get most of the effort, or any large share of
/// it.
constexpr double near_at_hand = 1e11;
constexpr double within_reach = 1e13;
/// The most by which that work is taken to grow for each train added.
constexpr double fastest_growth = 1.8;
/// The most work that goes to a proof without stages.
constexpr Work direct_trial = 10'000 * turn;
/// An instance is small with up to this many trains times blocks.
constexpr std::ptrdiff_t few_legs = 250;
/// A run this short needs no bound but the proof's.
constexpr Work brief_run = 100 * turn;

/// What the threads work on together.
struct Team {
  explicit Team(Board& shared)
      : board(shared),
        threads(std::max(1, shared.options.threads)),
        trains(static_cast<int>(shared.instance.trains.size())),
        bounds(shared),
        proof(shared, bounds, {0, trains}, threads),
        direct(shared, bounds, {0, trains}, threads, false) {}

  Board& board;
  int threads;
  int trains;
  RunBounds bounds;
  Proof proof;
  Proof direct;
};

/// One thread. Every choice rests on work counted, not on the clock.
class Member {
 public:
  Member(Team& team, int thread)
      : team_(team),
        board_(team.board),
        thread_(thread),
        seed_(board_.options.seed * 1024 + thread),
        groups_(board_, team.bounds) {}

  void run(Work until = ~Work{0}) {
    while (constructed_ + fitted_ + improved_ + proved_ + bounded_ < until && !board_.over()) {
      if (board_.has_timetable()) {
        construction_.reset();
        fitting_.reset();
        optimise();
      } else {
        find_first();
      }
      board_.report();
    }
  }

 private:
  /// Construction is quick where there is room. Where it stalls, learning finds a timetable or the lack of
  /// one.
  void find_first() {
    const bool cannot_fit = fitting_ && fitting_->spent();
    // On a small instance, learning answers a check sooner than construction can stall.
    const bool learns_first = board_.aim == cp::Aim::any_timetable && !board_.options.start && fitted_ == 0 &&
                              team_.trains * std::ssize(board_.instance.blocks) <= few_legs;
    if (cannot_fit && bounded_ < constructed_ / 2) {
      bounded_ += groups_.work(turn);
    } else if (cannot_fit || (!learns_first && constructed_ <= 2 * headway_at_ + fitted_ / 8)) {
      if (!construction_) {
        construction_.emplace(board_, board_.options.start, seed_);
      }
      const std::size_t placed = construction_->most_placed();
      constructed_ += construction_->work(turn / 8);
      headway_at_ = construction_->most_placed() > placed ? constructed_ : headway_at_;
    } else if (!fitting_) {
      fitting_.emplace(board_, seed_);
    } else {
      fitted_ += fitting_->work(turn);
    }
  }

  /// The work that the proof should take in all. Its stages grow dearer by about a constant factor for each
  /// train.
  [[nodiscard]] double proof_outlook() const {
    const int left = team_.proof.reached();
    const auto work = static_cast<double>(proved_ + turn);
    const double growth =
        std::min(fastest_growth, std::pow(work / turn, 1.0 / std::max(1, team_.trains - left)));
    return team_.proof.spent() ? within_reach : work * std::pow(growth, left);
  }

  /// Under tardiness the additive bound does much of what the stages do, and one search of the whole is often
  /// far quicker. Nothing tells in advance which will be, so for a while both run.
  [[nodiscard]] bool tries_direct_proof() const {
    return board_.instance.objective == domain::Objective::tardiness && board_.techniques.suffix_bounds &&
           !team_.direct.spent() && directed_ < direct_trial && 2 * directed_ < improved_ + proved_;
  }

  void optimise() {
    const double outlook = proof_outlook();
    const bool improving = improved_ < first_search * team_.trains + gain_at_ * 3 / 2;
    const double proof_share = outlook >= within_reach                ? 0.02
                               : improving || outlook >= near_at_hand ? 0.35
                                                                      : 0.85;
    const double bound_share = outlook >= near_at_hand ? 0.1 : proved_ > brief_run ? 0.02 : 0;
    const auto share_of = [&](Work part) {
      return static_cast<double>(part) / static_cast<double>(1 + improved_ + proved_ + bounded_);
    };
    if (tries_direct_proof()) {
      directed_ += std::max(turn / 8, team_.direct.work(thread_, turn));
    } else if (thread_ == 0 && share_of(bounded_) < bound_share) {
      bounded_ += groups_.work(turn);
    } else if (!team_.proof.spent() && (!board_.techniques.local_search || share_of(proved_) < proof_share)) {
      proved_ += std::max(turn / 8, team_.proof.work(thread_, turn));
    } else {
      if (!improver_) {
        improver_.emplace(board_, seed_);
      }
      const Value before = board_.best();
      improved_ += improver_->work(turn / 2);
      gain_at_ = board_.best() < before ? improved_ : gain_at_;
    }
  }

  Team& team_;
  Board& board_;
  int thread_;
  std::uint64_t seed_;
  std::optional<Construction> construction_;
  std::optional<Fitting> fitting_;
  std::optional<Improver> improver_;
  GroupBound groups_;
  Work constructed_ = 0;
  Work fitted_ = 0;
  Work improved_ = 0;
  Work proved_ = 0;
  Work directed_ = 0;
  Work bounded_ = 0;
  /// The work done when construction last got further, and when local search last found a better timetable.
  Work headway_at_ = 0;
  Work gain_at_ = 0;
};

}  // namespace

void run_portfolio(Board& board) {
  Team team(board);
  Member first(team, 0);
  // Many instances are done before a thread could be started.
  first.run(3 * turn);
  std::vector<std::exception_ptr> errors(team.threads);
  const auto guarded = [&](int thread) {
    try {
      if (thread == 0) {
        first.run();
      } else {
        Member(team, thread).run();
      }
    } catch (...) {
      errors[thread] = std::current_exception();
      board.abandon();
    }
  };
  {
    std::vector<std::jthread> others;
    for (int thread = 1; thread < team.threads && !board.over(); ++thread) {
      others.emplace_back(guarded, thread);
    }
    guarded(0);
  }
  for (const std::exception_ptr& error : errors) {
    if (error) {
      std::rethrow_exception(error);
    }
  }
}

}  // namespace meetpass::search
