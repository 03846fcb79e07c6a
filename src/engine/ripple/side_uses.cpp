#include "engine/ripple/side_uses.hpp"

#include <algorithm>

#include "engine/local/fits.hpp"

namespace meetpass::engine::ripple {
namespace {

void replace(Timeline& timeline, const std::optional<Occupation>& old, const std::optional<Occupation>& by) {
  if (old && by) {
    timeline.replace(*old, *by);
  } else if (old) {
    timeline.remove(*old);
  } else if (by) {
    timeline.add(*by);
  }
}

}  // namespace

SideUses::SideUses(const Legs& legs, const PartialSchedule& current) : legs_(legs) {
  for (const model::CumulativeId resource : current.model().cumulatives().ids()) {
    cumulatives_.add(current.timeline(resource));
  }
  const IndexedVector<model::DisjunctiveId, char> is_checked = disjunctives_to_check();
  for (const model::DisjunctiveId resource : is_checked.ids()) {
    disjunctives_.add(is_checked[resource] != 0 ? current.timeline(resource) : Timeline());
  }
  for (const MoverId mover : legs.movers()) {
    const model::Constraints& own = *legs.itinerary(mover).constraints;
    const auto add = [&](model::TaskId task, Timeline& timeline) -> Use& {
      const int start = own.tasks[task].start.value();
      const int end = own.tasks[task].end.value();
      const LegId first = legs[mover].legs.first;
      return uses_.emplace_back(Use{.legs = {first + start / 2, first + end / 2},
                                    .sides = {static_cast<Way>(start % 2), static_cast<Way>(end % 2)},
                                    .timeline = &timeline,
                                    .job = legs[mover].job});
    };
    for (const model::CumulativeUse& use : own.cumulative_uses) {
      add(use.task, cumulatives_[use.resource]).cumulative = &use;
    }
    for (const model::DisjunctiveUse& use : own.disjunctive_uses) {
      if (is_checked[use.resource] != 0) {
        add(use.task, disjunctives_[use.resource]).disjunctive = &use;
      }
    }
  }
  std::ranges::stable_sort(uses_, {}, [](const Use& use) { return use.legs.front(); });
  int count = 0;
  for (LegId leg(0); leg <= legs.ids().stop; ++leg) {
    while (count < std::ssize(uses_) && uses_[count].legs.front() < leg) {
      ++count;
    }
    first_use_.add(count);
  }
}

IndexedVector<model::DisjunctiveId, char> SideUses::disjunctives_to_check() const {
  IndexedVector<model::DisjunctiveId, char> is_checked;
  for (const model::Disjunctive& resource : legs_.layout().model().disjunctives()) {
    is_checked.add(static_cast<char>(static_cast<bool>(resource.by_family)));
  }
  for (const JobId job : legs_.layout().model().jobs().ids()) {
    // Its own tasks may overlap, and hide each other from their neighbours.
    for (const model::DisjunctiveUse& use : legs_.layout().model().job(job).constraints.disjunctive_uses) {
      is_checked[use.resource] |= static_cast<char>(!legs_.layout().is_routable(job));
    }
  }
  for (const MoverId mover : legs_.movers()) {
    const Itinerary& own = legs_.itinerary(mover);
    for (const model::DisjunctiveUse& use : own.constraints->disjunctive_uses) {
      const int step = use.task.value();
      if (step >= own.path.steps() || step % 2 == 1 ||
          legs_[legs_[mover].legs.first + step / 2].resource != use.resource) {
        is_checked[use.resource] = 1;
      }
    }
  }
  return is_checked;
}

std::optional<Occupation> SideUses::occupation(const Use& use, Leg::State Leg::*state) const {
  const auto time = [&](int end) {
    const Time entry = (legs_[use.legs[end]].*state).entry[use.sides[end]];
    return use.sides[end] == along ? entry : -entry;
  };
  return use.cumulative != nullptr ? occupation_of(*use.cumulative, {time(0), time(1)}, use.job)
                                   : Occupation{time(0), time(1), use.job, use.disjunctive->family};
}

[[gnu::flatten]] void SideUses::list_changes() {
  changes_.clear();
  for (const LegId leg : legs_.touched()) {
    // The stay before the leg is listed with the leg before, if that is touched too.
    const LegId first = legs_[leg - 1].touched_in == legs_.move() ? leg : leg - 1;
    for (const Use& use :
         std::span(uses_).subspan(first_use_[first], first_use_[leg + 1] - first_use_[first])) {
      if (const Change change{&use, occupation(use, &Leg::kept), occupation(use, &Leg::now)};
          change.before != change.after) {
        changes_.push_back(change);
      }
    }
  }
  work_ += 10 * legs_.touched().size() + 80 * changes_.size();
}

bool SideUses::has_room(const Use& use, const Occupation& occupation) const {
  const model::Model& model = legs_.layout().model();
  return use.cumulative != nullptr
             ? !is_overloaded(*use.timeline, model.cumulatives()[use.cumulative->resource], occupation)
             : keeps_apart(*use.timeline, model, *use.disjunctive, occupation);
}

bool SideUses::rebook() {
  list_changes();
  for (const Change& change : changes_) {
    replace(*change.use->timeline, change.before, change.after);
  }
  crowded_.clear();
  bool all_fit = true;
  for (const auto& [use, before, after] : changes_) {
    if (after && !has_room(*use, *after)) {
      all_fit = false;
      if (use->cumulative != nullptr && use->legs[0] != use->legs[1] &&
          !occupation_of(*use->cumulative, {0, 0}, use->job)) {
        crowded_.push_back(use->legs[0]);
      }
    }
  }
  for (const Change& change : all_fit ? std::span<Change>() : changes_) {
    replace(*change.use->timeline, change.after, change.before);
  }
  return all_fit;
}

}  // namespace meetpass::engine::ripple
