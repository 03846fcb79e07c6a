#include "search/lazy/lazy_insertion.hpp"

#include <cstdio>
#include "engine/lazy/tune.hpp"

namespace meetpass::search {
namespace {

/// What the first attempt at a job may take, for each of its events.
constexpr Work first_attempt = 200'000;

}  // namespace

LazyInsertion::LazyInsertion(SharedState& shared, const engine::lazy::Claims& claims, std::uint64_t seed)
    : shared_(shared), placed_(claims), searcher_(shared, claims, seed) {
  IndexedVector<JobId, std::pair<model::Time, model::Time>> first_use;
  for (const JobId job : shared.model.jobs().ids()) {
    model::Range first{model::unbounded, model::unbounded};
    for (const engine::lazy::ClaimId id : claims.of(job)) {
      const model::Range window = shared.model.job(job).windows[claims[id].start.event];
      first = {std::min(first.min, window.min), std::min(first.max, window.max)};
    }
    first_use.add({first.max, first.min});
    if (shared.settings.start && !(*shared.settings.start)[job].empty()) {
      placed_.apply({job, claims.ticks_of(job, (*shared.settings.start)[job])});
    } else {
      waiting_.push_back(job);
    }
  }
  std::ranges::stable_sort(waiting_, std::greater(), [&](JobId job) { return first_use[job]; });
}

void LazyInsertion::begin_attempt() {
  if (moving_.empty()) {
    attempts_ = 0;
    moving_ = {waiting_.back()};
    allowed_ = first_attempt * shared_.model.job(waiting_.back()).windows.size();
  } else if (++attempts_ > 1) {
    const std::vector<JobId> met = searcher_.search().met();
    const std::size_t more = std::min(met.size(), moving_.size());
    moving_.insert(moving_.end(), met.begin(), met.begin() + static_cast<std::ptrdiff_t>(more));
    allowed_ = std::min(2 * allowed_, Work{1} << 50);
  }
  used_ = 0;
  engine::lazy::Scope scope{moving_};
  scope.reference = &placed_;
  scope.most_yielding = attempts_ == 0 ? TUNE(IYIELD, 0) : shared_.model.jobs().size();
  if (TUNE(LOG, 0) > 2) std::fprintf(stderr, "insert %zu attempt %d moving %zu effort %lu cost %ld\n", waiting_.size(), attempts_, moving_.size(), searcher_.effort() / 1000000, placed_.cost());
  for (const JobId job : moving_) {
    scope.guide.push_back({job, placed_.ticks(job)});
  }
  searcher_.begin(std::move(scope), no_cutoff);
}

Work LazyInsertion::work() {
  const Work before = searcher_.effort();
  if (waiting_.empty()) {
    shared_.offer(placed_.schedule());
    return turn;
  }
  if (moving_.empty() || used_ >= allowed_ || searcher_.is_exhausted()) {
    begin_attempt();
  }
  const bool is_found = searcher_.find_next(turn);
  used_ += searcher_.effort() - before;
  if (is_found) {
    if (shared_.aim != Aim::any_schedule) {
      searcher_.improve(TUNE(IEFFORT, 3) * used_);
    }
    for (const engine::lazy::Move& move : searcher_.search().solution()) {
      placed_.apply(move);
    }
    waiting_.pop_back();
    moving_.clear();
  }
  return searcher_.effort() - before + 1000;
}

}  // namespace meetpass::search
