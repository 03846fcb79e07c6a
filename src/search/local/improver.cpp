#include "search/local/improver.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "engine/local/fits.hpp"
#include "engine/local/leeway.hpp"
#include "engine/local/neighbours.hpp"
#include "engine/local/turn_out.hpp"

namespace meetpass::search {
namespace {

/// The first cycle's length, for each job, and how much longer each is than the one before.
constexpr Work first_cycle = 300'000;
constexpr double cycle_growth = 1.3;
/// The temperature is a share of a job's mean cost. It falls in a straight line from the first of these, and
/// a short flash of the second, on top of that, melts the knots that construction has left.
constexpr double first_heat = 0.6;
constexpr double flash_heat = 0.55;
/// Of the work on repairs and rerouting, the share of the repairs. It is lower for the first few turns for
/// each job, while there is much for rerouting to gain.
constexpr double repair_share = 0.92;
constexpr double early_repair_share = 0.5;
constexpr Work early_work = 2 * turn;
/// How many repairs begin with a kick.
constexpr int kick_percent = 80;
/// The cycles before this one are too short for ripples.
constexpr int first_rippling_cycle = 10;
/// The ripples' share of the work, and the share of a cycle in which they run. The repairs then finish alone.
constexpr double ripple_share = 0.55;
constexpr double ripple_phase = 0.92;
/// Ripples bring heat of their own, so the other moves get only this much of theirs.
constexpr double heat_beside_ripples = 0.4;
/// The threads' parts move on by one job for this much work. While ripples run they move slower, by one job
/// for this much work in each part, since a thread then holds its whole part for a while.
constexpr Work part_shift = 2 * turn;
constexpr Work rippling_part_shift = 12 * turn;

}  // namespace

void Improver::Copy::set(JobId job, const model::Times& times) {
  schedule.set(job, times);
}

bool Improver::Copy::has_room_for(JobId job) const {
  return engine::fits(schedule, job);
}

Cycles Improver::cycles_for(const model::Model& model) {
  return {first_cycle * model.jobs().size(), cycle_growth};
}

Improver::Improver(SharedState& shared, CommonSchedule& common, Part part, std::uint64_t seed)
    : shared_(shared),
      rippler_(shared, part.order),
      own_(rippler_.suits() && rippler_.most_parts() == 1 && part.count > 1
               ? std::make_optional<CommonSchedule>(shared, cycles_for(shared.model))
               : std::nullopt),
      common_(own_ ? *own_ : common),
      part_(own_ ? Part{part.order} : part),
      layout_(shared.layout()),
      copy_(shared.model),
      router_(layout_),
      repair_(shared),
      random_(seed) {}

void Improver::end_at_deadline(bool is_wanted) {
  if (part_.index == 0) {
    common_.end_at_deadline(is_wanted);
  }
}

bool Improver::is_early() const {
  return common_.done() < early_work * part_.order.size();
}

bool Improver::has_ripples(Season season) const {
  return rippler_.suits() && !is_early() && (season.is_last || season.cycle >= first_rippling_cycle);
}

/// A deep valley takes more heat to leave, so of every three cycles one is twice as hot, and one four times.
double Improver::temperature(Season season) const {
  const double left = 1 - season.phase;
  return shared_.mean_cost() * (season.is_last ? 1 : 1 << season.cycle % 3) *
         (has_ripples(season) ? heat_beside_ripples : 1) *
         (first_heat * left + flash_heat * std::pow(left, 8));
}

/// With more threads than the jobs have parts for, the stretches overlap, and the first to finish counts.
Stretch Improver::ripple_stretch() const {
  const std::size_t jobs = part_.order.size();
  const int parts = std::min(part_.count, rippler_.most_parts());
  return {parts == 1 ? 0 : common_.done() / (rippling_part_shift * parts) + jobs * part_.index / parts,
          jobs / parts};
}

/// A move reaches some way from its seed, and must keep clear of the jobs that another thread's ripples have.
Stretch Improver::seed_stretch(bool is_rippling) const {
  const std::size_t jobs = part_.order.size();
  if (!is_rippling || part_.count == 1) {
    return {common_.done() / part_shift + jobs * part_.index / part_.count, (jobs - 1) / part_.count + 1};
  }
  const Stretch whole = ripple_stretch();
  return {whole.first + rippler_.overlap() / 2, whole.count - 2 * rippler_.overlap()};
}

/// Takes out a few jobs that are in each other's way, and puts each back on its cheapest times.
Proposal Improver::reroute(JobId seed, Value leeway) {
  engine::PartialSchedule& current = copy_.schedule;
  const Work before = router_.work();
  std::vector<JobId> jobs =
      grow_group(layout_, current, {seed}, random_.between(1, 4), layout_.typical_length(), random_);
  std::erase_if(jobs, [&](JobId job) { return !layout_.is_routable(job); });
  const Value limit = current.cost() + leeway;
  random_.shuffle(jobs);
  engine::TurnedOut old;
  for (const JobId job : jobs) {
    std::ranges::move(engine::turn_out(layout_, current, job), std::back_inserter(old));
  }
  const bool all_placed = std::ranges::all_of(jobs, [&](JobId job) {
    return current.has(job) || router_.place(current, job, limit - current.cost(), random_);
  });
  Proposal proposal{.work = router_.work() - before + 2000 * std::max<std::size_t>(1, jobs.size())};
  for (const auto& [job, times] : old) {
    if (all_placed && current.schedule()[job] != times) {
      proposal.changes.emplace_back(job, current.schedule()[job]);
    }
    copy_.set(job, times);
  }
  return proposal;
}

Work Improver::repair_or_reroute(Season season, bool is_rippling) {
  const Value leeway = engine::draw_leeway(temperature(season), random_);
  const double share = is_early() ? early_repair_share : repair_share;
  const bool is_repair = shared_.settings.strategy == Strategy::intervals || repairs_owed_ > 0;
  const Stretch stretch = seed_stretch(is_rippling);
  const JobId seed = engine::dearer_of_two(copy_.schedule, [&] {
    return part_.order[(stretch.first + random_.below(stretch.count)) % part_.order.size()];
  });
  const Proposal proposal =
      is_repair
          ? repair_.propose(copy_.schedule, seed, random_.chance(kick_percent) ? 1 + leeway : 0, random_)
          : reroute(seed, leeway);
  if (!proposal.changes.empty()) {
    common_.commit(copy_, proposal.changes, leeway);
  }
  repairs_owed_ += (share - (is_repair ? 1 : 0)) * static_cast<double>(proposal.work);
  return proposal.work;
}

Work Improver::ripple(Season season) {
  const Proposal proposal =
      rippler_.propose(copy_.schedule, ripple_stretch(), 1 - season.phase / ripple_phase, random_);
  common_.commit(copy_, proposal.changes, no_cutoff);
  return proposal.work;
}

Work Improver::work(Work budget) {
  Work done = 0;
  while (done < budget && !shared_.over()) {
    const Season season = common_.refresh(copy_);
    const bool is_rippling = has_ripples(season) && season.phase < ripple_phase;
    const bool is_ripple = is_rippling && ripples_owed_ >= 0;
    const Work work = is_ripple ? ripple(season) : repair_or_reroute(season, is_rippling);
    if (is_rippling) {
      ripples_owed_ += (ripple_share - (is_ripple ? 1 : 0)) * static_cast<double>(work);
    }
    common_.count(work);
    done += work;
  }
  return done;
}

}  // namespace meetpass::search
