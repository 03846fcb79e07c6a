#include "analysis/reach.hpp"

#include <algorithm>

namespace meetpass::analysis {

std::vector<domain::Window> reach(const domain::Train& train) {
  std::vector<domain::Window> windows;
  domain::Window now = train.depart;
  const auto advance = [&](const domain::DurationRange& span) {
    now = {now.min + span.min, std::min(now.max + span.max, domain::Instant(domain::unlimited))};
  };
  for (std::size_t k = 0; k < train.legs.size(); ++k) {
    if (k > 0) {
      advance(train.stops[k].dwell);
    }
    now.min = std::max(now.min, train.stops[k].not_before);
    windows.push_back(now);
    advance(train.legs[k].run);
  }
  windows.push_back({std::max(now.min, train.arrive.min), std::min(now.max, train.arrive.max)});
  for (std::size_t k = train.legs.size(); k > 0 && windows[k].bounded(); --k) {
    const domain::Duration dwell = k < train.legs.size() ? train.stops[k].dwell.min : domain::Duration();
    windows[k - 1].max = std::min(windows[k - 1].max, windows[k].max - dwell - train.legs[k - 1].run.min);
  }
  return windows;
}

domain::Journey unhindered_journey(const domain::Train& train, domain::Instant departure) {
  domain::Journey journey{{departure, departure}};
  for (std::size_t k = 1; k < train.stops.size(); ++k) {
    const domain::Stop& stop = train.stops[k];
    const domain::Instant arrival = journey.back().departure + train.legs[k - 1].run.min;
    journey.push_back(
        {arrival, k < train.legs.size() ? std::max(arrival + stop.dwell.min, stop.not_before) : arrival});
  }
  return journey;
}

domain::DurationRange headway_range(const domain::Instance& instance, int block) {
  domain::DurationRange range{instance.blocks[block].headway, instance.blocks[block].headway};
  for (const domain::PairHeadway& entry : instance.headways) {
    if (entry.block.value_or(block) == block) {
      range = {std::min(range.min, entry.min), std::max(range.max, entry.min)};
    }
  }
  return range;
}

}  // namespace meetpass::analysis
