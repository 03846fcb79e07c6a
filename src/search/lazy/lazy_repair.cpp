#include "search/lazy/lazy_repair.hpp"

#include <cmath>
#include <cstdio>

#include "engine/lazy/nearby.hpp"
#include "engine/lazy/tune.hpp"

namespace meetpass::search {

using engine::lazy::Tick;

LazyRepair::LazyRepair(SharedState& shared, const engine::lazy::Claims& claims, CommonSchedule& common,
                       std::uint64_t seed)
    : shared_(shared), common_(common), copy_(claims), searcher_(shared, claims, seed), random_(seed), router_(claims, model::the_graphs), cycle_length_(TUNE(CYCLE, 3) * 1e9) {}

LazyRepair::~LazyRepair() {
  if (TUNE(LOG, 0) != 0) std::fprintf(stderr, "  reroutes %ld planned %ld accepted %ld work %.1f\n", tried_, planned_, accepted_, rerouted_ * 1e-9);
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

Value LazyRepair::draw_leeway() {
  const double phase = static_cast<double>(repaired_ + rerouted_ - cycle_begin_) / static_cast<double>(cycle_length_);
  const double mean = static_cast<double>(shared_.best()) / shared_.model.jobs().size();
  return static_cast<Value>(-TUNE(HEAT, 0.5) * mean * std::pow(TUNE(COOL, 0.05), phase) * std::log(random_.fraction()));
}

Work LazyRepair::reroute() {
  const Work before = router_.work();
  Kind kind{TUNE(RSHARE, 0.3) * std::pow(TUNE(RSPREAD, 4), 2 * random_.fraction() - 1), static_cast<double>(random_.between(1, TUNE(RJOBS, 5)))};
  engine::lazy::Scope scope = draw_scope(kind);
  const Value leeway = draw_leeway();
  Value left = leeway;
  for (const JobId job : scope.jobs) {
    left += copy_.bookings.cost(job) - 0;
  }
  if (random_.chance(TUNE(RSHUF, 100))) {
    random_.shuffle(scope.jobs);
  }
  router_.begin(copy_.bookings, scope.jobs, std::max<Tick>(0, scope.from), scope.until);
  ++tried_;
  Work work = 3000 * scope.jobs.size();
  if (std::ranges::all_of(scope.jobs, [&](JobId job) {
        left += 0;
        const std::optional<Value> cost = router_.plan(job, left, random_);
        left -= cost.value_or(0);
        return cost.has_value();
      })) {
    ++planned_;
    work += 3000 * scope.jobs.size();
    if (common_.commit(copy_, router_.moves(), leeway)) {
      ++accepted_;
      work += 15000 * scope.jobs.size();
    }
  }
  return router_.work() - before + work;
}

Work LazyRepair::work() {
  const bool is_over = repaired_ + rerouted_ - cycle_begin_ >= cycle_length_;
  if (is_over) {
    if (TUNE(LOG, 0) != 0) std::fprintf(stderr, "  cycle ends at %.1f cpu: %ld best %ld\n", clock() * 1e-6, copy_.bookings.cost(), shared_.best());
    cycle_begin_ = repaired_ + rerouted_;
    cycle_length_ *= 2;
  }
  common_.refresh(copy_, is_over);
  const bool is_repair = static_cast<double>(repaired_) < TUNE(REPAIR, 0.0) * static_cast<double>(repaired_ + rerouted_);
  const Work done = is_repair ? repair() : reroute();
  (is_repair ? repaired_ : rerouted_) += done;
  return done;
}

Work LazyRepair::repair() {
  const Work before = searcher_.effort();
  Kind& kind = TUNE(KIND, -1) >= 0 ? kinds_[TUNE(KIND, -1)] : random_.pick(kinds_);
  engine::lazy::Scope scope = draw_scope(kind);
  Value known = 0;
  for (const JobId job : scope.jobs) {
    known += copy_.bookings.cost(job);
  }
  const Value leeway = TUNE(RHEAT, 1) * draw_leeway();
  const engine::lazy::Bookings& bookings = copy_.bookings;
  if (random_.chance(TUNE(KICK, 0))) {
    std::vector<std::pair<model::JobEvent, Tick>> late;
    for (const engine::lazy::ClaimId id : bookings.claims.of(scope.jobs.front())) {
      const model::JobEvent end = bookings.claims[id].end;
      const Tick least = std::max(scope.from, bookings.claims.first_tick(shared_.model.job(end.job).windows[end.event].min));
      if (!bookings.claims[id].presence && bookings.at(end) <= scope.until && bookings.at(end) > least) {
        late.emplace_back(end, bookings.at(end) - least);
      }
    }
    if (!late.empty()) {
      const auto [end, lateness] = random_.pick(late);
      scope.deadline = {end, bookings.at(end) - 1 - static_cast<Tick>(TUNE(KICKBY, 0.7) * random_.fraction() * static_cast<double>(lateness))};
    }
  }
  if (random_.chance(TUNE(GUIDE, 0))) {
    for (const JobId job : std::span(scope.jobs).subspan(random_.chance(TUNE(GSEED, 50)) ? 0 : 1)) {
      scope.guide.push_back({job, bookings.ticks(job)});
    }
  }
  if (random_.chance(TUNE(OPEN, 0))) {
    scope.until = engine::lazy::far_future;
  }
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
