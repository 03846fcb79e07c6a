#include "displib/journeys.hpp"

#include <algorithm>

namespace meetpass::displib {

std::vector<Journey> journeys_of(const Problem& problem, const Solution& solution) {
  std::vector<Journey> journeys(problem.trains.size());
  for (const auto& [time, train, operation] : solution.events) {
    if (train >= std::ssize(journeys) || operation >= std::ssize(problem.trains[train])) {
      continue;
    }
    Journey& journey = journeys[train];
    if (!journey.stays.empty()) {
      Stay& before = journey.stays.back();
      if (operation <= before.operation) {
        continue;
      }
      const std::vector<Operation>& operations = problem.trains[train];
      before.end = std::max(time, before.start);
      before.ready = std::min(before.end, std::max(before.start + operations[before.operation].min_duration,
                                                   operations[operation].start_lb));
      journey.waited += before.end - before.ready;
    }
    journey.stays.push_back({operation, time, time, time});
  }
  for (const Component& component : problem.objective) {
    Journey& journey = journeys[component.train];
    const auto stay = std::ranges::lower_bound(journey.stays, component.operation, {}, &Stay::operation);
    if (stay != journey.stays.end() && stay->operation == component.operation &&
        stay->start >= component.threshold) {
      journey.cost += component.coeff * (stay->start - component.threshold) + component.increment;
    }
  }
  return journeys;
}

}  // namespace meetpass::displib
