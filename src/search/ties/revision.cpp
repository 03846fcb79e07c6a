#include "search/ties/revision.hpp"

#include <algorithm>
#include <utility>

#include "engine/local/fits.hpp"

namespace meetpass::search {
namespace {

using engine::Occupation;
using model::Time;

/// Looks at the uses of one job or link whose times are to change.
class ObstacleSearch {
 public:
  ObstacleSearch(const engine::PartialSchedule& schedule, std::size_t most)
      : schedule_(schedule), most_(most) {}

  [[nodiscard]] bool has_enough() const { return found.size() >= most_; }

  /// The timelines have the uses at the times `before`, in the name of `owner`.
  void look(const model::Constraints& own, JobId owner, const model::Times& before,
            const model::Times& after) {
    const auto is_new = [&](const model::Task& task) {
      return !has_enough() && model::is_present(task, after) &&
             (before[task.start] != after[task.start] || before[task.end] != after[task.end] ||
              !model::is_present(task, before));
    };
    for (const model::DisjunctiveUse& use : own.disjunctive_uses) {
      if (const model::Task& task = own.tasks[use.task]; is_new(task)) {
        look(use, {after[task.start], after[task.end], owner, use.family});
      }
    }
    for (const model::CumulativeUse& use : own.cumulative_uses) {
      if (const model::Task& task = own.tasks[use.task]; is_new(task)) {
        look(use.resource, {after[task.start] - use.lead, after[task.end] + use.release, owner});
      }
    }
  }

  std::vector<Obstacle> found;

 private:
  void look(const model::DisjunctiveUse& use, const Occupation& own) {
    const model::Disjunctive& resource = schedule_.model().disjunctives()[use.resource];
    for (const Occupation& other :
         schedule_.timeline(use.resource).around({own.begin - use.longest_gap, own.end + use.longest_gap})) {
      if (other.job != own.job && !engine::may_follow(resource, own, other) &&
          !engine::may_follow(resource, other, own)) {
        found.push_back({other.job});
      }
    }
  }

  void look(model::CumulativeId resource, const Occupation& own) {
    if (own.begin == own.end) {
      return;
    }
    const int capacity = schedule_.model().cumulatives()[resource].capacity;
    holding_.clear();
    for (const Occupation& other : schedule_.timeline(resource).around({own.begin, own.end - 1})) {
      if (other.job == own.job || other.end <= own.begin) {
        continue;
      }
      std::erase_if(holding_, [&](const Occupation& earlier) { return earlier.end <= other.begin; });
      holding_.push_back(other);
      if (std::ssize(holding_) >= capacity) {
        for (const Occupation& holder : holding_) {
          found.push_back({holder.job, capacity == 1});
        }
      }
    }
  }

  const engine::PartialSchedule& schedule_;
  std::size_t most_;
  std::vector<Occupation> holding_;
};

}  // namespace

Revision::Revision(const model::Model& model, const model::Schedule& schedule) : current_(model) {
  current_.become(schedule);
}

bool Revision::suits(JobId job, const model::Times& times) const {
  const model::Job& own = model().job(job);
  return std::equal(times.begin(), times.end(), own.windows.begin(), own.windows.end(),
                    [](Time time, model::Range window) {
                      return window.min <= time && time <= std::min(window.max, model::time_ceiling);
                    }) &&
         model::keeps_tasks_and_choices(model(), own.constraints, times);
}

/// Leaves the earlier times in `changes`, so that a second call undoes the first.
void Revision::exchange(std::span<Change> changes) {
  for (Change& change : changes) {
    model::Times before = current_.remove(change.job);
    current_.add(change.job, std::exchange(change.times, std::move(before)));
  }
}

bool Revision::all_fit(std::span<const Change> changes) const {
  return std::ranges::all_of(changes,
                             [&](const Change& change) { return engine::fits(current_, change.job); });
}

std::optional<model::Schedule> Revision::tentative(std::vector<Change> changes,
                                                   const std::vector<JobId>& absent) {
  std::vector<Change> removed;
  removed.reserve(absent.size());
  for (const JobId job : absent) {
    removed.push_back({job, current_.remove(job)});
  }
  exchange(changes);
  std::optional<model::Schedule> result = all_fit(changes) ? std::optional(schedule()) : std::nullopt;
  exchange(changes);
  for (Change& change : removed) {
    current_.add(change.job, std::move(change.times));
  }
  return result;
}

bool Revision::attempt(std::vector<Change> changes) {
  model::Value rise = 0;
  for (const auto& [job, times] : changes) {
    if (!suits(job, times)) {
      return false;
    }
    rise += model::cost_of(model().job(job), times) - cost(job);
  }
  if (rise > 0) {
    return false;
  }
  exchange(changes);
  const bool valid = all_fit(changes);
  if (!valid) {
    exchange(changes);
  }
  return valid;
}

std::vector<Obstacle> Revision::obstacles(JobId job, const model::Times& times, std::size_t most) const {
  ObstacleSearch search(current_, most);
  search.look(model().job(job).constraints, job, this->times(job), times);
  for (const model::LinkId id : model().links_of(job)) {
    if (search.has_enough()) {
      break;
    }
    const model::Link& link = model().links()[id];
    const model::Times before = model::times_of(link, schedule());
    model::Times after = before;
    for (const model::EventId event : link.events.ids()) {
      if (link.events[event].job == job) {
        after[event] = times[link.events[event].event];
      }
    }
    if (model::keeps_tasks_and_choices(model(), link.constraints, after)) {
      search.look(link.constraints, link.events.front().job, before, after);
    } else {
      const auto partner = std::find_if(link.events.begin(), link.events.end(),
                                        [&](const model::JobEvent& end) { return end.job != job; });
      search.found.push_back({partner != link.events.end() ? partner->job : job});
    }
  }
  return std::move(search.found);
}

}  // namespace meetpass::search
