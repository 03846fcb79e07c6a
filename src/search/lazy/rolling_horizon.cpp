#include "search/lazy/rolling_horizon.hpp"

namespace meetpass::search {

namespace {

using engine::lazy::Tick;

/// The horizon moves on by this share of the time that a job takes.
constexpr double step_share = 0.03;
constexpr Work period_effort = 30 * turn;

}  // namespace

RollingHorizon::RollingHorizon(SharedState& shared, const engine::lazy::Claims& claims, int thread)
    : shared_(shared),
      planned_(claims),
      minimiser_(shared, claims),
      steps_in_reach_(10 + 4 * (thread % 2) - thread / 2 % 6) {
  double length = 0;
  for (const JobId job : shared.model.jobs().ids()) {
    model::Range held{model::time_ceiling, 0};
    for (const engine::lazy::ClaimId id : claims.of(job)) {
      const auto& windows = shared.model.job(job).windows;
      held = {std::min(held.min, windows[claims[id].start.event].min),
              std::max(held.max, windows[claims[id].end.event].min)};
    }
    opens_.add(claims.first_tick(held.empty() ? 0 : held.min));
    length += std::max(0, held.max - held.min);
  }
  step_ = claims.first_tick(1 + static_cast<Tick>(step_share * length / opens_.size()));
  reach_ = steps_in_reach_ * step_;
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
  const Work before = minimiser_.effort();
  minimiser_.begin(scope(), no_cutoff);
  minimiser_.improve(period_effort);
  if (!minimiser_.has_solution()) {
    is_spent_ = !minimiser_.is_exhausted() || reach_ > horizon_;
    reach_ *= 2;
    return minimiser_.effort() - before + 10'000;
  }
  for (const engine::lazy::Move& move : minimiser_.solution()) {
    planned_.apply(move);
  }
  is_spent_ = true;
  for (const JobId job : opens_.ids()) {
    is_spent_ = is_spent_ && planned_.has(job) && std::ranges::max(planned_.ticks(job)) <= horizon_;
  }
  if (is_spent_) {
    shared_.offer(planned_.schedule());
  }
  is_spent_ = is_spent_ || planned_.cost() >= shared_.best();
  horizon_ += step_;
  reach_ = steps_in_reach_ * step_;
  return minimiser_.effort() - before + 10'000;
}

}  // namespace meetpass::search
