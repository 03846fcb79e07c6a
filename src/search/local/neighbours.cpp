#include "search/local/neighbours.hpp"

#include <algorithm>

namespace meetpass::search {

Time typical_run(const domain::Instance& instance) {
  std::int64_t total = 0;
  std::int64_t legs = 1;
  for (const domain::Train& train : instance.trains) {
    for (const domain::Leg& leg : train.legs) {
      total += leg.run.min.count();
      ++legs;
    }
  }
  return static_cast<Time>(std::clamp<std::int64_t>(total / legs, 1, cp::time_ceiling / 64));
}

std::vector<int> trains_on(const Plan& plan, int block, Period period) {
  std::vector<int> trains;
  for (int track = 0; track < std::min(2, plan.instance().blocks[block].tracks); ++track) {
    for (const Occupation& run :
         plan.track(block, static_cast<domain::Direction>(track)).around(period.begin, period.end)) {
      if (run.end >= period.begin) {
        trains.push_back(run.train);
      }
    }
  }
  return trains;
}

int pick_train(const Plan& plan, Random& random) {
  const int one = random.below(plan.timetable().size());
  const int other = random.below(plan.timetable().size());
  return plan.delay(other) > plan.delay(one) ? other : one;
}

int pick_leg(const Plan& plan, int train, Random& random) {
  const domain::Train& own = plan.instance().trains[train];
  const domain::Journey& journey = plan.timetable()[train];
  int leg = 0;
  for (int attempt = 0; attempt < 4; ++attempt) {
    leg = random.below(own.legs.size());
    const domain::Instant ready = leg == 0 ? own.depart.min : journey[leg].arrival + own.stops[leg].dwell.min;
    if (journey[leg + 1].arrival > std::max(ready, own.stops[leg].not_before) + own.legs[leg].run.min) {
      break;
    }
  }
  return leg;
}

std::vector<int> grow_group(const Plan& plan, std::vector<int> group, std::size_t count, Time margin,
                            Random& random) {
  for (std::size_t attempt = 0; group.size() < count && attempt < 8 * count; ++attempt) {
    const int member = group[random.below(group.size())];
    if (!plan.has(member)) {
      continue;
    }
    const int leg = pick_leg(plan, member, random);
    const domain::Journey& journey = plan.timetable()[member];
    const std::vector<int> near = trains_on(plan, plan.instance().trains[member].legs[leg].block,
                                            {static_cast<Time>(journey[leg].departure.count()) - margin,
                                             static_cast<Time>(journey[leg + 1].arrival.count()) + margin});
    const int other = near[random.below(near.size())];
    if (std::find(group.begin(), group.end(), other) == group.end()) {
      group.push_back(other);
    }
  }
  return group;
}

}  // namespace meetpass::search
