#include "search/local/repair.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "search/exact/task.hpp"
#include "search/local/neighbours.hpp"

namespace meetpass::search {

namespace {

/// With time zero, this many trains fill two vectors.
constexpr std::size_t most_movers = 15;
constexpr std::uint64_t nodes_allowed = 50;

/// Reverses one open order that holds a train back in the reference. Nothing, if there is none.
cp::Branch kick(const cp::Problem& problem, Random& random) {
  const Time* times = problem.reference.data();
  std::vector<cp::Step> steps;
  const auto binds = [&](cp::ArcRange range) {
    const std::span<const cp::Arc> arcs = problem.arcs(range);
    return std::any_of(arcs.begin(), arcs.end(), [&](const cp::Arc& arc) { return arc.excess(times) == 0; });
  };
  for (int index = 0; index < std::ssize(problem.ladders); ++index) {
    const cp::Ladder& ladder = problem.ladders[index];
    const cp::Rung* rungs = &problem.rungs[ladder.first_rung];
    int position = 0;
    while (position < ladder.rungs && problem.holds(rungs[position].before, times)) {
      ++position;
    }
    if (position > 0 && binds(rungs[position - 1].before)) {
      steps.push_back({cp::Step::Kind::ladder, index, 0, position - 1});
    }
    if (position < ladder.rungs && binds(rungs[position].after)) {
      steps.push_back({cp::Step::Kind::ladder, index, position + 1, ladder.rungs});
    }
  }
  return steps.empty() ? cp::Branch() : cp::Branch{{steps[random.below(steps.size())]}};
}

}  // namespace

Repair::Repair(Board& board) : board_(board), typical_run_(typical_run(board.instance)) {}

/// Loosens the legs within a period and a stretch of line around one leg, for the trains nearest to it.
void Repair::loosen_region(const Plan& plan, Kind kind, Random& random, cp::Scope& scope) const {
  const std::vector<domain::Train>& trains = board_.instance.trains;
  const int seed = pick_train(plan, random);
  const int seed_leg = pick_leg(plan, seed, random);
  const double when = plan.timetable()[seed][seed_leg].departure.count();
  const double where = trains[seed].legs[seed_leg].block;
  const double half_period = typical_run_ * records_[kind].size * (kind == time_slice ? 2 : 8);
  const double half_stretch = records_[kind].size * (kind == time_slice ? 12 : 3);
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
  near.resize(std::min<std::size_t>(near.size(), most_movers));
  for (const auto& [distance, train, first, last] : near) {
    scope.trains.push_back(train);
    scope.loose.emplace_back(first, last);
  }
}

Repair::Kind Repair::choose_kind(Random& random) const {
  const auto yield = [&](int kind) { return records_[kind].saved / records_[kind].work; };
  const int one = random.below(kinds);
  const int other = random.below(kinds);
  return static_cast<Kind>(yield(other) > yield(one) ? other : one);
}

cp::Scope Repair::choose_scope(const Plan& plan, Kind kind, Random& random) const {
  cp::Scope scope;
  const Time margin = typical_run_ / 2;
  if (kind == group) {
    const auto count = static_cast<std::size_t>(records_[kind].size + random.fraction());
    scope.trains = grow_group(plan, {pick_train(plan, random)}, count, typical_run_, random);
    for (const int train : scope.trains) {
      scope.loose.emplace_back(0, board_.instance.trains[train].legs.size());
    }
  } else {
    loosen_region(plan, kind, random, scope);
  }
  const Time reach = 4 * typical_run_ * (1 << random.below(3));
  scope.reach.assign(scope.trains.size(), reach);
  scope.trains = grow_group(plan, scope.trains, most_movers, margin, random);
  scope.loose.resize(scope.trains.size());
  scope.reach.resize(scope.trains.size(), reach / 2);
  scope.reference = &plan.timetable();
  scope.cutoff = 0;
  for (const int train : scope.trains) {
    scope.cutoff += plan.delay(train);
  }
  return scope;
}

Work Repair::improve(Plan& plan, Value leeway, Random& random) {
  const Kind kind = choose_kind(random);
  cp::Scope scope = choose_scope(plan, kind, random);
  scope.cutoff += leeway;
  std::unique_ptr<Task> task = Task::make(board_, scope);
  if (!task) {
    return 100'000;
  }
  Work work = task->setup_work();
  const cp::Branch subtree = leeway > 0 ? kick(task->problem, random) : cp::Branch();
  SoloSearch search(board_, std::move(task), scope.cutoff, subtree);
  work += search.run(nodes_allowed);
  const Value before = plan.delay();
  if (search.best()) {
    domain::Timetable moved(plan.timetable().size());
    cp::read_journeys(search.task().problem, search.best()->times, moved);
    for (const int train : scope.trains) {
      plan.remove(train);
      plan.add(train, std::move(moved[train]));
    }
  }
  Record& record = records_[kind];
  record.size = std::clamp(record.size * (search.exhausted() ? 1.03 : 0.94), 0.2, 12.0);
  record.saved = 0.99 * record.saved + static_cast<double>(std::max<Value>(0, before - plan.delay()));
  record.work = 0.99 * record.work + static_cast<double>(work);
  return work;
}

}  // namespace meetpass::search
