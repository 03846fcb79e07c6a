#include "engine/lazy/step_router.hpp"

#include <functional>

namespace meetpass::engine::lazy {

Ticks ticks_along(const Claims& claims, JobId job, std::span<const Taken> way) {
  const model::Job& own = claims.model.job(job);
  Ticks ticks;
  ticks.reserve(own.windows.size());
  for (const model::Range& window : own.windows) {
    ticks.add(claims.first_tick(window.min));
  }
  for (const auto& [step, start] : way) {
    ticks[step->from] = start;
    ticks[step->to] = start + claims.first_tick(step->length);
    if (step->flag) {
      ticks[*step->flag] = claims.first_tick(1);
    }
  }
  const auto reached = [&](const model::Arc& arc) {
    return (arc.from == model::time_zero ? 0 : ticks[arc.from]) + claims.first_tick(arc.length);
  };
  const auto raise = [&](const model::Arc& arc) { ticks[arc.to] = std::max(ticks[arc.to], reached(arc)); };
  const auto holds = [&](const model::Arc& arc) {
    return reached(arc) <= (arc.to == model::time_zero ? claims.last_tick(0) : ticks[arc.to]);
  };
  for (const model::Task& task : own.constraints.tasks) {
    if (!task.presence) {
      raise({task.start, task.end, task.length.min});
    }
  }
  for (const model::ChoiceId id : own.constraints.choices) {
    const model::Choice& choice = claims.model.choices()[id];
    if (std::ranges::none_of(
            choice, [&](const model::Option& option) { return std::ranges::all_of(option, holds); })) {
      std::ranges::for_each(choice.back(), raise);
    }
  }
  return ticks;
}

StepRouter::StepRouter(const Claims& claims)
    : claims_(claims), states_(claims.model.jobs().size()), planned_(claims.resources()) {
  for (const JobId job : states_.ids()) {
    const std::vector<model::Step>& steps = claims.model.job(job).steps;
    IndexedVector<EventId, Node> nodes(steps.back().to.value() + 1);
    nodes.back().tail = 0;
    for (int index = static_cast<int>(steps.size()); index-- > 0;) {
      Node& node = nodes[steps[index].from];
      node.first_step = index;
      node.end_step = std::max(node.end_step, index + 1);
      node.tail = std::min(node.tail, nodes[steps[index].to].tail + claims.first_tick(steps[index].length));
    }
    for (const model::Cost& cost : claims.model.job(job).costs) {
      if (nodes.ids().contains(cost.end)) {
        nodes[cost.end].costs.push_back(cost);
      }
    }
    nodes_.add(std::move(nodes));
  }
}

void StepRouter::begin(const Bookings& schedule, std::span<const JobId> jobs, Tick from, Tick until) {
  for (const JobId job : jobs_) {
    states_[job] = State::kept;
  }
  for (const ResourceId resource : planned_on_) {
    planned_[resource].clear();
  }
  planned_on_.clear();
  way_ends_.clear();
  ways_.clear();
  schedule_ = &schedule;
  ignored_ = {from, until};
  jobs_.assign(jobs.begin(), jobs.end());
  for (const JobId job : jobs_) {
    states_[job] = State::pending;
  }
}

Value StepRouter::cost_at(const Node& node, Tick tick) const {
  Value total = 0;
  for (const model::Cost& cost : node.costs) {
    total += cost.weight * std::max<Value>(0, (tick >> claims_.shift) - cost.allowance);
  }
  return total;
}

void StepRouter::list_held(ResourceId resource, Period range, std::vector<Period>& held) {
  schedule_->overlapping(resource, range.from, range.until, [&](const Booking& booking) {
    const Claim& claim = claims_[booking.claim];
    const State state = states_[claim.start.job];
    work_ += 10;
    if (state == State::kept || (state == State::pending && booking.from > ignored_.until)) {
      held.push_back({booking.from, booking.until});
    } else if (state == State::pending && booking.from <= ignored_.from) {
      held.push_back({booking.from, std::min(booking.until, ignored_.from + claim.release)});
    }
  });
  held.insert(held.end(), planned_[resource].begin(), planned_[resource].end());
}

/// Bars the periods in which a cumulative resource has no room.
void StepRouter::list_full(ResourceId resource, Period range, Tick release) {
  const std::size_t capacity = claims_.capacity(resource);
  held_.clear();
  list_held(resource, range, held_);
  if (held_.size() < capacity) {
    return;
  }
  std::ranges::sort(held_);
  ends_.clear();
  for (const auto& [from, until] : held_) {
    std::erase_if(ends_, [now = from](Tick end) { return end <= now; });
    ends_.push_back(until);
    if (ends_.size() >= capacity) {
      barred_.push_back({from - release, std::ranges::min(ends_)});
    }
  }
}

/// The step may start and end within any one of them. They are right only within the range.
std::span<const StepRouter::Period> StepRouter::free_periods(const model::Step& step, int index,
                                                             Period range) {
  auto& [first, last] = free_[index];
  if (first < 0) {
    barred_.clear();
    for (const auto& [resource, gap] : step.disjunctives) {
      const Tick release = claims_.with_handover(gap);
      const std::size_t known = barred_.size();
      list_held(claims_.resource_of(resource), {range.from, range.until + release}, barred_);
      for (Period& period : std::span(barred_).subspan(known)) {
        period.from -= release;
      }
    }
    for (const auto& [resource, gap] : step.cumulatives) {
      const Tick release = claims_.with_handover(gap);
      list_full(claims_.resource_of(resource), {range.from, range.until + release}, release);
    }
    std::sort(barred_.begin(), barred_.end());
    barred_.push_back({range.until, far_future});
    first = static_cast<int>(periods_.size());
    Tick free_from = range.from;
    for (const auto& [from, until] : barred_) {
      if (const Tick end = std::min(from, range.until); free_from + claims_.first_tick(step.length) <= end) {
        periods_.push_back({free_from, end});
      }
      free_from = std::max(free_from, until);
    }
    last = static_cast<int>(periods_.size());
    work_ += 60 + 10 * barred_.size();
  }
  return std::span(periods_).subspan(first, last - first);
}

void StepRouter::offer(const Label& label, Value most, Random& random) {
  const IndexedVector<EventId, Node>& nodes = nodes_[job_];
  const Tick end = std::max(label.ready + nodes[label.event].tail,
                            claims_.first_tick(claims_.model.job(job_).windows[nodes.ids().stop - 1].min));
  const Value cost = label.cost + cost_at(nodes.back(), end);
  work_ += 40;
  for (int other = label.sibling; other >= 0; other = labels_[other].sibling) {
    if (labels_[other].ready <= label.ready && labels_[other].latest >= label.latest &&
        labels_[other].cost <= label.cost) {
      return;
    }
  }
  if (cost <= most) {
    last_label_[label.event] = static_cast<int>(labels_.size());
    labels_.push_back(label);
    // Of ways that look equally good, the one that has got furthest goes on.
    open_.push_back({cost, end, -label.event.value() * 4 - random.below(4), last_label_[label.event]});
    std::ranges::push_heap(open_, std::greater());
  }
}

void StepRouter::extend(int parent, Value most, Random& random) {
  const Label label = labels_[parent];
  const Node& node = nodes_[job_][label.event];
  const model::Range window = claims_.model.job(job_).windows[label.event];
  for (int index = node.first_step; index < node.end_step; ++index) {
    const model::Step& step = claims_.model.job(job_).steps[index];
    const Tick opens = claims_.first_tick(std::max(window.min, step.window.min));
    const Tick closes = std::min(label.latest, claims_.last_tick(std::min(window.max, step.window.max)));
    const Tick length = claims_.first_tick(step.length);
    for (const Period& period : free_periods(step, index, {opens, last_end_ - nodes_[job_][step.to].tail})) {
      const Tick start = std::max(label.ready, period.from);
      if (start > closes) {
        break;
      }
      if (start + length <= period.until) {
        offer({step.to,
               start + length,
               period.until,
               label.cost + cost_at(node, start),
               {&step, start},
               parent,
               last_label_[step.to]},
              most, random);
      }
    }
  }
}

void StepRouter::keep(int last) {
  const std::size_t first = ways_.size();
  Tick end = labels_[last].ready;
  for (int index = last; labels_[index].parent >= 0; index = labels_[index].parent) {
    const Taken taken = labels_[index].taken;
    const auto hold = [&](const auto& uses) {
      for (const auto& [id, gap] : uses) {
        planned_on_.push_back(claims_.resource_of(id));
        planned_[planned_on_.back()].push_back({taken.start, end + claims_.with_handover(gap)});
      }
    };
    hold(taken.step->disjunctives);
    hold(taken.step->cumulatives);
    ways_.push_back(taken);
    end = taken.start;
  }
  std::reverse(ways_.begin() + static_cast<std::ptrdiff_t>(first), ways_.end());
  way_ends_.emplace_back(job_, ways_.size());
}

std::optional<Value> StepRouter::plan(JobId job, Value most, Random& random) {
  const IndexedVector<EventId, Node>& nodes = nodes_[job];
  job_ = job;
  states_[job] = State::planned;
  Value last_time = model::time_ceiling;
  for (const model::Cost& cost : nodes.back().costs) {
    last_time = std::min(last_time, cost.allowance + most / cost.weight);
  }
  last_end_ = claims_.last_tick(last_time);
  labels_.clear();
  open_.clear();
  periods_.clear();
  last_label_ = IndexedVector<EventId, int>(nodes.size(), -1);
  free_.assign(claims_.model.job(job).steps.size(), {-1, -1});
  offer({EventId(0), 0, far_future, 0, {}, -1, -1}, most, random);
  while (!open_.empty()) {
    std::ranges::pop_heap(open_, std::greater());
    const Open next = open_.back();
    open_.pop_back();
    if (labels_[next.label].event.value() + 1 == nodes.size()) {
      keep(next.label);
      return next.cost;
    }
    extend(next.label, most, random);
  }
  return std::nullopt;
}

std::vector<Move> StepRouter::moves() const {
  std::vector<Move> all;
  std::size_t first = 0;
  for (const auto& [job, end] : way_ends_) {
    all.push_back({job, ticks_along(claims_, job, std::span(ways_).subspan(first, end - first))});
    first = end;
  }
  return all;
}

}  // namespace meetpass::engine::lazy
