#include "search/lazy/lazy_repair.hpp"

#include "engine/lazy/nearby.hpp"

namespace meetpass::search {
namespace {

using engine::lazy::Tick;

constexpr Work repair_effort = 20 * turn;
/// The sizes settle where this share of the searches finish.
constexpr double finished_share = 0.2;
constexpr double size_step = 0.04;
constexpr int most_yielding_jobs = 4;
/// How many repairs make the first job be somewhere sooner, and how many leave the orders after the period
/// open too.
constexpr int hurry_percent = 60;
constexpr int open_end_percent = 50;

/// Without this a search that follows the reference would seldom leave it. It picks a place in the period
/// where the first job is late, and demands that it make up some of that.
void hurry_first_job(engine::lazy::Scope& scope, Random& random) {
  const engine::lazy::Bookings& bookings = *scope.reference;
  const engine::lazy::Claims& claims = bookings.claims;
  std::vector<std::pair<model::JobEvent, Tick>> late;
  for (const engine::lazy::ClaimId id : claims.of(scope.jobs.front())) {
    const model::JobEvent end = claims[id].end;
    const Tick least =
        std::max(scope.from, claims.first_tick(claims.model.job(end.job).windows[end.event].min));
    if (!claims[id].presence && bookings.at(end) <= scope.until && bookings.at(end) > least) {
      late.emplace_back(end, bookings.at(end) - least);
    }
  }
  if (!late.empty()) {
    const auto [end, lateness] = random.pick(late);
    const auto gain = static_cast<Tick>(0.7 * random.fraction() * static_cast<double>(lateness));
    scope.deadline = {end, bookings.at(end) - 1 - gain};
  }
}

}  // namespace

Work LazyRepair::improve(CommonSchedule& common, BookedCopy& copy, Value leeway, Random& random) {
  const Work before = minimiser_.effort();
  Kind& kind = random.pick(kinds_);
  const auto jobs = static_cast<int>(kind.jobs + random.fraction());
  engine::lazy::Scope scope = draw_neighbourhood(copy.bookings, jobs, kind.length, random);
  scope.most_yielding = random.between(0, most_yielding_jobs);
  if (random.chance(hurry_percent)) {
    hurry_first_job(scope, random);
  }
  if (random.chance(open_end_percent)) {
    scope.until = engine::lazy::far_future;
  }
  const bool guides_first = random.chance(50);
  Value known = 0;
  for (const JobId job : scope.jobs) {
    known += copy.bookings.cost(job);
    if (guides_first || job != scope.jobs.front()) {
      scope.guide.push_back({job, copy.bookings.ticks(job)});
    }
  }
  minimiser_.begin(std::move(scope), known + leeway + 1);
  minimiser_.improve(repair_effort);
  if (minimiser_.has_solution()) {
    common.commit(copy, copy.changes_of(minimiser_.solution()), leeway);
  }
  kind.jobs *= 1 + size_step * ((minimiser_.is_exhausted() ? 1 : 0) - finished_share);
  kind.jobs = std::clamp<double>(kind.jobs, 1, copy.bookings.claims.model.jobs().size());
  return minimiser_.effort() - before + 20'000;
}

}  // namespace meetpass::search
