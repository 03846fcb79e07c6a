#include "engine/ripple/legs.hpp"

#include <algorithm>
#include <tuple>

namespace meetpass::engine::ripple {
namespace {

constexpr model::DisjunctiveId no_resource{-1};

Leg leg_at(Time start, Time end) {
  const Leg::State state{{start, -end}};
  return {.now = state, .kept = state, .resource = no_resource};
}

}  // namespace

bool can_move(const Layout& layout, JobId job) {
  const model::Model& model = layout.model();
  const auto limits_leg = [&](model::ChoiceId choice) {
    return std::ranges::any_of(layout.options(choice), [](const StepOption& option) {
      return option.step % 2 == 0 && option.placement.length != Range();
    });
  };
  const auto alternates = [&](const Itinerary& own) {
    const auto is_stay = [](const model::Pause& pause) { return pause.step.value() % 2 == 1; };
    return own.path.steps() % 2 == 1 && std::ranges::none_of(own.constraints->choices, limits_leg) &&
           std::ranges::all_of(own.pauses(), is_stay);
  };
  const auto is_on_ends = [&](const model::Cost& cost) {
    return cost.start <= EventId(0) && (cost.end == model::time_zero || cost.end == model.path(job).last());
  };
  return layout.is_routable(job) && model.links_of(job).empty() &&
         std::ranges::all_of(layout.itineraries(job), alternates) &&
         std::ranges::all_of(model.job(job).costs, is_on_ends);
}

Legs::Legs(const Layout& layout, const PartialSchedule& current, std::span<const JobId> moving)
    : layout_(layout), legs_{leg_at(0, 0)}, movers_{{.legs = {no_leg, no_leg + 1}}} {
  IndexedVector<JobId, char> moves(current.schedule().size());
  for (const JobId job : moving) {
    moves[job] = 1;
    add_mover(job, current.schedule()[job]);
  }
  for (const JobId job : moves.ids()) {
    if (moves[job] == 0) {
      add_fixed(job, current.schedule()[job]);
    }
  }
  line_up();
}

void Legs::add_mover(JobId id, const model::Times& times) {
  const model::Job& job = layout_.model().job(id);
  const Itinerary& itinerary = layout_.itinerary(id, times);
  const LegId first = legs_.ids().stop;
  for (EventId start(0); start < itinerary.path.last(); start = start + 2) {
    Leg& leg = legs_[legs_.add(leg_at(times[start], times[start + 1]))];
    leg.is_first = {start == EventId(0), start + 1 == itinerary.path.last()};
    leg.length = itinerary.constraints->tasks[model::TaskId(start.value())].length;
    leg.mover = movers_.ids().stop;
  }
  for (const model::DisjunctiveUse& use : itinerary.constraints->disjunctive_uses) {
    if (use.task.value() < itinerary.path.steps() && use.task.value() % 2 == 0) {
      legs_[first + use.task.value() / 2].resource = use.resource;
      legs_[first + use.task.value() / 2].family = use.family;
    }
  }
  for (const model::Pause& pause : itinerary.pauses()) {
    Leg& before = legs_[first + pause.step.value() / 2];
    Leg& behind = legs_[first + pause.step.value() / 2 + 1];
    before.loss[against] = pause.before;
    behind.loss[along] = pause.after;
    before.now.follows_pause[against] = behind.now.follows_pause[along] =
        behind.now.entry[along] > before.exit(along);
    before.kept = before.now;
    behind.kept = behind.now;
  }
  Mover mover{id, model::mode_of(job, times), {first, legs_.ids().stop}};
  for (const model::Cost& cost : job.costs) {
    mover.weight[along] += cost.start == model::time_zero ? 0 : cost.weight;
    mover.weight[against] += cost.end == model::time_zero ? 0 : cost.weight;
  }
  movers_.add(mover);
}

/// Each of its tasks on a disjunctive resource is a leg to itself, with no room to move.
void Legs::add_fixed(JobId id, const model::Times& times) {
  const model::Constraints& own = layout_.model().job(id).constraints;
  for (const model::DisjunctiveUse& use : own.disjunctive_uses) {
    if (const model::Task& task = own.tasks[use.task]; model::is_present(task, times)) {
      Leg& leg = legs_[legs_.add(leg_at(times[task.start], times[task.end]))];
      leg.earliest = leg.now.entry;
      leg.length = {times[task.end] - times[task.start], times[task.end] - times[task.start]};
      leg.resource = use.resource;
      leg.family = use.family;
    }
  }
}

void Legs::line_up() {
  std::vector<std::tuple<model::DisjunctiveId, Time, Time, LegId>> order;
  for (const LegId id : legs_.ids()) {
    if (const Leg& leg = legs_[id]; leg.resource != no_resource) {
      order.emplace_back(leg.resource, leg.now.entry[along], leg.exit(along), id);
    }
  }
  std::ranges::sort(order);
  for (std::size_t k = 1; k < order.size(); ++k) {
    if (std::get<0>(order[k - 1]) == std::get<0>(order[k])) {
      join(std::get<LegId>(order[k - 1]), std::get<LegId>(order[k]), along);
    }
  }
}

void Legs::join(LegId first, LegId second, Way way) {
  using Kind = model::Separation::Kind;
  Leg& one = legs_[first];
  Leg& other = legs_[second];
  model::Separation separation{Kind::none};
  if (first != no_leg && second != no_leg) {
    const model::Disjunctive& resource = layout_.model().disjunctives()[one.resource];
    separation = way == along ? resource.between(one.family, other.family)
                              : resource.between(other.family, one.family);
  }
  other.ahead[way] = first;
  one.ahead[opposite(way)] = second;
  other.gap[way] = one.gap[opposite(way)] =
      separation.kind == Kind::none ? -model::unbounded : separation.gap;
  other.is_staggered[way] = one.is_staggered[opposite(way)] = separation.kind == Kind::staggered;
}

void Legs::exchange(LegId leg, Way way) {
  const LegId passed = legs_[leg].ahead[way];
  const LegId behind = legs_[leg].ahead[opposite(way)];
  join(legs_[passed].ahead[way], leg, way);
  join(leg, passed, way);
  join(passed, behind, way);
}

void Legs::pass(LegId leg, Way way) {
  exchange(leg, way);
  passes_.emplace_back(leg, way);
}

void Legs::keep() {
  for (const LegId leg : touched_) {
    legs_[leg].kept = legs_[leg].now;
  }
  touched_.clear();
  passes_.clear();
  ++move_;
}

void Legs::undo() {
  for (const LegId leg : touched_) {
    legs_[leg].now = legs_[leg].kept;
  }
  for (; !passes_.empty(); passes_.pop_back()) {
    exchange(passes_.back().first, opposite(passes_.back().second));
  }
  touched_.clear();
  keep();
}

model::Times Legs::times(MoverId mover) const {
  model::Times times;
  const model::Job& job = layout_.model().job(movers_[mover].job);
  times.reserve(job.windows.size());
  for (const LegId leg : movers_[mover].legs) {
    times.add(legs_[leg].now.entry[along]);
    times.add(legs_[leg].exit(along));
  }
  return model::times_in_mode(job, movers_[mover].mode, std::move(times));
}

}  // namespace meetpass::engine::ripple
