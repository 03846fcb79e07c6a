#include "model/model.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "model/well_formed.hpp"

namespace meetpass::model {
namespace {

ChoiceExtent extent_of(const Choice& choice) {
  ChoiceExtent extent{{EventId(std::numeric_limits<int>::max()), EventId(0)}};
  for (const Option& option : choice) {
    std::int64_t gaps = 0;
    for (const Arc& arc : option) {
      for (const EventId event : {arc.from, arc.to}) {
        if (event != time_zero) {
          extent.events = {std::min(extent.events.first, event), std::max(extent.events.stop, event + 1)};
        }
      }
      if (arc.from != time_zero && arc.to != time_zero) {
        gaps += std::max(0, arc.length);
      } else if (arc.length > -unbounded) {
        extent.last_stated = std::max(extent.last_stated, std::abs(arc.length));
      }
    }
    extent.gaps = std::max(extent.gaps, gaps);
  }
  return extent;
}

void sort_uses(Constraints& constraints) {
  const auto earlier = [&](const auto& a, const auto& b) {
    const Task& one = constraints.tasks[a.task];
    const Task& other = constraints.tasks[b.task];
    return std::pair(one.start, one.end) < std::pair(other.start, other.end);
  };
  const auto sort = [&](auto& uses) {
    if (!std::is_sorted(uses.begin(), uses.end(), earlier)) {
      std::stable_sort(uses.begin(), uses.end(), earlier);
    }
  };
  sort(constraints.disjunctive_uses);
  sort(constraints.cumulative_uses);
}

Time margin_of(const Constraints& constraints) {
  Time margin = 0;
  for (const DisjunctiveUse& use : constraints.disjunctive_uses) {
    margin = std::max(margin, use.longest_gap);
  }
  for (const CumulativeUse& use : constraints.cumulative_uses) {
    margin = std::max({margin, use.release, use.lead});
  }
  return margin;
}

}  // namespace

bool holds(const Option& option, const Times& times) {
  return std::all_of(option.begin(), option.end(), [&](const Arc& arc) {
    return time_of(times, arc.to) - time_of(times, arc.from) >= arc.length;
  });
}

bool keeps_tasks_and_choices(const Model& model, const Constraints& constraints, const Times& times) {
  const auto has_its_length = [&](const Task& task) {
    const Time length = times[task.end] - times[task.start];
    return !is_present(task, times) || task.length.contains({length, length});
  };
  const auto is_met = [&](ChoiceId choice) {
    return std::ranges::any_of(model.choices()[choice],
                               [&](const Option& option) { return holds(option, times); });
  };
  return std::all_of(constraints.tasks.begin(), constraints.tasks.end(), has_its_length) &&
         std::ranges::all_of(constraints.choices, is_met);
}

Value cost_of(const Job& job, const Times& times) {
  Value total = 0;
  for (const Cost& cost : job.costs) {
    total += cost.of(time_of(times, cost.start), time_of(times, cost.end));
  }
  return total;
}

Times times_of(const Link& link, const Schedule& schedule) {
  Times times;
  for (const auto& [job, event] : link.events) {
    if (schedule[job].empty()) {
      return {};
    }
    times.add(schedule[job][event]);
  }
  return times;
}

Model::Model(Parts parts) : parts_(std::move(parts)), links_of_(parts_.jobs.size()) {
  for (const Choice& choice : parts_.choices) {
    extents_.add(extent_of(choice));
  }
  require_well_formed(parts_, extents_);
  for (Job& job : parts_.jobs) {
    sort_uses(job.constraints);
    for (Mode& mode : job.modes) {
      sort_uses(mode.constraints);
    }
    is_regular_ = is_regular_ &&
                  std::ranges::all_of(job.costs, [](const Cost& cost) { return cost.start == time_zero; });
    paths_.add(Path(job));
    margins_.add(margin_of(job.constraints));
  }
  for (const LinkId link : parts_.links.ids()) {
    for (const JobEvent& end : parts_.links[link].events) {
      if (links_of_[end.job].empty() || links_of_[end.job].back() != link) {
        links_of_[end.job].push_back(link);
      }
    }
  }
}

std::vector<JobId> Model::all_jobs() const {
  std::vector<JobId> all;
  for (const JobId id : jobs().ids()) {
    all.push_back(id);
  }
  return all;
}

std::vector<LinkId> Model::links_among(const std::vector<JobId>& subset) const {
  std::vector<LinkId> found;
  if (links().empty()) {
    return found;
  }
  IndexedVector<JobId, char> inside(jobs().size());
  for (const JobId id : subset) {
    inside[id] = 1;
  }
  for (const LinkId id : links().ids()) {
    const auto& events = links()[id].events;
    if (std::all_of(events.begin(), events.end(),
                    [&](const JobEvent& end) { return inside[end.job] != 0; })) {
      found.push_back(id);
    }
  }
  return found;
}

Value Model::cost(const Schedule& schedule) const {
  Value total = 0;
  for (const JobId id : jobs().ids()) {
    total += cost_of(job(id), schedule[id]);
  }
  return total;
}

}  // namespace meetpass::model
