#include "engine/local/kicks.hpp"

#include <algorithm>

namespace meetpass::engine {

std::vector<Branch> reversals(const Problem& problem, std::size_t most, Random& random) {
  const auto binds = [&](ArcRange range) {
    const std::span<const Arc> arcs = problem.arcs(range);
    return std::any_of(arcs.begin(), arcs.end(),
                       [&](const Arc& arc) { return arc.excess(problem.reference) == 0; });
  };
  std::vector<Step> steps;
  for (const LadderId ladder : problem.ladders.ids()) {
    const int rungs = problem.ladders[ladder].rungs;
    const int position = problem.position(ladder, problem.reference);
    if (position > 0 && binds(problem.rungs_of(ladder)[position - 1].before)) {
      steps.push_back(Step::narrow(ladder, 0, position - 1));
    }
    if (position < rungs && binds(problem.rungs_of(ladder)[position].after)) {
      steps.push_back(Step::narrow(ladder, position + 1, rungs));
    }
  }
  random.shuffle(steps);
  std::vector<Branch> branches(std::clamp<std::size_t>(steps.size(), 1, most));
  for (std::size_t k = 0; k < std::min(steps.size(), most); ++k) {
    branches[k].steps = {steps[k]};
  }
  return branches;
}

std::optional<Branch> hurry(const model::Model& model, const Scope& scope, const Problem& problem,
                            Time negligible, Random& random) {
  constexpr double most_made_up = 0.7;
  if (scope.jobs.empty() || scope.freedom.front().loose.empty()) {
    return std::nullopt;
  }
  const model::Path& path = model.path(scope.jobs.front());
  const EventId first = std::min(path.last(), scope.freedom.front().loose.first);
  const EventId last = std::min(path.last(), scope.freedom.front().loose.stop - 1);
  const Points& points = problem.members.front().points;
  const Time span = points[last].at(problem.reference) - points[first].at(problem.reference);
  const std::int64_t lost = span - path.distance(first, last);
  if (lost <= negligible) {
    return std::nullopt;
  }
  const Time made_up = 1 + static_cast<Time>(most_made_up * random.fraction() * static_cast<double>(lost));
  return Branch{{Step::add(precede(points[last], points[first], made_up - span))}};
}

}  // namespace meetpass::engine
