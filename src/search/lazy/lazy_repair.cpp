#include "search/lazy/lazy_repair.hpp"

#include <cmath>
#include <cstdio>

#include "engine/lazy/nearby.hpp"
#include "engine/lazy/tune.hpp"

namespace meetpass::search {

using engine::lazy::Tick;

LazyRepair::LazyRepair(SharedState& shared, const engine::lazy::Claims& claims, CommonSchedule& common,
                       std::uint64_t seed)
    : shared_(shared), common_(common), copy_(claims), searcher_(shared, claims, seed), random_(seed) {}

LazyRepair::~LazyRepair() {
  for (const Kind& k : kinds_) {
    if (TUNE(LOG, 0) != 0)
      std::fprintf(stderr, "  share %.2f jobs %.1f tried %ld done %ld wins %ld gained %ld work %.1f\n",
                   k.share, k.jobs, k.tried, k.done, k.wins, k.gained, k.work * 1e-9);
  }
}

/// The dearer a job, the likelier it is.
JobId LazyRepair::pick_job() {
  const int jobs = shared_.model.jobs().size();
  const JobId one(random_.below(jobs));
  const JobId other(random_.below(jobs));
  return copy_.bookings.cost(one) >= copy_.bookings.cost(other) ? one : other;
}

engine::lazy::Scope LazyRepair::draw_scope(const Kind& kind) {
  const engine::lazy::Bookings& bookings = copy_.bookings;
  const JobId seed = pick_job();
  std::vector<Tick> moments;
  for (const engine::lazy::ClaimId id : bookings.claims.of(seed)) {
    if (bookings.booking_of(id)) {
      moments.push_back(bookings.at(bookings.claims[id].end));
    }
  }
  engine::lazy::Scope scope;
  if (!moments.empty()) {
    const auto [first, last] = std::ranges::minmax(moments);
    const Tick middle = random_.pick(moments);
    const auto half = static_cast<Tick>(kind.share / 2 * static_cast<double>(last - first));
    scope.from = middle - half;
    scope.until = middle + half;
  }
  const auto count = static_cast<int>(kind.jobs + random_.fraction());
  scope.jobs = gather_near(bookings, seed, count, scope.from, scope.until, random_);
  if (kind.share > 1) {
    scope.from = 0;
    scope.until = engine::lazy::far_future;
  }
  scope.reference = &bookings;
  scope.most_yielding = random_.between(0, TUNE(YIELD, 8));
  return scope;
}

Work LazyRepair::work() {
  const Work before = searcher_.effort();
  common_.refresh(copy_);
  Kind& kind = TUNE(KIND, -1) >= 0 ? kinds_[TUNE(KIND, -1)] : random_.pick(kinds_);
  engine::lazy::Scope scope = draw_scope(kind);
  Value known = 0;
  for (const JobId job : scope.jobs) {
    known += copy_.bookings.cost(job);
  }
  const double mean = static_cast<double>(shared_.best()) / shared_.model.jobs().size();
  const auto leeway = static_cast<Value>(-TUNE(HEAT, 0) * mean * std::log(random_.fraction()));
  searcher_.begin(std::move(scope), known + leeway + 1);
  searcher_.improve(TUNE(EFFORT, 5) * turn);
  const Value cost = copy_.bookings.cost();
  if (searcher_.has_solution()) {
    common_.commit(copy_, searcher_.search().solution(), leeway);
  }
  kind.jobs *= searcher_.is_exhausted() ? 1 + 0.04 * (1 - TUNE(DONE, 0.5)) : 1 - 0.04 * TUNE(DONE, 0.5);
  kind.jobs = std::clamp<double>(kind.jobs, 1, shared_.model.jobs().size());
  ++kind.tried;
  kind.done += searcher_.is_exhausted();
  kind.wins += copy_.bookings.cost() < cost;
  kind.gained += cost - copy_.bookings.cost();
  kind.work += searcher_.effort() - before;
  return searcher_.effort() - before + 20'000;
}

}  // namespace meetpass::search
