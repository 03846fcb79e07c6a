#include "search/local/improver.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "engine/local/neighbours.hpp"
#include "engine/local/turn_out.hpp"

namespace meetpass::search {
namespace {

/// The first cycle's length, for each job. Each later one is twice as long, so a search may stop at any time.
constexpr Work first_cycle = 300'000;
/// Each cycle cools from this share of a job's mean cost, by this factor.
constexpr double first_heat = 0.45;
constexpr double cooling = 0.08;
/// The share of the work that goes to exact repairs, and the share of those that begin by reversing an order.
constexpr double repair_share = 0.9;
constexpr int kick_percent = 80;

}  // namespace

Improver::Improver(SharedState& shared, std::uint64_t seed)
    : shared_(shared),
      layout_(shared.layout()),
      current_(shared.model),
      router_(layout_),
      repair_(shared),
      random_(seed),
      cycle_length_(first_cycle * shared.model.jobs().size()) {
  current_.become(shared.incumbent());
}

/// Takes out a few jobs that are in each other's way, and puts each back on its cheapest times.
Work Improver::reroute(Value leeway) {
  const Work before = router_.work();
  const JobId seed = pick_job(current_, random_);
  std::vector<JobId> jobs =
      grow_group(layout_, current_, {seed}, random_.between(1, 4), layout_.typical_length(), random_);
  std::erase_if(jobs, [&](JobId job) { return !layout_.is_routable(job); });
  const Value limit = current_.cost() + leeway;
  random_.shuffle(jobs);
  engine::TurnedOut old;
  for (const JobId job : jobs) {
    std::ranges::move(engine::turn_out(layout_, current_, job), std::back_inserter(old));
  }
  const bool all_placed = std::ranges::all_of(jobs, [&](JobId job) {
    return current_.has(job) || router_.place(current_, job, limit - current_.cost(), random_);
  });
  for (std::size_t k = 0; k < old.size() && !all_placed; ++k) {
    if (current_.has(old[k].first)) {
      current_.remove(old[k].first);
    }
    current_.add(old[k].first, std::move(old[k].second));
  }
  return router_.work() - before + 2000 * std::max<std::size_t>(1, jobs.size());
}

/// How much worse the next move may make the schedule.
Value Improver::draw_leeway() {
  const double phase = static_cast<double>(done_ - cycle_begin_) / static_cast<double>(cycle_length_);
  const double mean_cost =
      static_cast<double>(shared_.best()) / static_cast<double>(current_.schedule().size());
  return static_cast<Value>(-mean_cost * first_heat * std::pow(cooling, phase) *
                            std::log(random_.fraction()));
}

Work Improver::work(Work budget) {
  const Work begin = done_;
  while (done_ - begin < budget && !shared_.over()) {
    if (done_ - cycle_begin_ >= cycle_length_) {
      cycle_begin_ = done_;
      cycle_length_ *= 2;
      current_.become(shared_.incumbent());
    }
    if (shared_.settings.strategy == Strategy::intervals ||
        static_cast<double>(repaired_) < repair_share * static_cast<double>(done_)) {
      const Work work =
          repair_.improve(current_, random_.chance(kick_percent) ? 1 + draw_leeway() : 0, random_);
      repaired_ += work;
      done_ += work;
    } else {
      done_ += reroute(draw_leeway());
    }
    shared_.offer(current_.schedule(), current_.cost());
  }
  return done_ - begin;
}

}  // namespace meetpass::search
