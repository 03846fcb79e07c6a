#include "domain/meetings.hpp"

#include <algorithm>
#include <tuple>

namespace meetpass::domain {
namespace {

struct TrainStop {
  int train = 0;
  int stop = 0;
};

struct Visit : TrainStop {
  static constexpr int no_block = -1;

  Call call;
  /// The blocks over which the train arrives and leaves.
  int in = no_block;
  int out = no_block;

  /// Neither the train's origin nor its destination.
  [[nodiscard]] bool through() const { return in != no_block && out != no_block; }
  [[nodiscard]] bool clears_way_for(const Visit& other) const { return in != no_block && in == other.out; }
};

/// By arrival, then departure.
std::vector<Visit> visits_of(const Instance& instance, const Timetable& timetable,
                             const std::vector<TrainStop>& stops) {
  std::vector<Visit> visits;
  visits.reserve(stops.size());
  for (const TrainStop& at : stops) {
    const std::vector<Leg>& legs = route_of(instance.trains[at.train], timetable[at.train]).legs;
    visits.push_back({at, timetable[at.train][at.stop],
                      at.stop > 0 ? legs[at.stop - 1].block : Visit::no_block,
                      at.stop < std::ssize(legs) ? legs[at.stop].block : Visit::no_block});
  }
  std::sort(visits.begin(), visits.end(), [](const Visit& a, const Visit& b) {
    return std::tie(a.call.arrival, a.call.departure, a.train) <
           std::tie(b.call.arrival, b.call.departure, b.train);
  });
  return visits;
}

/// `second` arrives no sooner than `first`, and before it has left.
void add_meet(std::vector<Meet>& found, int station, const Visit& first, const Visit& second) {
  const Instant time = second.call.arrival;
  if ((first.clears_way_for(second) || second.clears_way_for(first)) &&
      (first.through() || second.through())) {
    found.push_back({false, station, time, first.train, second.train, first.stop, second.stop});
  } else if (first.through() && first.in == second.in && first.out == second.out &&
             first.call.arrival < second.call.arrival && second.call.departure < first.call.departure) {
    found.push_back({true, station, time, second.train, first.train, second.stop, first.stop});
  }
}

std::vector<Meet> meets_by_station(const Instance& instance, const Timetable& timetable,
                                   std::size_t most_company) {
  std::vector<std::vector<TrainStop>> by_station(instance.stations.size());
  for (int train = 0; train < std::ssize(timetable); ++train) {
    const Route& route = route_of(instance.trains[train], timetable[train]);
    for (int stop = 0; stop < std::ssize(timetable[train]); ++stop) {
      by_station[route.stops[stop].station].push_back({train, stop});
    }
  }
  std::vector<Meet> found;
  for (int station = 0; station < std::ssize(by_station); ++station) {
    const std::vector<Visit> visits = visits_of(instance, timetable, by_station[station]);
    for (std::size_t i = 0; i < visits.size(); ++i) {
      const std::size_t end = i + 1 + std::min(visits.size() - i - 1, most_company);
      for (std::size_t j = i + 1; j < end && visits[j].call.arrival <= visits[i].call.departure; ++j) {
        add_meet(found, station, visits[i], visits[j]);
      }
    }
  }
  return found;
}

}  // namespace

std::vector<std::vector<Meeting>> meetings(const Instance& instance, const Timetable& timetable,
                                           std::size_t most_company) {
  std::vector<std::vector<Meeting>> found(timetable.size());
  for (const Meet& meet : meets_by_station(instance, timetable, most_company)) {
    found[meet.train].push_back(
        {meet.stop, meet.is_overtake ? Encounter::overtakes : Encounter::meets, meet.other});
    found[meet.other].push_back(
        {meet.other_stop, meet.is_overtake ? Encounter::overtaken_by : Encounter::meets, meet.train});
  }
  for (std::vector<Meeting>& of_train : found) {
    std::ranges::stable_sort(of_train, {}, &Meeting::stop);
  }
  return found;
}

std::vector<std::string> trains_met(const Instance& instance, const std::vector<Meeting>& of_train, int stop,
                                    Encounter kind) {
  std::vector<std::string> ids;
  for (auto meeting = std::ranges::lower_bound(of_train, stop, {}, &Meeting::stop);
       meeting != of_train.end() && meeting->stop == stop; ++meeting) {
    if (meeting->kind == kind) {
      ids.push_back(instance.trains[meeting->other].id);
    }
  }
  return ids;
}

const char* name_of(Encounter kind) {
  return kind == Encounter::meets ? "meets" : kind == Encounter::overtakes ? "overtakes" : "overtaken_by";
}

std::vector<Meet> meets_of(const Instance& instance, const Timetable& timetable) {
  std::vector<Meet> found = meets_by_station(instance, timetable, timetable.size());
  std::ranges::stable_sort(found, {}, &Meet::time);
  return found;
}

}  // namespace meetpass::domain
