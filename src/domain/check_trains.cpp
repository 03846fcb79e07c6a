// The checks of an instance's trains, and of what ties them to each other.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "domain/check_parts.hpp"
#include "domain/checked_part.hpp"
#include "domain/fitting.hpp"
#include "domain/limits.hpp"
#include "meetpass/errors.hpp"
#include "text/text.hpp"

namespace meetpass::domain {
namespace {

void refuse_if(const Misfit& cause) {
  if (cause) {
    throw InputError(*cause);
  }
}

class TrainChecks {
 public:
  TrainChecks(const Instance& instance, const Network& network, const Ceilings& most)
      : instance_(instance), network_(network), most_(most), visited_by_(instance.stations.size()) {}

  void check(const Train& train) {
    const CheckedPart part("train", train.id, most_.time);
    if (train.routes.empty()) {
      part.refuse("it needs a route");
    }
    for (const Route& route : train.routes) {
      check_joined(route, part);
    }
    check_choice(train, part);
    part.within("weight", train.weight, 1, max_weight);
    part.range("depart", train.depart);
    part.range("arrive", train.arrive);
    part.time("due", train.due.value_or(Instant()));
    part.time("start_loss", train.start_loss);
    part.time("stop_loss", train.stop_loss);
    part.time("stand_before", train.stand_before.value_or(Duration()));
    part.time("stand_after", train.stand_after.value_or(Duration()));
    part.within("length", train.length.value_or(1), 1, max_metres);
    for (const Route& route : train.routes) {
      check_times(route, part);
    }
    refuse_if(losses_off_grid(instance_, train));
    if (train.plan) {
      check_plan(train, *train.plan, part);
    }
    for (const TripPart& trip : train.trips) {
      check_trip(trip, part);
    }
    if (train.exact) {
      part.within("series", train.exact->series, 0, max_series);
      part.time("offset", train.exact->offset);
      refuse_if(
          unlike_copies(instance_, *first_of_.try_emplace(train.exact->series, &train).first->second, train));
    }
  }

 private:
  void check_trip(const TripPart& trip, const CheckedPart& part) const {
    const auto last = std::ssize(instance_.stations) - 1;
    part.within("station", trip.from.value_or(0), 0, last);
    part.within("station", trip.to.value_or(0), 0, last);
    for (const auto& [station, call] : trip.calls) {
      part.within("station", station, 0, last);
    }
    part.within("days_before", trip.days_before, 0, max_days_before);
  }

  void check_joined(const Route& route, const CheckedPart& part) {
    if (route.legs.empty() || route.stops.size() != route.legs.size() + 1) {
      part.refuse(fmt::format("a route needs at least one leg, and one stop more than legs, not {} and {}",
                              route.legs.size(), route.stops.size()));
    }
    for (const Stop& stop : route.stops) {
      part.within("station", stop.station, 0, std::ssize(instance_.stations) - 1);
    }
    for (std::size_t k = 0; k < route.legs.size(); ++k) {
      check_leg(route.stops[k].station, route.stops[k + 1].station, route.legs[k], part);
    }
    for (const Stop& stop : route.stops) {
      if (std::exchange(visited_by_[stop.station], &route) == &route) {
        part.at(instance_.stations[stop.station]).refuse("a route may visit a station only once");
      }
    }
  }

  void check_leg(int from, int to, const Leg& leg, const CheckedPart& part) const {
    const std::optional<Neighbour> step = network_.step(from, to);
    if (!step || step->direction != leg.direction) {
      part.at(instance_.stations[from])
          .refuse(fmt::format("{} is not the next station {}", text::in_quotes(instance_.stations[to].name),
                              leg.direction == Direction::forward ? "forward" : "backward"));
    }
    if (leg.block != step->block) {
      part.at(instance_.stations[from])
          .refuse(fmt::format("the next leg runs over block {}, not {}", step->block, leg.block));
    }
  }

  static void check_choice(const Train& train, const CheckedPart& part) {
    part.within("the number of routes", std::ssize(train.routes), 1, max_routes);
    const auto same_block = [](const Leg& a, const Leg& b) { return a.block == b.block; };
    for (auto route = train.routes.begin() + 1; route != train.routes.end(); ++route) {
      if (route->stops.front().station != train.origin() ||
          route->stops.back().station != train.destination()) {
        part.refuse("its routes must all have the same two ends");
      }
      for (auto earlier = train.routes.begin(); earlier != route; ++earlier) {
        if (std::ranges::equal(earlier->legs, route->legs, same_block)) {
          part.refuse("two of its routes are the same");
        }
      }
    }
  }

  void check_times(const Route& route, const CheckedPart& part) const {
    for (std::size_t k = 0; k < route.stops.size(); ++k) {
      const Stop& stop = route.stops[k];
      const CheckedPart there = part.at(instance_.stations[stop.station]);
      there.range("dwell", stop.dwell);
      there.within("not_before", stop.not_before.count(), 0, most_.not_before);
      if (k < route.legs.size()) {
        there.range("run", route.legs[k].run);
      }
    }
  }

  void check_plan(const Train& train, const PlannedJourney& plan, const CheckedPart& part) const {
    if (plan.calls.size() < 2 || plan.calls.front().station != train.origin() ||
        plan.calls.back().station != train.destination()) {
      part.refuse("its plan must lead from its origin to its destination");
    }
    for (const PlannedCall& call : plan.calls) {
      part.within("station", call.station, 0, std::ssize(instance_.stations) - 1);
      part.time("planned", call.arrival);
      part.time("planned", call.departure);
    }
    part.time("late", plan.late.value_or(Duration()));
    part.time("now", instance_.now);
    refuse_if(plan_misfits(instance_, train));
  }

  const Instance& instance_;
  const Network& network_;
  const Ceilings& most_;
  /// For each station, the last route that had it.
  std::vector<const Route*> visited_by_;
  /// By series.
  std::unordered_map<int, const Train*> first_of_;
};

template <class Link>
void check_link(const Instance& instance, const Link& link, const CheckedPart& part) {
  part.within("arrives", link.arrives, 0, std::ssize(instance.trains) - 1);
  part.within("leaves", link.leaves, 0, std::ssize(instance.trains) - 1);
  part.range("gap", link.gap);
  if (const Misfit cause = misfit(instance, link)) {
    part.refuse(*cause);
  }
}

void check_turnarounds(const Instance& instance, const Ceilings& most) {
  std::vector<char> arrived(instance.trains.size());
  std::vector<char> left(instance.trains.size());
  for (std::size_t index = 0; index < instance.turnarounds.size(); ++index) {
    const Turnaround& turnaround = instance.turnarounds[index];
    const CheckedPart part("turnaround", index, most.time);
    check_link(instance, turnaround, part);
    const auto only_once = [&](std::vector<char>& seen, int train, const char* verb) {
      if (std::exchange(seen[train], 1) != 0) {
        part.refuse(fmt::format("train {} already {} in another turnaround",
                                text::in_quotes(instance.trains[train].id), verb));
      }
    };
    only_once(arrived, turnaround.arrives, "arrives");
    only_once(left, turnaround.leaves, "leaves");
  }
}

}  // namespace

void check_trains(const Instance& instance, const Network& network, const Ceilings& most) {
  TrainChecks checks(instance, network, most);
  for (const Train& train : instance.trains) {
    checks.check(train);
  }
  check_turnarounds(instance, most);
  for (std::size_t index = 0; index < instance.connections.size(); ++index) {
    const CheckedPart part("connection", index, most.time);
    part.within("station", instance.connections[index].station, 0, std::ssize(instance.stations) - 1);
    check_link(instance, instance.connections[index], part);
  }
}

}  // namespace meetpass::domain
