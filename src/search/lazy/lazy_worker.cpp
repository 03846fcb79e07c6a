#include "search/lazy/lazy_worker.hpp"

#include "engine/lazy/tune.hpp"

namespace meetpass::search {

LazyWorker::LazyWorker(LazyTeam& team, int thread, std::uint64_t seed)
    : team_(team), thread_(thread), seed_(seed), solver_(team.shared, team.claims, team.groups, seed) {}

Work LazyWorker::work() {
  SharedState& shared = team_.shared;
  if (static_cast<double>(proved_) < TUNE(PROOF, 0.5) * static_cast<double>(proved_ + searched_)) {
    if (const Work done = solver_.work(turn); done > 0) {
      proved_ += done;
      return done;
    }
  }
  Work done = 0;
  if (shared.has_schedule() && TUNE(ROLL, 1) != 0 && !(rolling_ && rolling_->spent())) {
    done = (rolling_ ? *rolling_ : rolling_.emplace(shared, team_.claims, seed_)).work();
  } else if (shared.has_schedule()) {
    insertion_.reset();
    done = (repair_ ? *repair_ : repair_.emplace(shared, team_.claims, team_.common, seed_)).work();
  } else {
    done = (insertion_ ? *insertion_ : insertion_.emplace(shared, team_.claims, seed_)).work();
  }
  searched_ += done;
  return done;
}

}  // namespace meetpass::search
