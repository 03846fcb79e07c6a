#include "search/portfolio.hpp"

#include <cmath>
#include <exception>
#include <thread>

#include "cp/tune.hpp"
#include "search/exact/fitting.hpp"
#include "search/exact/group_bound.hpp"
#include "search/local/construction.hpp"
#include "search/local/improver.hpp"

namespace meetpass::search {
namespace {

/// A thread looks up from its work about once a millisecond.
constexpr Work turn = 1'000'000;

/// What the threads work on together.
struct Team {
  explicit Team(Board& shared)
      : board(shared),
        threads(std::max(1, shared.options.threads)),
        trains(static_cast<int>(shared.instance.trains.size())),
        bounds(shared),
        proof(shared, bounds, {0, trains}, threads) {}

  Board& board;
  int threads;
  int trains;
  RunBounds bounds;
  Proof proof;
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
    if (cannot_fit && bounded_ < constructed_ / 2) {
      bounded_ += groups_.work(turn);
    } else if (cannot_fit || constructed_ <= 2 * headway_at_ + fitted_ / 8) {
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

  /// The share of effort that the proof deserves. Its stages grow dearer by a factor for each train added, so
  /// one that has far to go after much work will not finish.
  [[nodiscard]] double proof_share() const {
    const double outlook =
        static_cast<double>(proved_) * std::pow(TUNE(GROWTH, 1.6), std::min(60, team_.proof.reached()));
    if (team_.proof.spent()) {
      return 0;
    }
    return outlook < TUNE(HOPE, 3e11) ? TUNE(PSHARE, 0.9) : 0.02;
  }

  void optimise() {
    const double share = proof_share();
    const double total = static_cast<double>(improved_ + proved_ + bounded_);
    const bool improving = improved_ < TUNE(BASE, 3e4) * team_.trains + TUNE(PERSIST, 1.5) * gain_at_;
    const bool may_improve = board_.techniques.local_search || team_.proof.spent();
    if (!may_improve ||
        (static_cast<double>(proved_) < (improving ? std::min(share, TUNE(ISHARE, 0.3)) : share) * total)) {
      proved_ += std::max(turn / 8, team_.proof.work(thread_, turn));
    } else if (thread_ == 0 && share < 0.5 && static_cast<double>(bounded_) < 0.1 * total) {
      bounded_ += groups_.work(turn);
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
