#include "domain/instance.hpp"

namespace meetpass::domain {
namespace {

bool answers_to(const Train& train, const std::string& name) {
  return name == train.id || (!train.class_name.empty() && name == train.class_name);
}

}  // namespace

Duration Instance::headway(const Train& one, const Train& other, int block) const {
  for (auto entry = headways.rbegin(); entry != headways.rend(); ++entry) {
    if (entry->block.value_or(block) == block &&
        ((answers_to(one, entry->first) && answers_to(other, entry->second)) ||
         (answers_to(other, entry->first) && answers_to(one, entry->second)))) {
      return entry->min;
    }
  }
  return blocks[block].headway;
}

Cost Instance::base_cost() const {
  Cost total;
  if (objective == Objective::travel_time) {
    for (const Train& train : trains) {
      total += weighted(train.weight, train.free_run());
    }
  }
  return total;
}

Instance Instance::with_trains(const std::vector<int>& kept) const {
  Instance part{name,   time_unit, objective, date, timezone,     stations,
                blocks, headways,  prayers,   {},   prayers_until};
  for (const int train : kept) {
    part.trains.push_back(trains[train]);
  }
  return part;
}

}  // namespace meetpass::domain
