#include "engine/local/knot.hpp"

#include <algorithm>

#include "engine/learning/clause_learning.hpp"
#include "engine/local/neighbours.hpp"
#include "engine/problem/formulate.hpp"

namespace meetpass::engine {
namespace {

/// The most neighbours that go on moving with the knot once they have had to.
constexpr std::size_t most_joined = 3;
/// Clause learning runs in slices of this much work, and gives up after so many.
constexpr std::uint64_t slice = 200'000;
constexpr int most_slices = 50;

}  // namespace

std::vector<TurnedOut> Knot::clear_surroundings() {
  std::vector<JobId> near;
  for (const JobId first : jobs_) {
    for (const Copy& copy : layout_.series(first)) {
      const std::vector<JobId> own = jobs_near(layout_, schedule_, copy.job);
      near.insert(near.end(), own.begin(), own.end());
    }
  }
  for (JobId& job : near) {
    job = layout_.first_of_series(job);
  }
  std::ranges::sort(near);
  near.erase(std::unique(near.begin(), near.end()), near.end());
  std::erase_if(near, [&](JobId job) { return std::ranges::count(jobs_, job) > 0; });
  random_.shuffle(near);
  std::ranges::stable_sort(near, std::greater(), [&](JobId job) { return priority_[job]; });
  std::vector<TurnedOut> outs;
  for (const JobId job : near) {
    outs.push_back(turn_out(layout_, schedule_, job));
    work_ += 400 * outs.back().size() * outs.back().front().second.size();
  }
  return outs;
}

/// Looks for times for these series round all other jobs in the schedule, which changes only if there are
/// any.
bool Knot::search(const std::vector<JobId>& firsts) {
  const model::Model& model = layout_.model();
  Scope scope{.aim = Aim::any_schedule, .reference = &schedule_.schedule()};
  for (const JobId first : firsts) {
    for (const Copy& copy : layout_.series(first)) {
      scope.jobs.push_back(copy.job);
      scope.freedom.push_back({model.job(copy.job).windows.ids(), time_ceiling});
    }
  }
  const std::optional<Problem> problem = formulate(model, scope, deadline_);
  work_ += problem ? 400 * problem->pool.size() + 1000 * model.jobs().size() : slice * most_slices;
  if (!problem || problem->contradictory) {
    return false;
  }
  ClauseLearning learning(*problem, random_.next());
  // The problem leaves out the links to jobs that are missing, but those have to fit later.
  for (const Member& member : problem->members) {
    for (const EventId event : member.points.ids()) {
      const auto [node, offset] = member.points[event];
      const Range window = layout_.windows(member.job)[event];
      if (node != zero_node) {
        learning.confine(node, {window.min - offset, std::min(time_ceiling, window.max) - offset});
      }
    }
  }
  ClauseLearning::Outcome outcome = ClauseLearning::Outcome::paused;
  for (int k = 0; k < most_slices && !deadline_.passed() && outcome == ClauseLearning::Outcome::paused;
       ++k, work_ += slice) {
    outcome = learning.run(slice);
  }
  if (outcome != ClauseLearning::Outcome::found) {
    return false;
  }
  for (const JobId first : firsts) {
    turn_out(layout_, schedule_, first);
  }
  for (const Member& member : problem->members) {
    schedule_.add(member.job, times_of(member, learning.times()));
  }
  return true;
}

bool Knot::untie(const std::function<bool(JobId)>& route) {
  const std::vector<TurnedOut> outs = clear_surroundings();
  const bool placed = search(jobs_);
  // Clause learning takes any times, with waits that keep others out. The router takes the shortest.
  const auto tidy = [&](const std::vector<JobId>& firsts) {
    for (const JobId first : firsts) {
      if (const TurnedOut out = turn_out(layout_, schedule_, first); !route(first)) {
        put_back(schedule_, out);
      }
    }
  };
  if (placed) {
    tidy(jobs_);
  }
  std::vector<JobId> moving = jobs_;
  for (const TurnedOut& out : outs) {
    if (put_back(schedule_, out) || (!deadline_.passed() && route(out.front().first))) {
      continue;
    }
    moving.push_back(layout_.first_of_series(out.front().first));
    if (!search(moving)) {
      left_out_.push_back(moving.back());
      moving.pop_back();
      continue;
    }
    tidy(moving);
    if (moving.size() > jobs_.size() + most_joined) {
      moving.erase(moving.begin() + std::ssize(jobs_));
    }
  }
  return placed;
}

}  // namespace meetpass::engine
