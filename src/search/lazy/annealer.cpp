#include "search/lazy/annealer.hpp"

#include <cmath>

#include "engine/lazy/nearby.hpp"
#include "engine/local/leeway.hpp"

namespace meetpass::search {
namespace {

/// The first cycle's length, for each event.
constexpr Work first_cycle_length = 400'000;
/// A cycle cools from this share of a typical loss, by this factor. The first is nearly a descent, since it
/// starts from a schedule that is easy to improve.
constexpr double opening_heat = 0.05;
constexpr double usual_heat = 1.5;
constexpr double cooling_factor = 0.03;
/// The share of the work that goes to the lazy search, where there is a router.
constexpr double search_share = 0.8;
constexpr int most_rerouted = 4;

/// What it costs to be late by as long as a longish task holds its resource.
double typical_loss(const engine::lazy::Bookings& bookings) {
  const engine::lazy::Claims& claims = bookings.claims;
  std::vector<engine::lazy::Tick> holds;
  for (engine::lazy::ResourceId resource(0); resource.value() < claims.resources(); ++resource) {
    for (const engine::lazy::Booking& booking : bookings.on(resource)) {
      holds.push_back(std::min(booking.until - booking.from, claims.first_tick(model::time_ceiling)) >>
                      claims.shift);
    }
  }
  std::ranges::sort(holds);
  Value weights = 0;
  for (const model::Job& job : claims.model.jobs()) {
    weights += job.costs.empty() ? 0 : job.costs.front().weight;
  }
  return static_cast<double>(weights) / claims.model.jobs().size() *
         static_cast<double>(holds.empty() ? 1 : 1 + holds[holds.size() * 3 / 4]);
}

}  // namespace

Cycles Annealer::cycles_for(const model::Model& model) {
  Work length = 0;
  for (const model::Job& job : model.jobs()) {
    length += first_cycle_length * job.windows.size();
  }
  return {length, 1.5};
}

Annealer::Annealer(SharedState& shared, const engine::lazy::Claims& claims, CommonSchedule& common,
                   std::uint64_t seed)
    : shared_(shared), common_(common), copy_(claims), repair_(shared, claims), random_(seed) {
  if (std::ranges::none_of(shared.model.jobs(), [](const model::Job& job) { return job.steps.empty(); })) {
    router_.emplace(claims);
  }
  common_.refresh(copy_);
  typical_loss_ = typical_loss(copy_.bookings);
}

double Annealer::temperature(Season season) const {
  const double heat =
      (season.cycle == 0 ? opening_heat : usual_heat) * std::min(typical_loss_, 2 * shared_.mean_cost());
  return heat * std::pow(cooling_factor, season.phase);
}

/// Takes out a few jobs that are in each other's way, and puts each back on its cheapest way. No job yields,
/// but a move takes a hundredth of the time of a repair.
Work Annealer::reroute(Value leeway) {
  const Work before = router_->work();
  const int jobs = random_.between(1, most_rerouted);
  const double length = 0.6 * std::pow(1.0 / 16, random_.fraction());
  engine::lazy::Scope scope = draw_neighbourhood(copy_.bookings, jobs, length, random_);
  Value left = leeway;
  for (const JobId job : scope.jobs) {
    left += copy_.bookings.cost(job);
  }
  random_.shuffle(scope.jobs);
  router_->begin(copy_.bookings, scope.jobs, std::max<engine::lazy::Tick>(0, scope.from), scope.until);
  const bool is_planned = std::ranges::all_of(scope.jobs, [&](JobId job) {
    const std::optional<Value> cost = router_->plan(job, left, random_);
    left -= cost.value_or(0);
    return cost.has_value();
  });
  const bool is_made = is_planned && common_.commit(copy_, copy_.changes_of(router_->moves()), leeway);
  return router_->work() - before + scope.jobs.size() * (is_made ? 20'000 : 5000);
}

Work Annealer::work() {
  const Value leeway = engine::draw_leeway(temperature(common_.refresh(copy_)), random_);
  const bool is_reroute =
      router_ && static_cast<double>(repaired_) > search_share * static_cast<double>(repaired_ + rerouted_);
  const Work done = is_reroute ? reroute(leeway) : repair_.improve(common_, copy_, leeway, random_);
  (is_reroute ? rerouted_ : repaired_) += done;
  common_.count(done);
  return done;
}

}  // namespace meetpass::search
