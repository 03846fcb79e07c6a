#include "search/local/improver.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "engine/local/fits.hpp"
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
/// The share of the work that goes to exact repairs. It is lower for the first few turns for each job, while
/// there is much for rerouting to gain.
constexpr double repair_share = 0.95;
constexpr double early_repair_share = 0.5;
constexpr Work early_work = 2 * turn;
/// How many repairs begin with a kick.
constexpr int kick_percent = 80;
/// The threads' parts move on by one job for this much work.
constexpr Work part_shift = 2 * turn;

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
      common_(common),
      part_(part),
      layout_(shared.layout()),
      copy_(shared.model),
      router_(layout_),
      repair_(shared),
      random_(seed) {}

/// The dearer of two jobs of this thread's part.
JobId Improver::pick_seed() {
  const std::size_t jobs = part_.order.size();
  const std::size_t first = common_.done() / part_shift + jobs * part_.index / part_.count;
  const auto draw = [&] {
    return part_.order[(first + random_.below(static_cast<int>(jobs - 1) / part_.count + 1)) % jobs];
  };
  const JobId one = draw();
  const JobId other = draw();
  return copy_.schedule.cost(other) > copy_.schedule.cost(one) ? other : one;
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

/// A deep valley takes more heat to leave, so of every three cycles one is twice as hot, and one four times.
double Improver::temperature(Season season) const {
  const double mean_cost = static_cast<double>(shared_.best()) / shared_.model.jobs().size();
  const double left = 1 - season.phase;
  return mean_cost * (season.is_last ? 1 : 1 << season.cycle % 3) *
         (first_heat * left + flash_heat * std::pow(left, 8));
}

Work Improver::work(Work budget) {
  Work done = 0;
  while (done < budget && !shared_.over()) {
    const Value leeway = draw_leeway(temperature(common_.refresh(copy_)), random_);
    const double share = common_.done() < early_work * part_.order.size() ? early_repair_share : repair_share;
    const bool is_repair = shared_.settings.strategy == Strategy::intervals || repairs_owed_ > 0;
    const JobId seed = pick_seed();
    const Proposal proposal =
        is_repair
            ? repair_.propose(copy_.schedule, seed, random_.chance(kick_percent) ? 1 + leeway : 0, random_)
            : reroute(seed, leeway);
    if (!proposal.changes.empty()) {
      common_.commit(copy_, proposal.changes, leeway);
    }
    common_.count(proposal.work);
    repairs_owed_ += (share - (is_repair ? 1 : 0)) * static_cast<double>(proposal.work);
    done += proposal.work;
  }
  return done;
}

}  // namespace meetpass::search
