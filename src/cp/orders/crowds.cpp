#include "cp/orders/crowds.hpp"

#include <algorithm>

namespace meetpass::cp {

// Of capacity + 1 stays that share an instant, some two must be apart or, at sidings, one must be a pass:
// intervals that overlap in pairs all share an instant.
void Crowds::find(const Yard& yard, const Time* times, const Found& found) {
  const Time clearance = yard.counts_passes ? 1 : 0;
  present_.clear();
  for (const Stay& stay : yard.stays) {
    if (stay.departure.at(times) + clearance > stay.arrival.at(times)) {
      present_.push_back(&stay);
    }
  }
  if (std::ssize(present_) <= yard.capacity) {
    return;
  }
  std::sort(present_.begin(), present_.end(), [&](const Stay* a, const Stay* b) {
    return std::pair(a->arrival.at(times), a) < std::pair(b->arrival.at(times), b);
  });
  crowd_.clear();
  for (const Stay* stay : present_) {
    const Time now = stay->arrival.at(times);
    std::erase_if(crowd_, [&](const Stay* other) { return other->departure.at(times) + clearance <= now; });
    crowd_.push_back(stay);
    if (std::ssize(crowd_) <= yard.capacity) {
      continue;
    }
    ways_apart_.clear();
    for (const Stay* leaving : crowd_) {
      for (const Stay* coming : crowd_) {
        // A stay that is over before it begins is a pass.
        const Arc arc = precede(leaving->departure, coming->arrival, clearance);
        if ((leaving != coming || !yard.counts_passes) && arc.from != arc.to) {
          ways_apart_.push_back(arc);
        }
      }
    }
    found(now, ways_apart_);
    crowd_.clear();
  }
}

}  // namespace meetpass::cp
