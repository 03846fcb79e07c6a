#include "engine/local/router.hpp"

#include <algorithm>
#include <tuple>

#include "engine/local/fits.hpp"
#include "engine/local/turn_out.hpp"

namespace meetpass::engine {
namespace {

constexpr std::size_t most_labels = 40;
constexpr std::size_t most_sources = 16 * most_labels;

}  // namespace

void Router::prepare(int mode, Value most) {
  const JobId job = copies_.front().job;
  const EventId last = layout_.model().path(job).last();
  const IndexedVector<EventId, Range>& windows = surroundings_.windows();
  pauses_ = itinerary_->pauses();
  remaining_ = clipped(itinerary_->path.head(itinerary_->path.last()));
  counts_elapsed_ = false;
  most_elapsed_ = model::unbounded;
  last_finish_ = std::min(time_ceiling - copies_.back().offset, windows.back().max);
  for (const model::Cost& cost : layout_.model().job(job).costs) {
    const Time longest = clipped(cost.allowance + most / cost.weight);
    if (cost.end == last && cost.start == EventId(0)) {
      counts_elapsed_ = true;
      most_elapsed_ = std::min(most_elapsed_, longest);
      last_finish_ = std::min(last_finish_, windows.front().max + longest);
    } else if (cost.end == last && cost.start == model::time_zero) {
      last_finish_ = std::min(last_finish_, longest);
    }
  }
  last_finish_ = agenda_.begin(layout_, copies_, mode, windows.front().min, last_finish_);

  const Range window = windows.front().within({0, last_finish_ - remaining_});
  if (!window.empty()) {
    labels_.push_back({window, 0, counts_elapsed_ ? window.max : 0, agenda_.all()});
  }
  reached_.period = {window.min, window.min};
}

void Router::keep(const Label& label) {
  const auto covers = [](const Label& a, const Label& b) {
    return a.time.contains(b.time) && a.elapsed <= b.elapsed && a.start >= b.start &&
           (a.pending & ~b.pending) == 0 && a.pauses == b.pauses;
  };
  work_ += 40;
  if (!agenda_.can_meet(label.pending, label.time.min)) {
    return;
  }
  for (std::size_t k = 0; k < next_.size();) {
    if (covers(next_[k], label)) {
      return;
    }
    if (covers(label, next_[k])) {
      next_[k] = next_.back();
      next_.pop_back();
    } else {
      ++k;
    }
  }
  next_.push_back(label);
}

/// Takes a label over the step.
inline void Router::advance(const Source& source, const Placement& placement, bool pauses) {
  const Range from = placement.start;
  if (from.empty() || placement.length.empty()) {
    return;
  }
  const Range time = placement.end.within({from.min + placement.length.min, from.max + placement.length.max});
  if (time.empty()) {
    return;
  }
  const Label& before = labels_[source.label];
  Label label{time,   before.elapsed, before.start, source.pending,
              pauses, source.label,   from,         placement.length};
  if (counts_elapsed_) {
    label.start = std::min(label.start, from.max - label.elapsed);
    label.elapsed = std::max(std::max(label.elapsed, from.min - label.start) + label.length.min,
                             label.time.min - label.start);
    label.start = std::min(label.start, label.time.max - label.elapsed);
    label.time.max = std::min(label.time.max, label.start + most_elapsed_ - remaining_);
    if (label.elapsed + remaining_ > most_elapsed_) {
      return;
    }
  }
  keep(label);
}

/// Takes a label over a step that is a pause, or lies beside one. The step before a pause settles whether it
/// is taken.
void Router::advance_with_pauses(int step, const Source& source, const std::vector<Placement>& openings) {
  const auto pause_at = [&](int wanted) -> const model::Pause* {
    const auto near = pauses_.first(std::min<std::size_t>(2, pauses_.size()));
    const auto found = std::find_if(near.begin(), near.end(),
                                    [&](const model::Pause& own) { return own.step.value() == wanted; });
    return found == near.end() ? nullptr : &*found;
  };
  const auto adjusted = [](Range length, bool pauses, Time by) {
    return pauses ? Range{length.min + by, length.max} : Range{length.min, length.max - by};
  };
  const auto go = [&](Range length, bool pauses) {
    const Placement wanted = source.placement.within({.length = length});
    for (const Placement& opening : wanted.empty() ? std::span<const Placement>() : std::span(openings)) {
      advance(source, wanted.within(opening), pauses);
    }
  };
  const bool paused = labels_[source.label].pauses;
  if (pause_at(step) != nullptr) {
    go(paused ? Range{1} : Range{0, 0}, paused);
    return;
  }
  Range length = itinerary_->constraints->tasks[model::TaskId(step)].length;
  if (const model::Pause* before = pause_at(step - 1)) {
    length = adjusted(length, paused, before->after);
  }
  const model::Pause* next = pause_at(step + 1);
  go(next != nullptr ? adjusted(length, false, next->before) : length, false);
  if (next != nullptr) {
    go(adjusted(length, true, next->before), true);
  }
}

void Router::close_layer() {
  if (next_.size() > most_labels) {
    std::stable_sort(next_.begin(), next_.end(), [](const Label& a, const Label& b) {
      return std::tuple(a.elapsed, a.time.min) < std::tuple(b.elapsed, b.time.min);
    });
    next_.resize(most_labels);
  }
  work_ += 150;
  layer_ = static_cast<int>(labels_.size());
  labels_.insert(labels_.end(), next_.begin(), next_.end());
  next_.clear();
}

/// Lists each label, and each part of it that can meet more of its pending choices on this step.
void Router::list_sources(const Placement& wanted) {
  const auto settled = [&](Source source) {
    for (const Agenda::Offer& offer : agenda_.offers()) {
      source.pending &= offer.placement.contains(source.placement) ? ~offer.choice : ~Pending{0};
    }
    return source;
  };
  sources_.clear();
  for (int label = layer_; label < std::ssize(labels_); ++label) {
    const std::size_t first = sources_.size();
    sources_.push_back(settled({label, labels_[label].pending, wanted.within({labels_[label].time})}));
    for (const Agenda::Offer& offer : agenda_.offers()) {
      for (std::size_t k = first, count = sources_.size(); k < count && sources_.size() < most_sources; ++k) {
        const Placement part = sources_[k].placement.within(offer.placement);
        if ((sources_[k].pending & offer.choice) == 0 || part.empty()) {
          continue;
        }
        if (const Source taken = settled({label, sources_[k].pending, part});
            std::find(sources_.begin() + first, sources_.end(), taken) == sources_.end()) {
          sources_.push_back(taken);
        }
      }
    }
  }
}

void Router::take_step(int step) {
  const model::Task& task = itinerary_->constraints->tasks[model::TaskId(step)];
  remaining_ -= task.length.min;
  Range start{time_ceiling, 0};
  for (const Label& label : std::span(labels_).subspan(layer_)) {
    start = {std::min(start.min, label.time.min), std::max(start.max, label.time.max)};
  }
  const Range end{start.min + task.length.min,
                  std::min(start.max + task.length.max, last_finish_ - remaining_)};
  const Placement wanted{start, end.within(surroundings_.windows()[task.end]), task.length};

  agenda_.enter(step);
  Openings& openings = surroundings_.open(step, wanted);
  work_ += 100 * (copies_.size() - 1);
  reached_.step = step;
  reached_.period = {start.min, end.max};
  for (const std::span<const StepOption> options : agenda_.local()) {
    openings.narrow(options);
  }
  while (!pauses_.empty() && pauses_.front().step.value() < step - 1) {
    pauses_ = pauses_.subspan(1);
  }
  list_sources(wanted);
  for (const Source& source : sources_) {
    if (!pauses_.empty()) {
      advance_with_pauses(step, source, openings.all());
      continue;
    }
    for (const Placement& opening : openings.all()) {
      advance(source, source.placement.within(opening), false);
    }
  }
  close_layer();
}

std::optional<Router::Label> Router::best_finish(Random& random) const {
  std::optional<Label> best;
  Time least = 0;
  int ties = 0;
  for (Label label : std::span(labels_).subspan(layer_)) {
    assert(label.pending == 0 && !label.time.empty());
    const Time cost =
        counts_elapsed_ ? std::max(label.elapsed, label.time.min - label.start) : label.time.min;
    if (best && cost > least) {
      continue;
    }
    ties = best && cost == least ? ties + 1 : 1;
    least = cost;
    if (random.below(ties) == 0) {
      label.elapsed = counts_elapsed_ ? cost : 0;
      best = label;
    }
  }
  return best;
}

// An operation is always as short as it can be, since a job that waits in one keeps others off its resource.
model::Times Router::trace_back(Label label, Random& random) const {
  // A window without an end has equally good times without end, and the early ones are the useful ones.
  const bool may_slide = counts_elapsed_ && surroundings_.windows().front().bounded();
  const Time last = may_slide ? std::min(label.time.max, label.start + label.elapsed) : label.time.min;
  const int style = random.below(3);
  Time time = style == 0 ? label.time.min : style == 1 ? last : random.between(label.time.min, last);
  const Time start = std::min(label.start, time - label.elapsed);
  const bool waits_late = !counts_elapsed_ || random.chance(50);
  std::span<const Operation> operations = itinerary_->operations;
  model::Times times(surroundings_.windows().size());
  for (EventId event(times.size() - 1); event > EventId(0); event = event - 1) {
    times[event] = time;
    while (!operations.empty() && operations.back().start >= event) {
      operations = operations.first(operations.size() - 1);
    }
    const bool is_operation = !operations.empty() && operations.back().start == event - 1;
    const Label& before = labels_[label.parent];
    const Time earliest =
        std::max({label.from.min, time - label.length.max, counts_elapsed_ ? start + before.elapsed : 0});
    time = is_operation || !waits_late ? std::min(label.from.max, time - label.length.min) : earliest;
    assert(label.from.min <= time && time <= label.from.max);
    label = before;
  }
  times.front() = time;
  return times;
}

/// The times of the first copy's path in one mode.
std::optional<model::Times> Router::route(const PartialSchedule& others, int mode, Value most,
                                          Random& random) {
  itinerary_ = &layout_.itineraries(copies_.front().job)[mode];
  reached_ = {itinerary_};
  labels_.clear();
  layer_ = 0;
  if (!surroundings_.begin(others, copies_, mode)) {
    return std::nullopt;
  }
  prepare(mode, most);
  for (int step = 0; step < itinerary_->path.steps() && layer_ < std::ssize(labels_); ++step) {
    take_step(step);
  }
  if (const Copy* copy = surroundings_.shut_out()) {
    reached_.copy = *copy;
  }
  const std::optional<Label> finish = best_finish(random);
  return finish ? std::optional(trace_back(*finish, random)) : std::nullopt;
}

bool Router::add_copies(PartialSchedule& schedule, int mode, const model::Times& times, Value most) {
  const Value before = schedule.cost();
  const auto shifted = [&](JobId job, Time offset) {
    model::Times own = times;
    for (Time& time : own) {
      time += offset;
    }
    return model::times_in_mode(layout_.model().job(job), mode, std::move(own));
  };
  return add_all_or_none(schedule, copies_, shifted, [&](JobId job) {
    // The surroundings do not see all that links ask.
    return schedule.cost() - before <= most && (layout_.model().links_of(job).empty() || fits(schedule, job));
  });
}

bool Router::place(PartialSchedule& schedule, JobId job, Value most, Random& random) {
  assert(layout_.is_routable(job) && !schedule.has(job));
  copies_.clear();
  std::optional<Time> first;
  for (const Copy& copy : layout_.series(job)) {
    if (!schedule.has(copy.job)) {
      first = first.value_or(copy.offset);
      copies_.push_back({copy.job, copy.offset - *first});
    }
  }
  const model::Job& own = layout_.model().job(copies_.front().job);
  const int modes = static_cast<int>(layout_.itineraries(job).size());
  const int first_mode = modes > 1 ? random.below(modes) : 0;
  std::optional<model::Times> best;
  int best_mode = 0;
  Value each = most / std::ssize(copies_);
  for (int k = 0; k < modes; ++k) {
    const int mode = (first_mode + k) % modes;
    std::optional<model::Times> times = route(schedule, mode, each, random);
    if (k == 0) {
      dead_end_ = reached_;
    }
    if (!times) {
      continue;
    }
    if (const Value cost = modes > 1 ? model::cost_of(own, model::times_in_mode(own, mode, *times)) : 0;
        cost <= each) {
      each = cost;
      best = std::move(times);
      best_mode = mode;
    }
  }
  return best && add_copies(schedule, best_mode, *best, most);
}

}  // namespace meetpass::engine
