#include "search/local/openings.hpp"

#include <algorithm>

namespace meetpass::search {

const std::vector<Period>& Openings::on_leg(const Plan& plan, int train, int leg, Period range) {
  const domain::Train& own = plan.instance().trains[train];
  const int block = own.legs[leg].block;
  const Time margin = cp::clipped(plan.headways().greatest(train));
  blocked_.clear();
  for (const Occupation& other :
       plan.track(block, own.direction).around(range.begin - margin, range.end + margin)) {
    const Time headway = cp::clipped(plan.headways().between(train, other.train, block));
    blocked_.push_back({other.begin - headway, other.end + headway});
  }
  for (const domain::Window& closure : plan.instance().blocks[block].closures) {
    blocked_.push_back({cp::clipped(closure.min.count()), cp::clipped(closure.max.count())});
  }
  const auto earlier = [](const Period& a, const Period& b) { return a.begin < b.begin; };
  if (!std::is_sorted(blocked_.begin(), blocked_.end(), earlier)) {
    std::stable_sort(blocked_.begin(), blocked_.end(), earlier);
  }
  blocked_.push_back({range.end, range.end});
  const Time least_run = cp::clipped(own.legs[leg].run.min.count());
  free_.clear();
  Time from = range.begin;
  for (const Period& period : blocked_) {
    if (const Time until = std::min(period.begin, range.end); until - from >= least_run) {
      free_.push_back({from, until});
    }
    from = std::max(from, period.end);
  }
  return free_;
}

void Openings::find_room(const Timeline& yard, int capacity, Time clearance, Period range) {
  free_.clear();
  leaving_.clear();
  Time from = range.begin;
  for (const Occupation& other : capacity < domain::unlimited_capacity ? yard.around(range.begin, range.end)
                                                                       : std::span<const Occupation>()) {
    std::erase_if(leaving_, [&](Time time) { return time <= other.begin; });
    leaving_.push_back(other.end);
    if (std::ssize(leaving_) >= capacity) {
      if (other.begin - clearance >= from) {
        free_.push_back({from, other.begin - clearance});
      }
      from = std::max(from, *std::min_element(leaving_.begin(), leaving_.end()));
    }
  }
  if (from <= range.end && capacity > 0) {
    free_.push_back({from, range.end});
  }
}

const std::vector<Berth>& Openings::at_stop(const Plan& plan, int train, int stop, Period range,
                                            bool passing) {
  const domain::Train& own = plan.instance().trains[train];
  const int place = own.stops[stop].station;
  const domain::Station& station = plan.instance().stations[place];
  const int capacity =
      passing ? domain::unlimited_capacity : station.tracks.value_or(station.sidings_for(own.direction));
  find_room(plan.yard(place, own.direction), capacity, station.tracks ? 1 : 0, range);
  berths_.clear();
  // Where overtaking is banned, the train leaves between the two that it arrives between.
  const std::span<const Occupation> queue = plan.queue(place, own.direction).around(range.begin, range.end);
  for (const Period& room : free_) {
    Berth berth{room, room};
    for (const Occupation& next : queue) {
      if (next.begin >= berth.arrival.begin && berth.arrival.begin <= room.end) {
        berths_.push_back({{berth.arrival.begin, std::min(room.end, next.begin)},
                           {berth.departure.begin, std::min(room.end, next.end)}});
      }
      berth.arrival.begin = std::max(berth.arrival.begin, next.begin);
      berth.departure.begin = std::max(berth.departure.begin, next.end);
    }
    berths_.push_back(berth);
  }
  return berths_;
}

}  // namespace meetpass::search
