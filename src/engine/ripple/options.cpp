#include "engine/ripple/options.hpp"

#include <algorithm>
#include <utility>

namespace meetpass::engine::ripple {

Options::Options(Legs& legs) : legs_(legs), taken_(legs.movers().stop.value()) {
  for (const MoverId mover : legs.movers()) {
    for (const model::ChoiceId choice : legs.itinerary(mover).constraints->choices) {
      // Of those that hold, the one that asks for the shortest stay leaves the mover most free.
      taken_[mover].push_back(
          &*std::ranges::min_element(legs.layout().options(choice), {}, [&](const StepOption& option) {
            return std::pair(!holds(mover, option), option.placement.length.min);
          }));
    }
    for (const LegId leg : legs[mover].legs) {
      set_limits(leg);
    }
  }
}

std::array<Time, 2> Options::misfit(MoverId mover, const StepOption& option, Way way) const {
  const LegId leg = legs_[mover].legs.first + option.step / 2;
  const bool is_leg = option.step % 2 == 0;
  const Time start = is_leg ? legs_[leg].now.entry[along] : legs_[leg].exit(along);
  const Time end = is_leg ? legs_[leg].exit(along) : legs_[leg + 1].now.entry[along];
  const Placement& wanted = option.placement;
  std::array<Time, 2> misfit{std::max({0, wanted.start.min - start, wanted.end.min - end}),
                             std::max({0, start - wanted.start.max, end - wanted.end.max})};
  if (way == against) {
    std::swap(misfit[0], misfit[1]);
  }
  return {std::max(misfit[0], wanted.length.min - (end - start)),
          std::max(misfit[1], end - start - wanted.length.max)};
}

bool Options::holds(MoverId mover, const StepOption& option) const {
  return misfit(mover, option, along) == std::array{0, 0};
}

std::optional<int> Options::broken(MoverId mover) const {
  for (int choice = 0; choice < count(mover); ++choice) {
    if (!holds(mover, *taken_[mover][choice])) {
      return choice;
    }
  }
  return std::nullopt;
}

/// By the itinerary, the job's own windows and the options taken.
Placement Options::allowed(MoverId mover, int step) const {
  const Itinerary& itinerary = legs_.itinerary(mover);
  const model::Model& model = legs_.layout().model();
  const JobId job = legs_[mover].job;
  const auto window = [&](EventId event) {
    const EventId own = event == itinerary.path.last() ? model.path(job).last() : event;
    return (*itinerary.windows)[event].within(model.job(job).windows[own]).within({0, time_ceiling});
  };
  Placement placement{window(EventId(step)), window(EventId(step + 1)),
                      itinerary.constraints->tasks[model::TaskId(step)].length};
  for (const StepOption* option : taken_[mover]) {
    placement = option->step == step ? placement.within(option->placement) : placement;
  }
  return placement;
}

void Options::set_limits(LegId id) {
  Leg& leg = legs_[id];
  const int step = 2 * (id.value() - legs_[leg.mover].legs.first.value());
  const Placement before = leg.is_first[along] ? Placement() : allowed(leg.mover, step - 1);
  const Placement behind = leg.is_first[against] ? Placement() : allowed(leg.mover, step + 1);
  const Placement own = allowed(leg.mover, step).within({before.end, behind.start});
  leg.earliest = {std::max(own.start.min, own.end.min - leg.length.min),
                  -std::min(own.end.max, own.start.max + leg.length.min)};
  leg.stay = {before.length, behind.length};
  leg.has_option = std::ranges::any_of(
      taken_[leg.mover], [&](const StepOption* option) { return std::abs(option->step - step) <= 1; });
}

IndexRange<LegId> Options::take(MoverId mover, int choice, const StepOption* option) {
  const int one = std::exchange(taken_[mover][choice], option)->step;
  const LegId first = legs_[mover].legs.first;
  for (const int step : {one, option->step}) {
    set_limits(first + step / 2);
    set_limits(first + (step + 1) / 2);
  }
  return {first + std::min(one, option->step) / 2, first + (std::max(one, option->step) + 1) / 2 + 1};
}

IndexRange<LegId> Options::change(MoverId mover, int choice, Way way, Time room, Random& random) {
  const StepOption* best = nullptr;
  double least = 0;
  for (const StepOption& option :
       legs_.layout().options(legs_.itinerary(mover).constraints->choices[choice])) {
    const auto [later, earlier] = misfit(mover, option, way);
    if (&option == taken_[mover][choice] || earlier > room) {
      continue;
    }
    if (const double badness = (1.0 + later + earlier) * (0.2 + random.fraction());
        best == nullptr || badness < least) {
      best = &option;
      least = badness;
    }
  }
  if (best == nullptr) {
    return {};
  }
  given_up_.push_back({mover, choice, taken_[mover][choice]});
  return take(mover, choice, best);
}

void Options::undo() {
  for (; !given_up_.empty(); given_up_.pop_back()) {
    const GivenUp& old = given_up_.back();
    take(old.mover, old.choice, old.option);
  }
}

}  // namespace meetpass::engine::ripple
