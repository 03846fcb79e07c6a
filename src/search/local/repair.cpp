#include "search/local/repair.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "cp/tune.hpp"
#include "search/exact/task.hpp"
#include "search/local/neighbours.hpp"

namespace meetpass::search {

Repair::Repair(Board& board) : board_(board), typical_run_(typical_run(board.instance)) {}

/// Loosens the legs within a period and a stretch of line around one leg, for the trains nearest to it.
void Repair::loosen_region(const Plan& plan, Kind kind, Random& random, cp::Scope& scope) const {
  const std::vector<domain::Train>& trains = board_.instance.trains;
  const int seed = pick_train(plan, random);
  const int seed_leg = pick_leg(plan, seed, random);
  const double when = plan.timetable()[seed][seed_leg].departure.count();
  const double where = trains[seed].legs[seed_leg].block;
  const double half_period = typical_run_ * size_[kind] * (kind == time_slice ? 2 : TUNE(HP, 8));
  const double half_stretch = size_[kind] * (kind == time_slice ? 12 : TUNE(HS, 3));
  std::vector<std::tuple<double, int, int, int>> near;
  for (int train = 0; train < std::ssize(trains); ++train) {
    const domain::Journey& journey = plan.timetable()[train];
    if (journey.back().arrival.count() < when - half_period ||
        journey.front().departure.count() > when + half_period) {
      continue;
    }
    double nearest = 2;
    int first = -1;
    int last = -1;
    for (int leg = 0; leg < std::ssize(trains[train].legs); ++leg) {
      const double apart =
          std::max(journey[leg].arrival.count() - when, when - journey[leg + 1].arrival.count());
      const double distance =
          std::max(apart / half_period, std::abs(trains[train].legs[leg].block - where) / half_stretch);
      if (distance <= 1) {
        nearest = std::min(nearest, distance);
        first = first < 0 ? leg : first;
        last = leg + 1;
      }
    }
    if (first >= 0) {
      near.emplace_back(nearest, train, first, last);
    }
  }
  std::sort(near.begin(), near.end());
  near.resize(std::min<std::size_t>(near.size(), TUNE(MOVERS, 15)));
  for (const auto& [distance, train, first, last] : near) {
    scope.trains.push_back(train);
    scope.loose.emplace_back(first, last);
  }
}

cp::Scope Repair::choose(const Plan& plan, Kind kind, Random& random) const {
  cp::Scope scope;
  const Time margin = typical_run_ / 2;
  if (kind == group) {
    const auto count = static_cast<std::size_t>(size_[kind] + random.fraction());
    scope.trains = grow_group(plan, {pick_train(plan, random)}, count, typical_run_, random);
    for (const int train : scope.trains) {
      scope.loose.emplace_back(0, board_.instance.trains[train].legs.size());
    }
  } else {
    loosen_region(plan, kind, random, scope);
  }
  scope.reach.assign(scope.trains.size(), typical_run_ * TUNE(REACH, 4));
  scope.trains = grow_group(plan, scope.trains, TUNE(MOVERS, 15), margin, random);
  scope.loose.resize(scope.trains.size());
  scope.reach.resize(scope.trains.size(), typical_run_ * TUNE(REACH2, 2));
  scope.reference = &plan.timetable();
  scope.cutoff = 0;
  for (const int train : scope.trains) {
    scope.cutoff += plan.delay(train);
  }
  return scope;
}

Work Repair::improve(Plan& plan, Kind kind, Random& random) {
  const cp::Scope scope = choose(plan, kind, random);
  std::unique_ptr<Task> task = Task::make(board_, scope);
  if (!task) {
    return 100'000;
  }
  Work work = task->setup_work();
  SoloSearch search(board_, std::move(task), scope.cutoff);
  work += search.run(TUNE(NODES, 100));
  size_[kind] = std::clamp(size_[kind] * (search.exhausted() ? 1.03 : 1 / TUNE(SHRINK, 1.06)), 0.2, 12.0);
  if (search.best()) {
    domain::Timetable better(plan.timetable().size());
    cp::read_journeys(search.task().problem, search.best()->times, better);
    for (const int train : scope.trains) {
      plan.remove(train);
      plan.add(train, std::move(better[train]));
    }
  }
  return work;
}

}  // namespace meetpass::search
