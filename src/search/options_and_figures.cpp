#include "search/options_and_figures.hpp"

namespace meetpass::search {
namespace {

std::optional<domain::Cost> objective_of(const Standing& now, domain::Cost base) {
  return now.has_schedule() ? std::optional(base + domain::Cost(now.cost)) : std::nullopt;
}

}  // namespace

Settings settings_of(const Options& options, domain::Cost base) {
  Settings settings{.deadline = options.deadline,
                    .threads = options.threads,
                    .seed = options.seed,
                    .strategy = options.strategy,
                    .techniques = engine::Techniques::without(options.without),
                    .gap = options.gap,
                    .fixed_cost = base.count(),
                    .known_bound = (options.known_bound - base).count()};
  if (options.on_progress) {
    settings.on_progress = [&options, base](const Standing& now) {
      options.on_progress({now.seconds, now.nodes, objective_of(now, base), base + domain::Cost(now.bound)});
    };
  }
  return settings;
}

domain::Result figures_of(const Standing& standing, Aim aim, domain::Cost base) {
  domain::Result result{.objective = objective_of(standing, base),
                        .seconds = standing.seconds,
                        .first_seconds = standing.first_seconds,
                        .nodes = standing.nodes,
                        .failures = standing.failures};
  if (standing.bound == no_cutoff) {
    result.status = domain::Status::infeasible;
    return result;
  }
  result.bound = base + domain::Cost(standing.bound);
  if (standing.has_schedule()) {
    const bool proven = standing.bound == standing.cost && aim != Aim::any_schedule;
    result.status = proven ? domain::Status::optimal : domain::Status::feasible;
  }
  return result;
}

}  // namespace meetpass::search
