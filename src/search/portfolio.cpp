#include "search/portfolio.hpp"

#include <exception>
#include <thread>

#include "cp/tune.hpp"
#include "search/exact/fitting.hpp"
#include "search/exact/group_bound.hpp"
#include "search/exact/proof.hpp"
#include "search/local/construction.hpp"
#include "search/local/improver.hpp"

namespace meetpass::search {
namespace {

constexpr Work turn = 1'000'000;

class Portfolio {
 public:
  explicit Portfolio(Board& board) : board_(board), threads_(std::max(1, board.options.threads)) {}

  void run() {
    Member first(*this, 0);
    // Most small instances are done before a thread could be started.
    while (first.spent() < 5 * turn && first.step()) {
    }
    std::vector<std::exception_ptr> errors(threads_);
    const auto guarded = [&](int thread, const auto& work) {
      try {
        work();
      } catch (...) {
        errors[thread] = std::current_exception();
        board_.abandon();
      }
    };
    {
      std::vector<std::jthread> others;
      for (int thread = 1; thread < threads_ && !board_.over(); ++thread) {
        others.emplace_back([&, thread] { guarded(thread, [&] { Member(*this, thread).run(); }); });
      }
      guarded(0, [&] { first.run(); });
    }
    for (const std::exception_ptr& error : errors) {
      if (error) {
        std::rethrow_exception(error);
      }
    }
  }

 private:
  class Member {
   public:
    Member(Portfolio& team, int thread) : team_(team), board_(team.board_), thread_(thread) {}

    void run() {
      while (step()) {
      }
    }

    [[nodiscard]] Work spent() const { return fitted_ + local_ + proving_ + bounding_; }

    bool step() {
      if (board_.over()) {
        return false;
      }
      const Work base = TUNE(BASE, 1e5) * board_.instance.trains.size();
      if (!board_.has_timetable()) {
        if (local_ < TUNE(FIRSTBASE, 3e4) * board_.instance.trains.size() + fitted_ / 8 ||
            (fitting_ && fitting_->spent())) {
          search_locally();
        } else if (!fitting_) {
          fitting_.emplace(board_, board_.options.seed * 1024 + thread_);
        } else {
          fitted_ += fitting_->work(turn);
        }
      } else if (TUNE(ONLYLOCAL, 0) || local_ < base + TUNE(PERSIST, 2) * improved_at_ ||
                 local_ < TUNE(FLOOR, 0.1) * proving_) {
        search_locally();
      } else if (thread_ == 0 && bounding_ + 20 * turn < spent() / 10 && !(groups_ && groups_->spent())) {
        if (!groups_) {
          groups_.emplace(board_);
        }
        bounding_ += groups_->work(turn);
      } else if (Proof* proof = team_.proof(); proof != nullptr && !proof->exhausted()) {
        proving_ += std::max(turn / 4, proof->work(thread_, turn));
      } else {
        search_locally();
      }
      board_.report();
      return true;
    }

   private:
    void search_locally() {
      const Value before = board_.best();
      const std::uint64_t seed = board_.options.seed * 1024 + thread_;
      if (!board_.has_timetable()) {
        if (!construction_) {
          construction_.emplace(board_, board_.options.start, seed);
        }
        local_ += construction_->work(turn / 4);
      } else {
        if (!improver_) {
          construction_.reset();
          improver_.emplace(board_, seed);
        }
        local_ += improver_->work(turn);
      }
      if (board_.best() < before) {
        improved_at_ = local_;
      }
    }

    Portfolio& team_;
    Board& board_;
    int thread_;
    std::optional<Construction> construction_;
    std::optional<Improver> improver_;
    std::optional<GroupBound> groups_;
    std::optional<Fitting> fitting_;
    Work fitted_ = 0;
    Work local_ = 0;
    Work proving_ = 0;
    Work bounding_ = 0;
    Work improved_at_ = 0;
  };

  Proof* proof() {
    std::call_once(proof_made_, [&] {
      cp::Scope scope = cp::whole(board_.instance, board_.aim);
      scope.cutoff = board_.best();
      if (std::unique_ptr<Task> task = Task::make(board_, scope)) {
        proof_.emplace(board_, std::move(task), threads_);
      }
    });
    return proof_ ? &*proof_ : nullptr;
  }

  Board& board_;
  int threads_;
  std::once_flag proof_made_;
  std::optional<Proof> proof_;
};

}  // namespace

void run_portfolio(Board& board) {
  Portfolio(board).run();
}

}  // namespace meetpass::search
