#include "engine/lagrangian/band.hpp"

#include <algorithm>

namespace meetpass::engine::lagrangian {
namespace {

/// Each choice doubles the states of a walk, so any further ones are left out.
constexpr int most_choices = 3;
constexpr std::size_t most_passages = 16;

model::WideWindows windows_along(const model::Model& model, JobId job) {
  model::WideWindows windows = model::stated_windows(model.job(job));
  model::propagate_along(model.job(job), model.path(job), windows);
  return windows;
}

/// A cost on one event of the path, or a linear one on two. To leave out any other can only lower the total.
bool is_on_path(const model::Cost& cost, const model::Path& path) {
  return cost.allowance < model::unbounded && (cost.start == model::time_zero ? path.has(cost.end)
                                               : cost.end == model::time_zero ? path.has(cost.start)
                                                                              : path.makes_linear(cost));
}

/// The costs of ending late, each with the latest end that it lets go free.
struct Lateness {
  Value weight;
  std::int64_t free_until;
};

std::vector<Lateness> lateness_of(const model::Job& job, const model::Path& path,
                                  const model::WideWindows& windows) {
  std::vector<Lateness> all;
  for (const model::Cost& cost : job.costs) {
    if (is_on_path(cost, path) && cost.end == path.last()) {
      const std::int64_t start = cost.start == model::time_zero ? 0 : windows[cost.start].max;
      if (start <= model::time_ceiling) {
        all.push_back({cost.weight, start + cost.allowance});
      }
    }
  }
  return all;
}

class BandBuilder {
 public:
  BandBuilder(const model::Model& model, JobId id, Time grain)
      : model_(model), job_(model.job(id)), path_(model.path(id)), windows_(windows_along(model, id)) {
    band_.job = id;
    band_.grain = grain;
  }

  std::optional<Band> build(std::int64_t width, Value spare) {
    band_.slots = static_cast<int>(width / band_.grain) + 1;
    for (EventId event(0); event <= path_.last(); ++event) {
      band_.bases.add(windows_.front().min + path_.head(event));
      if (windows_[event].min > windows_[event].max) {
        return std::nullopt;
      }
      band_.allowed.add({slot_of(event, windows_[event].min),
                         std::min(band_.slots - 1, slot_of(event, windows_[event].max))});
    }
    for (int step = 0; step < path_.steps(); ++step) {
      const Range length = job_.constraints.tasks[model::TaskId(step)].length;
      const int longest = (length.max - length.min + band_.grain - 1) / band_.grain;
      band_.longest_waits.add(length.bounded() ? std::min(band_.slots, longest) : band_.slots);
      band_.passages.add({});
    }
    for (const model::ChoiceId choice : job_.constraints.choices) {
      if (band_.choices < most_choices) {
        add_choice(model_.choices()[choice]);
      }
    }
    for (const model::Cost& cost : job_.costs) {
      if (is_on_path(cost, path_)) {
        add_cost(cost);
      }
    }
    add_escape(spare);
    return band_.escape_cost.value_or(0) < 0 ? std::nullopt : std::optional(std::move(band_));
  }

 private:
  /// Times outside the band all count as the slot next to it.
  [[nodiscard]] int slot_of(EventId event, std::int64_t time) const {
    return static_cast<int>(
        std::clamp<std::int64_t>(floor_div(time - band_.bases[event], band_.grain), -1, band_.slots));
  }

  /// The step that an option lengthens, or else one at the first event of the path that it bounds.
  [[nodiscard]] std::optional<EventId> step_of(const model::Option& option) const {
    std::optional<EventId> step;
    for (const model::Arc& arc : option) {
      if (path_.has(arc.from) && path_.has(arc.to) && arc.to == arc.from + 1) {
        return arc.from;
      }
      const EventId bounded = arc.from == model::time_zero ? arc.to : arc.from;
      if (!step && (arc.from == model::time_zero || arc.to == model::time_zero) && path_.has(bounded)) {
        step = std::min(bounded, path_.last() - 1);
      }
    }
    return step;
  }

  [[nodiscard]] Passage passage_of(const model::Option& option, EventId step) const {
    Passage passage{1U << band_.choices, band_.allowed[step], band_.allowed[step + 1]};
    for (const model::Arc& arc : option) {
      if (arc.from == step && arc.to == step + 1) {
        const std::int64_t wait = floor_div(arc.length - path_.distance(step, step + 1), band_.grain);
        passage.least_wait =
            static_cast<int>(std::clamp<std::int64_t>(wait, passage.least_wait, band_.slots));
      }
      for (const EventId event : {step, step + 1}) {
        Range& slots = event == step ? passage.from : passage.to;
        if (arc.from == model::time_zero && arc.to == event) {
          slots.min = std::max(slots.min, slot_of(event, arc.length));
        } else if (arc.from == event && arc.to == model::time_zero) {
          slots.max = std::min(slots.max, slot_of(event, -std::int64_t{arc.length}));
        }
      }
    }
    return passage;
  }

  [[nodiscard]] bool is_possible(const Passage& passage, EventId step) const {
    return !passage.from.empty() && !passage.to.empty() && passage.least_wait <= band_.longest_waits[step] &&
           passage.from.min + passage.least_wait <= passage.to.max;
  }

  void add_choice(const model::Choice& choice) {
    IndexedVector<EventId, std::vector<Passage>> all = band_.passages;
    for (const model::Option& option : choice) {
      const std::optional<EventId> step = step_of(option);
      if (!step) {
        return;
      }
      const Passage own = passage_of(option, *step);
      if (own.least_wait == 0 && own.from == band_.allowed[*step] && own.to == band_.allowed[*step + 1]) {
        return;
      }
      std::vector<Passage>& there = all[*step];
      there.push_back(own);
      // One wait may meet several choices.
      for (const Passage& other : band_.passages[*step]) {
        there.push_back({own.choices | other.choices, own.from.within(other.from), own.to.within(other.to),
                         std::max(own.least_wait, other.least_wait)});
      }
      std::erase_if(there, [&](const Passage& passage) { return !is_possible(passage, *step); });
      if (there.size() > most_passages) {
        return;
      }
    }
    band_.passages = std::move(all);
    ++band_.choices;
  }

  /// Adds `weight` times a function of the slot.
  template <class Function>
  void charge(EventId event, Value weight, Function&& amount) {
    std::vector<Value> costs(band_.slots);
    for (int slot = 0; slot < band_.slots; ++slot) {
      costs[slot] = weight * amount(band_.bases[event] + std::int64_t{slot} * band_.grain);
    }
    const Range allowed = band_.allowed[event];
    const Value least = *std::min_element(costs.begin() + allowed.min, costs.begin() + allowed.max + 1);
    for (Value& cost : costs) {
      cost = std::max<Value>(0, cost - least);
    }
    band_.fixed_cost += least;
    band_.costs.push_back({event, std::move(costs)});
  }

  /// Within its slot, an event is taken to be at whichever time costs least.
  void add_cost(const model::Cost& cost) {
    const auto soonest = [&](std::int64_t begin) { return std::max(begin, windows_[cost.end].min); };
    const auto latest = [&](std::int64_t begin) {
      return std::min(begin + band_.grain - 1, windows_[cost.start].max);
    };
    if (cost.start == model::time_zero) {
      charge(cost.end, cost.weight,
             [&](std::int64_t begin) { return std::max<Value>(0, soonest(begin) - cost.allowance); });
    } else if (cost.end == model::time_zero) {
      charge(cost.start, cost.weight,
             [&](std::int64_t begin) { return std::max<Value>(0, -latest(begin) - cost.allowance); });
    } else {
      const std::int64_t origin = band_.bases[cost.start];
      charge(cost.end, cost.weight,
             [&](std::int64_t begin) { return soonest(begin) - origin - cost.allowance; });
      charge(cost.start, cost.weight, [&](std::int64_t begin) { return origin - latest(begin); });
    }
  }

  void add_escape(Value spare) {
    const std::int64_t beyond = band_.bases.back() + std::int64_t{band_.slots} * band_.grain;
    Value cost = 0;
    Value weight = 0;
    for (const Lateness& late : lateness_of(job_, path_, windows_)) {
      cost += late.weight * std::max<Value>(0, beyond - late.free_until);
      weight += late.weight;
    }
    if (windows_[path_.last()].max >= beyond) {
      band_.escape_cost = cost - band_.fixed_cost;
    }
    const int costly = static_cast<int>(std::min<Value>(band_.slots, spare / weight / band_.grain));
    band_.likely_delay = std::max(0, band_.slots - band_.allowed.back().min - costly) / 2;
  }

  const model::Model& model_;
  const model::Job& job_;
  const model::Path& path_;
  model::WideWindows windows_;
  Band band_;
};

}  // namespace

std::optional<std::int64_t> band_width(const model::Model& model, JobId job, Value spare) {
  const model::Path& path = model.path(job);
  const model::WideWindows windows = windows_along(model, job);
  const model::WideWindow end = windows[path.last()];
  std::int64_t free_until = end.min;
  Value weight = 0;
  for (const Lateness& late : lateness_of(model.job(job), path, windows)) {
    free_until = std::max(free_until, late.free_until);
    weight += late.weight;
  }
  if (weight == 0 || path.steps() == 0 || end.min > std::min<std::int64_t>(end.max, model::time_ceiling)) {
    return std::nullopt;
  }
  return std::min(end.max, free_until + spare / weight) - windows.front().min - path.head(path.last());
}

std::optional<Band> band_of(const model::Model& model, JobId job, Value spare, Time grain) {
  return BandBuilder(model, job, grain).build(band_width(model, job, spare).value(), spare);
}

}  // namespace meetpass::engine::lagrangian
