#include "report/holdups.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "domain/meetings.hpp"
#include "report/waits.hpp"

namespace meetpass::report {
namespace {

using domain::Duration;
using domain::Instant;

/// Raises a train's least times to all that it takes when it is not held, so that its waits are its holdups.
void allow_for_plan(domain::Train& train, const domain::Journey& journey, const domain::Railway& railway) {
  domain::Route& route = train.routes[journey.route];
  const int last = static_cast<int>(route.legs.size());
  const domain::PlannedJourney plan = train.plan.value_or(domain::PlannedJourney());
  const bool as_planned = train.is_planned(route);
  const auto late_if = [&](bool is_next) { return is_next ? plan.late.value_or(Duration()) : Duration(); };
  const auto on_grid = [&](Instant time) {
    const std::int64_t grid = railway.grid.count();
    return Instant((time.count() + grid - 1) / grid * grid);
  };
  const auto stands = [&](int k) { return k == 0 || k == last || journey[k].departure > journey[k].arrival; };
  if (train.plan) {
    train.depart.min = on_grid(plan.departure() + late_if(plan.leaves_next(0, railway.now)));
  }
  for (int k = 1; k <= last; ++k) {
    Instant arrival = train.plan && k == last ? plan.arrival() : Instant();
    Instant departure;
    if (as_planned) {
      arrival = plan.calls[k].arrival + late_if(plan.arrives_next(k, railway.now));
      departure = plan.calls[k].departure + late_if(plan.leaves_next(k, railway.now));
    }
    const Instant start = journey[k - 1].departure + (stands(k - 1) ? train.start_loss : Duration()) +
                          (stands(k) ? train.stop_loss : Duration());
    Duration& run = route.legs[k - 1].run.min;
    run = on_grid(std::max(start + run, arrival)) - start;
    Duration& dwell = route.stops[k].dwell.min;
    dwell = on_grid(std::max(journey[k].arrival + dwell, departure)) - journey[k].arrival;
  }
}

/// For each pair of trains and whether one overtakes, the stations where they do so, and when.
using Meetings = std::map<std::tuple<int, int, bool>, std::map<int, Instant>>;

Meetings meetings_by_pair(const domain::Instance& instance, const domain::Timetable& timetable) {
  Meetings found;
  for (const domain::Meet& meet : domain::meets_of(instance, timetable)) {
    const std::tuple pair = meet.is_overtake || meet.train < meet.other
                                ? std::tuple(meet.train, meet.other, meet.is_overtake)
                                : std::tuple(meet.other, meet.train, false);
    found[pair][meet.station] = meet.time;
  }
  return found;
}

}  // namespace

std::vector<Holdup> holdups(const domain::Instance& problem, const domain::Timetable& timetable) {
  domain::Instance unheld = problem;
  for (std::size_t train = 0; train < timetable.size(); ++train) {
    allow_for_plan(unheld.trains[train], timetable[train], problem);
  }
  std::vector<Holdup> found;
  const std::vector<std::vector<Wait>> all = waits(unheld, timetable);
  for (int train = 0; train < std::ssize(all); ++train) {
    const std::vector<domain::Stop>& stops = domain::route_of(problem.trains[train], timetable[train]).stops;
    for (const Wait& wait : all[train]) {
      const auto [arrival, departure] = timetable[train][wait.stop];
      const int station = stops[wait.stop].station;
      if (wait.running > Duration()) {
        found.push_back(
            {train, station, stops[wait.stop - 1].station, {arrival - wait.running, arrival}, wait.causes});
      }
      if (wait.standing > Duration()) {
        found.push_back({train, station, std::nullopt, {departure - wait.standing, departure}, wait.causes});
      }
    }
  }
  std::ranges::stable_sort(found, {}, [](const Holdup& holdup) { return holdup.during.min; });
  return found;
}

std::vector<MovedMeeting> moved_meetings(const domain::Instance& instance, const domain::Timetable& plan,
                                         const domain::Timetable& timetable) {
  Meetings before = meetings_by_pair(instance, plan);
  Meetings after = meetings_by_pair(instance, timetable);
  for (const auto& [pair, places] : before) {
    after.try_emplace(pair);
  }
  std::vector<MovedMeeting> moved;
  for (auto& [pair, places] : after) {
    const auto [train, other, is_overtake] = pair;
    std::map<int, Instant>& planned = before[pair];
    std::erase_if(places, [&](const auto& place) { return planned.erase(place.first) > 0; });
    while (!places.empty() || !planned.empty()) {
      MovedMeeting& meeting = moved.emplace_back(MovedMeeting{train, other, is_overtake});
      for (const auto& [left, station] :
           {std::pair(&planned, &meeting.planned), {&places, &meeting.station}}) {
        if (!left->empty()) {
          std::tie(*station, meeting.time) = *left->begin();
          left->erase(left->begin());
        }
      }
    }
  }
  std::ranges::stable_sort(moved, {}, &MovedMeeting::time);
  return moved;
}

}  // namespace meetpass::report
