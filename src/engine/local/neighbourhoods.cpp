#include "engine/local/neighbourhoods.hpp"

#include <algorithm>
#include <tuple>

#include "engine/local/rigid.hpp"

namespace meetpass::engine {
namespace {

/// With time zero, this many jobs fill three vectors.
constexpr std::size_t most_movers = 23;
/// How many neighbourhoods let their loose operations last longer.
constexpr int stretching_percent = 40;
/// A size grows by the first factor when its search finishes, and shrinks by the second when it does not.
constexpr double size_growth = 1.012;
constexpr double size_fall = 0.94;

}  // namespace

/// Loosens the operations near one in time and in the chain of resources, for the jobs that come nearest.
void Neighbourhoods::loosen_region(const PartialSchedule& current, JobId seed, const Operation& centre,
                                   Scope& scope) const {
  const double when = current.schedule()[seed][centre.start];
  const double half_period = layout_.typical_length() * records_[kind_].size * (kind_ == time_slice ? 2 : 8);
  const double half_width = records_[kind_].size * (kind_ == time_slice ? 12 : 3);
  const auto distances = layout_.distances(centre.resource, static_cast<int>(half_width));
  std::vector<std::tuple<double, JobId, EventId, EventId>> near;
  for (const JobId job : current.schedule().ids()) {
    const model::Times& times = current.schedule()[job];
    if (times[layout_.model().path(job).last()] < when - half_period || times.front() > when + half_period) {
      continue;
    }
    double nearest = 2;
    IndexRange<EventId> loose;
    for (const auto& [start, resource] : layout_.itinerary(job, times).operations) {
      const double apart = std::max(times[std::max(start - 1, EventId(0))] - when, when - times[start + 1]);
      const double distance = std::max(apart / half_period, distances[resource] / half_width);
      if (distance <= 1) {
        nearest = std::min(nearest, distance);
        loose = {loose.empty() ? start : loose.first, start + 2};
      }
    }
    if (!loose.empty()) {
      near.emplace_back(nearest, job, loose.first, loose.stop);
    }
  }
  std::sort(near.begin(), near.end());
  near.resize(std::min(near.size(), most_movers));
  for (const auto& [distance, job, first, stop] : near) {
    scope.jobs.push_back(job);
    scope.freedom.push_back({{first, stop}});
  }
}

Scope Neighbourhoods::choose(const PartialSchedule& current, JobId seed, Random& random) {
  const auto yield = [&](int kind) { return records_[kind].saved / records_[kind].work; };
  const int one = random.below(kinds);
  const int other = random.below(kinds);
  kind_ = static_cast<Kind>(yield(other) > yield(one) ? other : one);

  Scope scope{.cutoff = 0, .reference = &current.schedule()};
  const Time typical = layout_.typical_length();
  if (const Operation* centre = kind_ == group ? nullptr : pick_operation(layout_, current, seed, random)) {
    loosen_region(current, seed, *centre, scope);
  } else {
    const auto count = static_cast<std::size_t>(records_[kind_].size + random.fraction());
    scope.jobs = grow_group(layout_, current, {seed}, count, typical, random);
    for (const JobId job : scope.jobs) {
      scope.freedom.push_back({current.schedule()[job].ids()});
    }
  }
  // Under tardiness, to hold one job back for a long time may be worth it, and then others wait in new
  // places.
  const bool is_regular = layout_.model().is_regular();
  const Time reach = 4 * typical * (1 << random.below(is_regular ? 5 : 3));
  const bool has_rigid_steps = !is_regular || random.chance(50);
  for (Freedom& freedom : scope.freedom) {
    freedom.reach = reach;
  }
  scope.jobs = grow_group(layout_, current, scope.jobs, most_movers, typical / 2, random);
  scope.freedom.resize(scope.jobs.size(), {{}, reach / 2});
  if (!scope.jobs.empty()) {
    complete_series(layout_, most_movers + layout_.series(scope.jobs.front()).size() - 1, scope);
  }
  const bool frees_operations = random.chance(stretching_percent);
  for (std::size_t k = 0; k < scope.jobs.size(); ++k) {
    scope.cutoff += current.cost(scope.jobs[k]);
    if (has_rigid_steps) {
      scope.freedom[k].rigid =
          rigid_steps(layout_, current, scope.jobs[k], scope.freedom[k].loose, frees_operations);
    }
  }
  return scope;
}

void Neighbourhoods::record(bool exhausted, Value saved, std::uint64_t work) {
  Record& own = records_[kind_];
  own.size = std::clamp(own.size * (exhausted ? size_growth : size_fall), 0.2, 12.0);
  own.saved = 0.99 * own.saved + static_cast<double>(saved);
  own.work = 0.99 * own.work + static_cast<double>(work);
}

}  // namespace meetpass::engine
