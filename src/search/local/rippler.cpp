#include "search/local/rippler.hpp"

#include <algorithm>
#include <cmath>

#include "engine/ripple/annealing.hpp"

namespace meetpass::search {
namespace {

/// The temperature at the start and at the end of a cooling, in typical waits. It falls faster at first.
constexpr double hottest = 1.1;
constexpr double coldest = 0.12;
constexpr double cooling_power = 1.5;
/// Enough to pay for setting up and handing back, and to give both ways the same number of turns.
constexpr int sweeps = 12 * engine::ripple::Annealing::sweeps_each_way;

}  // namespace

Rippler::Rippler(SharedState& shared, const std::vector<JobId>& order)
    : shared_(shared), layout_(shared.layout()), order_(order) {
  const model::Model& model = shared.model;
  std::int64_t longest = 1;
  model::Range starts{model::time_ceiling, 0};
  for (const JobId job : model.jobs().ids()) {
    can_move_.add(static_cast<char>(engine::ripple::can_move(layout_, job)));
    longest = std::max(longest, layout_.length_with_waits(job));
    const model::Time start = model.job(job).windows.front().min;
    starts = {std::min(starts.min, start), std::max(starts.max, start)};
  }
  suits_ = shared.settings.techniques.ripples && shared.settings.strategy == Strategy::tuned &&
           shared.aim == Aim::least_cost && 3 * std::ranges::count(can_move_, 1) > 2 * std::ssize(order);
  overlap_ += order.size() * longest / std::max<std::int64_t>(longest, starts.max - starts.min);
}

int Rippler::most_parts() const {
  return std::max(1, static_cast<int>(order_.size() / (3 * overlap_)));
}

std::vector<JobId> Rippler::movers(const model::Schedule& schedule, Stretch stretch) const {
  const std::size_t jobs = order_.size();
  const std::size_t first = stretch.first % jobs;
  // The stretches move on meanwhile, so the thread that has the next may have begun it a little sooner.
  const std::size_t next = first + stretch.count - stretch.count / 16;
  const model::Time until = stretch.count < jobs ? schedule[order_[next % jobs]].front() : model::unbounded;
  std::vector<JobId> movers;
  for (std::size_t k = first; k < first + stretch.count; ++k) {
    const JobId job = order_[k % jobs];
    const bool is_a_round_before = k / jobs < next / jobs;
    if (can_move_[job] != 0 && (is_a_round_before || schedule[job][shared_.model.path(job).last()] < until)) {
      movers.push_back(job);
    }
  }
  return movers;
}

Proposal Rippler::propose(const engine::PartialSchedule& current, Stretch stretch, double heat,
                          Random& random) const {
  engine::ripple::Annealing annealing(layout_, current, movers(current.schedule(), stretch));
  // Where jobs seldom wait, a typical wait is more than a good schedule can spare.
  const double scale = std::min(annealing.typical_cost(), shared_.mean_cost());
  const double temperature = scale * std::lerp(coldest, hottest, std::pow(heat, cooling_power));
  for (int sweep = 0; sweep < sweeps && !shared_.over(); ++sweep) {
    annealing.sweep(temperature, random);
  }
  Proposal proposal{annealing.times(), annealing.work()};
  std::erase_if(proposal.changes,
                [&](const auto& change) { return change.second == current.schedule()[change.first]; });
  return proposal;
}

}  // namespace meetpass::search
