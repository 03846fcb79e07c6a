// Rules 4 and 5: the stays that compete for a station's sidings or tracks.
#include "cp/problem/draft.hpp"

namespace meetpass::cp {

void add_yards(Draft& draft) {
  const std::vector<domain::Station>& stations = draft.instance.stations;
  std::vector<Yard> yards(2 * stations.size());
  std::vector<domain::Window> in_use(yards.size(), {domain::Instant(time_ceiling), domain::Instant(-1)});
  for (const Runner& runner : draft.runners) {
    const domain::Train& train = *runner.train;
    for (std::size_t k = 1; k < train.legs.size(); ++k) {
      const domain::Station& station = stations[train.stops[k].station];
      const Stay& stay = runner.calls[k];
      const int index = 2 * train.stops[k].station +
                        (!station.tracks && train.direction == domain::Direction::backward ? 1 : 0);
      const domain::Window span{domain::Instant(draft.earliest(stay.arrival)),
                                domain::Instant(draft.latest(stay.departure))};
      const bool may_hold = station.tracks || draft.possible(precede(stay.arrival, stay.departure, 1));
      // The moving trains come first, so a fixed stay is kept only where one of them can meet it.
      if (!may_hold || (!runner.moves && (span.max < in_use[index].min || span.min > in_use[index].max))) {
        continue;
      }
      if (runner.moves) {
        in_use[index] = {std::min(in_use[index].min, span.min), std::max(in_use[index].max, span.max)};
      }
      yards[index].capacity = station.tracks.value_or(station.sidings_for(train.direction));
      yards[index].counts_passes = station.tracks.has_value();
      yards[index].stays.push_back(stay);
    }
  }
  for (Yard& yard : yards) {
    if (std::ssize(yard.stays) > yard.capacity) {
      draft.problem.yards.push_back(std::move(yard));
    }
  }
}

}  // namespace meetpass::cp
