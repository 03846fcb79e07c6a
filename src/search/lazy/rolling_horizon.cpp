#include "search/lazy/rolling_horizon.hpp"

#include <cstdio>
#include "engine/lazy/tune.hpp"

namespace meetpass::search {

using engine::lazy::Tick;

RollingHorizon::RollingHorizon(SharedState& shared, const engine::lazy::Claims& claims, std::uint64_t seed)
    : shared_(shared), planned_(claims), searcher_(shared, claims, seed) {
  double length = 0;
  for (const JobId job : shared.model.jobs().ids()) {
    model::Range held{model::time_ceiling, 0};
    for (const engine::lazy::ClaimId id : claims.of(job)) {
      const auto& windows = shared.model.job(job).windows;
      held = {std::min(held.min, windows[claims[id].start.event].min), std::max(held.max, windows[claims[id].end.event].min)};
    }
    opens_.add(claims.first_tick(held.empty() ? 0 : held.min));
    length += std::max(0, held.max - held.min);
  }
  step_ = claims.first_tick(1 + static_cast<Tick>(TUNE(HSTEP, 0.03) * length / opens_.size()));
  reach_ = TUNE(HREACH, 4) * step_;
  horizon_ = std::ranges::min(opens_) + step_;
}

engine::lazy::Scope RollingHorizon::scope() const {
  engine::lazy::Scope scope;
  scope.reference = &planned_;
  scope.from = horizon_ - reach_;
  scope.horizon = horizon_;
  for (const JobId job : opens_.ids()) {
    if (planned_.has(job) ? std::ranges::max(planned_.ticks(job)) >= scope.from : opens_[job] <= horizon_) {
      scope.jobs.push_back(job);
      scope.guide.push_back({job, planned_.ticks(job)});
    }
  }
  return scope;
}

Work RollingHorizon::work() {
  const Work before = searcher_.effort();
  searcher_.begin(scope(), no_cutoff);
  searcher_.improve(TUNE(HEFFORT, 30) * turn);
  if (TUNE(LOG, 0) > 2) std::fprintf(stderr, "horizon %ld reach %ld done %d cost %ld\n", horizon_ >> 22, reach_ >> 22, searcher_.is_exhausted(), planned_.cost());
  if (!searcher_.has_solution()) {
    is_spent_ = reach_ > horizon_;
    reach_ *= 2;
    return searcher_.effort() - before;
  }
  for (const engine::lazy::Move& move : searcher_.search().solution()) {
    planned_.apply(move);
  }
  is_spent_ = true;
  for (const JobId job : opens_.ids()) {
    is_spent_ = is_spent_ && planned_.has(job) && std::ranges::max(planned_.ticks(job)) <= horizon_;
  }
  if (is_spent_) {
    if (TUNE(LOG, 0) > 0) std::fprintf(stderr, "rolled to %ld at %.1f\n", planned_.cost(), clock() * 1e-6);
    shared_.offer(planned_.schedule());
    if (TUNE(HONLY, 0) > 0) shared_.abandon();
  }
  horizon_ += step_;
  reach_ = TUNE(HREACH, 4) * step_;
  return searcher_.effort() - before + 10'000;
}

}  // namespace meetpass::search
