#include "search/shared_state.hpp"

#include "meetpass/errors.hpp"

namespace meetpass::search {

Value cost_of(const model::Model& model, const model::Schedule& schedule, const std::vector<JobId>& jobs) {
  Value total = 0;
  for (const JobId job : jobs) {
    total += model::cost_of(model.job(job), schedule[job]);
  }
  return total;
}

void SharedState::settle() {
  if (bound_ > best()) {
    throw InternalError("the search proved a bound that is above the cost of a solution");
  }
  const bool near_enough =
      has_schedule() && static_cast<double>(best() - bound_) <=
                            settings.gap * static_cast<double>(best() + settings.fixed_cost);
  if (bound_ == best() || near_enough || (aim == Aim::any_schedule && has_schedule())) {
    finished_ = true;
  }
}

void SharedState::offer(const model::Schedule& schedule, Value cost) {
  if (cost >= best()) {
    return;
  }
  assert(cost == model.cost(schedule));
  const std::lock_guard lock(mutex_);
  if (cost < best()) {
    incumbent_ = schedule;
    best_ = cost;
    first_seconds_ = first_seconds_.value_or(Deadline::now() - settings.started);
    settle();
  }
}

void SharedState::prove(Value bound) {
  const std::lock_guard lock(mutex_);
  bound_ = std::max(bound_, bound);
  settle();
}

void SharedState::count(std::uint64_t nodes, std::uint64_t failures) {
  nodes_ += nodes;
  failures_ += failures;
}

model::Schedule SharedState::incumbent() const {
  const std::lock_guard lock(mutex_);
  return incumbent_;
}

model::Schedule SharedState::incumbent(const std::vector<JobId>& jobs) const {
  model::Schedule part(model.jobs().size());
  const std::lock_guard lock(mutex_);
  for (const JobId job : jobs) {
    part[job] = incumbent_[job];
  }
  return part;
}

Value SharedState::bound() const {
  const std::lock_guard lock(mutex_);
  return bound_;
}

Value SharedState::cost_of(const std::vector<JobId>& jobs) const {
  const std::lock_guard lock(mutex_);
  return has_schedule() ? search::cost_of(model, incumbent_, jobs) : no_cutoff;
}

Standing SharedState::standing() const {
  return {best(), bound_, Deadline::now() - settings.started, first_seconds_, nodes_, failures_};
}

Outcome SharedState::outcome() const {
  const std::lock_guard lock(mutex_);
  return {standing(), incumbent_};
}

const engine::Layout& SharedState::layout() {
  const std::lock_guard lock(laying_out_);
  return layout_ ? *layout_ : layout_.emplace(model);
}

void SharedState::report() {
  const std::unique_lock reporter(reporting_, std::try_to_lock);
  if (!reporter || finished()) {
    return;
  }
  const double seconds = Deadline::now() - settings.started;
  const bool first = has_schedule() && saved_ == no_cutoff;
  if (settings.on_progress && (seconds >= next_progress_ || first)) {
    std::unique_lock lock(mutex_);
    const Standing now = standing();
    lock.unlock();
    settings.on_progress(now);
    next_progress_ = seconds + std::min(0.25, 0.01 + seconds / 8);
  }
  if (best() < saved_ && seconds >= next_save_) {
    saved_ = best();
    if (settings.on_schedule) {
      settings.on_schedule(outcome());
    }
    // However long saving takes, it gets a twentieth of one thread at most.
    next_save_ = seconds + std::max(1.0, 20 * (Deadline::now() - settings.started - seconds));
  }
}

}  // namespace meetpass::search
