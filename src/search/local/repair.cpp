#include "search/local/repair.hpp"

#include "engine/local/kicks.hpp"
#include "search/local/reoptimise.hpp"

namespace meetpass::search {
namespace {

constexpr std::uint64_t nodes_allowed = 50;
/// How many kicks hurry a job. The others reverse an order, and since that is often refuted at once, a few
/// are tried on one neighbourhood.
constexpr int hurrying_percent = 25;
constexpr std::size_t reversals_tried = 3;

}  // namespace

Proposal Repair::propose(const engine::PartialSchedule& current, JobId seed, Value leeway, Random& random) {
  engine::Scope scope = neighbourhoods_.choose(current, seed, random);
  scope.cutoff += leeway;
  const auto kicks = [&](const engine::Problem& problem) {
    const std::optional<engine::Branch> hurry =
        random.chance(hurrying_percent) ? engine::hurry(shared_.model, scope, problem, negligible_, random)
                                        : std::nullopt;
    return hurry ? std::vector{*hurry} : engine::reversals(problem, reversals_tried, random);
  };
  Reoptimised result = reoptimise(shared_, scope, nodes_allowed, leeway > 0 ? kicks : FirstBranches());
  Proposal proposal{.work = result.work};
  Value saved = 0;
  for (std::size_t k = 0; k < result.times.size(); ++k) {
    if (const JobId job = scope.jobs[k]; result.times[k] != current.schedule()[job]) {
      saved += current.cost(job) - model::cost_of(shared_.model.job(job), result.times[k]);
      proposal.changes.emplace_back(job, std::move(result.times[k]));
    }
  }
  neighbourhoods_.record(result.exhausted, std::max<Value>(0, saved), result.work);
  return proposal;
}

}  // namespace meetpass::search
