// Rules 1 and 2: each train's events, their windows, and its term of the cost.
#include <tuple>

#include "cp/problem/draft.hpp"
#include "cp/problem/horizon.hpp"

namespace meetpass::cp {
namespace {

/// A train's events in order: departure, arrival, departure, ..., arrival. Event e + 1 follows event e by
/// gaps[e].
struct Chain {
  std::vector<domain::DurationRange> gaps;
  std::vector<std::int64_t> earliest;
  std::vector<std::int64_t> latest;
};

std::int64_t time_of_event(const domain::Journey& journey, int event) {
  return (event % 2 == 0 ? journey[event / 2].departure : journey[event / 2 + 1].arrival).count();
}

Chain chain_of(const domain::Instance& instance, const domain::Train& train, std::int64_t horizon_time) {
  Chain chain;
  for (std::size_t k = 0; k < train.legs.size(); ++k) {
    if (k > 0) {
      const domain::Station& station = instance.stations[train.stops[k].station];
      chain.gaps.push_back(train.stops[k].dwell);
      if (!station.tracks && station.sidings_for(train.direction) == 0) {
        chain.gaps.back().max = domain::Duration();
      }
    }
    chain.gaps.push_back(train.legs[k].run);
    chain.earliest.insert(chain.earliest.end(), {train.stops[k].not_before.count(), 0});
  }
  chain.latest.assign(chain.earliest.size(), horizon_time);
  chain.earliest.back() = train.arrive.min.count();
  chain.latest.back() = std::min(horizon_time, train.arrive.max.count());
  return chain;
}

void narrow(Chain& chain, std::size_t event, std::int64_t earliest, std::int64_t latest) {
  chain.earliest[event] = std::max(chain.earliest[event], earliest);
  chain.latest[event] = std::min(chain.latest[event], latest);
}

void propagate_along(Chain& chain) {
  for (std::size_t e = 0; e < chain.gaps.size(); ++e) {
    narrow(chain, e + 1, chain.earliest[e] + chain.gaps[e].min.count(),
           chain.latest[e] + chain.gaps[e].max.count());
  }
  for (std::size_t e = chain.gaps.size(); e-- > 0;) {
    narrow(chain, e, chain.earliest[e + 1] - chain.gaps[e].max.count(),
           chain.latest[e + 1] - chain.gaps[e].min.count());
  }
}

/// No train of a timetable under the cutoff has, alone, as much weighted delay as the cutoff.
void narrow_by_cutoff(const Draft& draft, const domain::Train& train, Chain& chain) {
  if (draft.scope.aim != Aim::least_delay || draft.scope.cutoff == no_cutoff) {
    return;
  }
  const std::int64_t undelayed = draft.instance.objective == domain::Objective::tardiness
                                     ? train.due_time().count()
                                     : chain.latest.front() + train.free_run().count();
  narrow(chain, chain.gaps.size(), 0, undelayed + std::max<Value>(0, draft.scope.cutoff - 1) / train.weight);
}

void add_events(Draft& draft, Runner& runner, const Chain& chain) {
  std::vector<Point> points;
  for (int e = 0; e < std::ssize(chain.earliest); ++e) {
    const domain::DurationRange gap = e > 0 ? chain.gaps[e - 1] : domain::DurationRange();
    if (gap.min > gap.max) {
      draft.problem.contradictory = true;
    }
    if (gap.min == gap.max) {
      draft.problem.truncated = draft.problem.truncated || chain.latest[e] > time_ceiling;
      points.push_back({points.back().node, clipped(points.back().offset + gap.min.count())});
      draft.require(precede(points.back(), Point{zero_node, time_ceiling}, 0));
      continue;
    }
    points.push_back({draft.add_node(chain.earliest[e], chain.latest[e]), 0});
    if (runner.journey != nullptr) {
      draft.problem.reference.back() = clipped(time_of_event(*runner.journey, e));
    }
    if (e > 0) {
      draft.require(precede(points[e - 1], points[e], clipped(gap.min.count())));
      draft.require(precede(points[e], points[e - 1], clipped(-gap.max.count())));
    }
  }
  runner.calls.push_back({points.front(), points.front()});
  for (std::size_t e = 1; e < points.size(); e += 2) {
    runner.calls.push_back({points[e], points[std::min(e + 1, points.size() - 1)]});
  }
}

/// The distance of a departure from its window is the length of the least span that covers both, less the
/// window's.
Term widening_term(Draft& draft, const Runner& runner, std::int64_t horizon_time) {
  const std::int64_t opens = runner.train->depart.min.count();
  const std::int64_t closes = std::min(horizon_time, runner.train->depart.max.count());
  const Point start{draft.add_node(0, opens), 0};
  const Point end{draft.add_node(closes, horizon_time), 0};
  draft.require(precede(start, runner.entry(0), 0));
  draft.require(precede(runner.entry(0), end, 0));
  return {start.node, end.node, 1, clipped(closes - opens)};
}

Term delay_term(const Draft& draft, const Runner& runner) {
  const domain::Train& train = *runner.train;
  const Point end = runner.calls.back().arrival;
  const std::int64_t allowance =
      draft.problem.goal == Goal::lateness ? train.due_time().count() : train.free_run().count();
  return {runner.entry(0).node, end.node, train.weight, clipped(allowance - end.offset)};
}

}  // namespace

void add_journeys(Draft& draft) {
  const Scope& scope = draft.scope;
  std::int64_t horizon_time = horizon(draft.instance, draft.headways, scope.trains);
  if (scope.reference != nullptr) {
    horizon_time = time_ceiling;
  }
  for (std::size_t slot = 0; slot < scope.trains.size(); ++slot) {
    const domain::Train& train = draft.instance.trains[scope.trains[slot]];
    Runner runner{scope.trains[slot], &train, true};
    runner.last_loose = static_cast<int>(train.legs.size());
    Chain chain = chain_of(draft.instance, train, horizon_time);
    const Value widening = scope.aim == Aim::least_widening ? scope.cutoff - 1 : 0;
    narrow(chain, 0, train.depart.min.count() - widening, train.depart.max.count() + widening);
    narrow_by_cutoff(draft, train, chain);
    if (scope.reference != nullptr && !(*scope.reference)[runner.index].empty()) {
      runner.journey = &(*scope.reference)[runner.index];
      std::tie(runner.first_loose, runner.last_loose) = scope.loose[slot];
      for (int e = 0; e < std::ssize(chain.earliest); ++e) {
        const std::int64_t time = time_of_event(*runner.journey, e);
        narrow(chain, e, time - scope.reach[slot], time + scope.reach[slot]);
      }
    }
    propagate_along(chain);
    add_events(draft, runner, chain);
    if (scope.aim != Aim::any_timetable) {
      draft.problem.terms.push_back(scope.aim == Aim::least_widening
                                        ? widening_term(draft, runner, horizon_time)
                                        : delay_term(draft, runner));
    }
    draft.problem.calls.push_back(runner.calls);
    draft.runners.push_back(std::move(runner));
  }
}

}  // namespace meetpass::cp
