// Rule 8: the ways in which a train can meet a prayer.
#include "cp/problem/draft.hpp"

namespace meetpass::cp {
namespace {

struct Candidate {
  std::vector<Arc> arcs;
  PrayerOption option;
  /// The stop, or 0 for the two options that need none.
  int stop = 0;
};

// Each option also denies the stop-free options before it, which loses no timetable and keeps the branches
// apart.
std::vector<Candidate> candidates_for(const Draft& draft, const Runner& runner,
                                      const domain::Prayer& prayer) {
  const domain::Train& train = *runner.train;
  const domain::Instant prayed = prayer.windows[train.stops.front().station].min + prayer.origin_allowance;
  const domain::Instant too_late =
      prayer.windows[train.stops.back().station].max - prayer.destination_allowance;
  const Arc at_origin = precede(fixed_at(prayed), runner.entry(0), 0);
  const Arc at_destination = precede(runner.calls.back().arrival, fixed_at(too_late), 1);
  if (draft.certain(at_origin) || draft.certain(at_destination)) {
    return {};
  }
  std::vector<Candidate> candidates{{{at_origin}}, {{at_destination, at_origin.negated()}}};
  std::int64_t elapsed = 0;
  for (int k = 1; k < std::ssize(train.legs); ++k) {
    const domain::Stop& stop = train.stops[k];
    const std::int64_t reach = elapsed + train.legs[k - 1].run.min.count();
    elapsed = reach + stop.dwell.min.count();
    const domain::Duration length =
        std::max(stop.dwell.min, draft.instance.prayer_stop(prayer, stop.station));
    if (!draft.instance.stations[stop.station].prayer_room || length > stop.dwell.max) {
      continue;
    }
    const auto [arrival, departure] = runner.calls[k];
    const domain::Window& window = prayer.windows[stop.station];
    candidates.push_back(
        {{precede(arrival, departure, clipped(length.count())), precede(fixed_at(window.min), arrival, 0),
          precede(fixed_at(window.min + length), departure, 0), precede(arrival, fixed_at(window.max), 0),
          at_origin.negated(), at_destination.negated()},
         {{},
          true,
          arrival,
          departure,
          clipped(reach),
          clipped(elapsed),
          clipped((length - stop.dwell.min).count())},
         k});
  }
  return candidates;
}

/// The reference's option, if it is a stop on a part of the journey that is held.
const Candidate* held_candidate(const Draft& draft, const Runner& runner,
                                const std::vector<Candidate>& candidates) {
  for (const Candidate& candidate : candidates) {
    const bool kept = runner.journey != nullptr &&
                      std::all_of(candidate.arcs.begin(), candidate.arcs.end(), [&](const Arc& arc) {
                        return arc.excess(draft.problem.reference.data()) <= 0;
                      });
    if (kept) {
      const bool held = candidate.stop > 0
                            ? !runner.loose(candidate.stop) && !runner.loose(candidate.stop - 1)
                            : runner.first_loose >= runner.last_loose;
      return held ? &candidate : nullptr;
    }
  }
  return nullptr;
}

}  // namespace

void add_duties(Draft& draft, const Runner& runner) {
  if (!runner.train->prays) {
    return;
  }
  Problem& problem = draft.problem;
  for (const domain::Prayer& prayer : draft.instance.prayers) {
    std::vector<Candidate> candidates = candidates_for(draft, runner, prayer);
    if (candidates.empty()) {
      continue;
    }
    if (const Candidate* held = held_candidate(draft, runner, candidates)) {
      for (const Arc& arc : held->arcs) {
        draft.require(arc);
      }
      continue;
    }
    Duty duty{static_cast<int>(problem.prayer_options.size()), 0};
    for (Candidate& candidate : candidates) {
      if (std::all_of(candidate.arcs.begin(), candidate.arcs.end(),
                      [&](const Arc& arc) { return draft.possible(arc); })) {
        candidate.option.arcs = draft.store(candidate.arcs);
        problem.prayer_options.push_back(candidate.option);
        ++duty.options;
      }
    }
    problem.duties.push_back(duty);
  }
}

}  // namespace meetpass::cp
