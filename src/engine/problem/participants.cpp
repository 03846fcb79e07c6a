// Who takes part in a problem: the moving jobs with their nodes and windows, the fixed jobs near them in
// time, and the links among all these.
#include <map>

#include "engine/problem/formulation.hpp"

namespace meetpass::engine {
namespace {

/// No term of a schedule under the cutoff costs, alone, as much as the cutoff.
void narrow_by_cutoff(const Scope& scope, const model::Job& job, model::WideWindows& windows) {
  if (scope.aim == Aim::any_schedule || scope.cutoff == no_cutoff) {
    return;
  }
  for (const model::Cost& cost : job.costs) {
    const std::int64_t longest = cost.allowance + std::max<Value>(0, scope.cutoff - 1) / cost.weight;
    if (cost.end == model::time_zero) {
      windows[cost.start].narrow(-longest, no_cutoff);
    } else if (cost.allowance < model::unbounded) {
      windows[cost.end].narrow(0, (cost.start == model::time_zero ? 0 : windows[cost.start].max) + longest);
    }
  }
}

bool is_in_reference(const Scope& scope, JobId job) {
  return scope.reference != nullptr && !(*scope.reference)[job].empty();
}

/// Each moving job's place in `Formulation::jobs` once it is there, and -1 for the others.
using Slots = IndexedVector<JobId, int>;

/// The points of those of a job's events that a link holds a fixed time from a job that is already there.
std::map<EventId, Point> tied_events(const Formulation& formulation, Participant& mover, const Slots& slots) {
  std::map<EventId, Point> tied;
  for (const model::LinkId id : formulation.model.links_of(mover.job)) {
    const model::Link& link = formulation.model.links()[id];
    const auto is_there = [&](const model::JobEvent& end) {
      return end.job == mover.job || slots[end.job] >= 0;
    };
    if (!std::all_of(link.events.begin(), link.events.end(), is_there)) {
      continue;
    }
    const auto tie = [&](const model::JobEvent& own, const model::JobEvent& other, Time lag) {
      if (own.job != mover.job || other.job == mover.job) {
        return;
      }
      const Point point = formulation.jobs[slots[other.job]].points[other.event] + lag;
      if (std::abs(point.offset) < time_ceiling && tied.emplace(own.event, point).second &&
          own.event == EventId(0)) {
        mover.leader = slots[other.job];
      }
    };
    for (const model::Task& task : link.constraints.tasks) {
      if (!task.presence && task.length.min == task.length.max) {
        tie(link.events[task.end], link.events[task.start], task.length.min);
        tie(link.events[task.start], link.events[task.end], -task.length.min);
      }
    }
  }
  return tied;
}

void keep_within(Formulation& formulation, Point point, model::WideWindow window) {
  formulation.problem.truncated = formulation.problem.truncated || window.max > time_ceiling;
  formulation.require(precede(fixed_at(clipped(window.min)), point, 0));
  formulation.require(precede(point, fixed_at(std::min(time_ceiling, clipped(window.max))), 0));
}

/// The lengths that the step up to an event may have. Any, if the event ends no step.
Range lengths_before(const Formulation& formulation, std::size_t slot, EventId event) {
  const Scope& scope = formulation.scope;
  const JobId id = scope.jobs[slot];
  if (event == EventId(0) || !formulation.model.path(id).has(event)) {
    return {};
  }
  const int step = event.value() - 1;
  if (is_in_reference(scope, id) && !scope.freedom[slot].rigid.empty() && scope.freedom[slot].rigid[step]) {
    const Time length = (*scope.reference)[id][event] - (*scope.reference)[id][event - 1];
    return {length, length};
  }
  return formulation.model.job(id).constraints.tasks[model::TaskId(step)].length;
}

/// A step of one fixed length puts its two events on one node, and so does a link's task.
Points add_events(Formulation& formulation, std::size_t slot, const model::WideWindows& windows,
                  const std::map<EventId, Point>& tied) {
  Problem& problem = formulation.problem;
  const JobId id = formulation.scope.jobs[slot];
  Points points;
  points.reserve(windows.size());
  for (const EventId event : windows.ids()) {
    const bool ends_step = event > EventId(0) && formulation.model.path(id).has(event);
    const Range step = lengths_before(formulation, slot, event);
    problem.contradictory = problem.contradictory || step.empty();
    if (step.min == step.max) {
      points.add({points.back().node, clipped(points.back().offset + step.min)});
      keep_within(formulation, points.back(), windows[event]);
      continue;
    }
    if (const auto found = tied.find(event); found != tied.end()) {
      points.add(found->second);
      keep_within(formulation, points.back(), windows[event]);
    } else {
      points.add({formulation.add_node(windows[event].min, windows[event].max)});
      if (is_in_reference(formulation.scope, id)) {
        problem.reference.back() = (*formulation.scope.reference)[id][event];
      }
    }
    if (ends_step) {
      formulation.require(precede(points[event - 1], points[event], step.min));
      formulation.require(precede(points[event], points[event - 1], -step.max));
    }
  }
  return points;
}

/// A job that uses a resource off its path is taken to be in the way at any time.
Range period_of(const model::Model& model, JobId id, Time first, Time last) {
  return model.path(id).has_all_uses() ? Range{first - model.margin(id), last + model.margin(id)}
                                       : Range{-model::unbounded, model::unbounded};
}

void add_moving_job(Formulation& formulation, std::size_t slot, const Slots& slots) {
  const Scope& scope = formulation.scope;
  const JobId id = scope.jobs[slot];
  const model::Job& job = formulation.model.job(id);
  Participant mover{&job.constraints, &formulation.model.path(id), id, true, {}, job.windows.ids()};
  model::WideWindows windows = model::stated_windows(job, formulation.horizon);
  narrow_by_cutoff(scope, job, windows);
  if (is_in_reference(scope, id)) {
    const Freedom& freedom = scope.freedom[slot];
    mover.loose = freedom.loose;
    for (const EventId event : windows.ids()) {
      const Time time = (*scope.reference)[id][event];
      windows[event].narrow(time - freedom.reach, time + freedom.reach);
    }
    for (const model::Mode& mode : job.modes) {
      if (mode.flag && !freedom.loose.contains(*mode.flag)) {
        windows[*mode.flag].narrow((*scope.reference)[id][*mode.flag], (*scope.reference)[id][*mode.flag]);
      }
    }
  }
  model::propagate_along(job, *mover.path, windows);
  mover.points = add_events(formulation, slot, windows, tied_events(formulation, mover, slots));
  mover.period = period_of(formulation.model, id, formulation.earliest(mover.points.front()),
                           formulation.latest(mover.points[mover.path->last()]));
  formulation.problem.members.push_back({id, mover.points});
  formulation.jobs.push_back(std::move(mover));
}

void add_fixed_jobs(Formulation& formulation, const Slots& slots) {
  Range busy{time_ceiling, 0};
  for (const Participant& mover : formulation.jobs) {
    busy = {std::min(busy.min, mover.period.min), std::max(busy.max, mover.period.max)};
  }
  for (const Participant& link : formulation.links) {
    for (const model::CumulativeUse& use : link.constraints->cumulative_uses) {
      if (const model::Task& task = link.constraints->tasks[use.task]; link.moves) {
        busy = {std::min(busy.min, formulation.earliest(link.points[task.start]) - use.lead),
                std::max(busy.max, formulation.latest(link.points[task.end]) + use.release)};
      }
    }
  }
  for (const JobId id : slots.ids()) {
    if (slots[id] >= 0 || !is_in_reference(formulation.scope, id)) {
      continue;
    }
    const model::Times& times = (*formulation.scope.reference)[id];
    const Range period =
        period_of(formulation.model, id, times.front(), times[formulation.model.path(id).last()]);
    if (period.within(busy).empty()) {
      continue;
    }
    Participant fixed{
        &formulation.model.job(id).constraints, &formulation.model.path(id), id, false, {}, {}, period};
    fixed.points.reserve(times.size());
    for (const Time time : times) {
      fixed.points.add(fixed_at(time));
    }
    formulation.jobs.push_back(std::move(fixed));
  }
}

/// A link to an absent job is left out, which keeps the problem a relaxation. One to a fixed job holds,
/// however far off in time that job is.
void add_links(Formulation& formulation, const Slots& slots) {
  const model::Schedule* reference = formulation.scope.reference;
  for (const model::Link& link : formulation.model.links()) {
    const auto moves = [&](const model::JobEvent& end) { return slots[end.job] >= 0; };
    if (link.constraints.cumulative_uses.empty() &&
        std::none_of(link.events.begin(), link.events.end(), moves)) {
      continue;
    }
    Participant own{&link.constraints};
    for (const auto& [job, event] : link.events) {
      if (slots[job] >= 0) {
        own.moves = true;
        own.points.add(formulation.jobs[slots[job]].points[event]);
      } else if (is_in_reference(formulation.scope, job)) {
        own.points.add(fixed_at((*reference)[job][event]));
      }
    }
    if (own.points.size() == link.events.size()) {
      own.loose = own.points.ids();
      formulation.links.push_back(std::move(own));
    }
  }
  std::stable_partition(formulation.links.begin(), formulation.links.end(),
                        [](const Participant& link) { return link.moves; });
}

}  // namespace

void add_participants(Formulation& formulation) {
  const Scope& scope = formulation.scope;
  Slots slots(formulation.model.jobs().size(), -1);
  for (std::size_t slot = 0; slot < scope.jobs.size(); ++slot) {
    add_moving_job(formulation, slot, slots);
    slots[scope.jobs[slot]] = static_cast<int>(slot);
  }
  add_links(formulation, slots);
  if (scope.reference != nullptr) {
    add_fixed_jobs(formulation, slots);
  }
}

}  // namespace meetpass::engine
