#include "engine/lazy/claims.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>

namespace meetpass::engine::lazy {

Claims::Claims(const model::Model& whole)
    : model(whole), shift(whole.parts().has_ticks ? model::tick_bits : 0) {
  for (const JobId job : model.jobs().ids()) {
    of_job_.add(add(model.job(job).constraints, [&](EventId event) { return model::JobEvent{job, event}; }));
  }
  for (const model::Link& link : model.links()) {
    of_link_.add(add(link.constraints, [&](EventId event) { return link.events[event]; }));
  }
}

template <class Locate>
IndexRange<ClaimId> Claims::add(const model::Constraints& constraints, Locate locate) {
  const ClaimId first(claims_.size());
  const auto add_claim = [&](model::TaskId id, ResourceId resource, model::Time release) -> Claim& {
    const model::Task& task = constraints.tasks[id];
    Claim& claim = claims_[claims_.add({resource, locate(task.start), locate(task.end)})];
    claim.presence = task.presence ? std::optional(locate(*task.presence)) : std::nullopt;
    claim.release = with_handover(release);
    return claim;
  };
  for (const model::DisjunctiveUse& use : constraints.disjunctive_uses) {
    add_claim(use.task, resource_of(use.resource), use.longest_gap).family = use.family;
  }
  for (const model::CumulativeUse& use : constraints.cumulative_uses) {
    Claim& claim = add_claim(use.task, resource_of(use.resource), use.release);
    claim.lead = first_tick(use.lead);
    claim.may_be_empty = claim.lead + claim.release + constraints.tasks[use.task].length.min == 0;
  }
  return {first, ClaimId(claims_.size())};
}

Spacing Claims::spacing(const Claim& first, const Claim& second) const {
  const model::Separation separation =
      model.disjunctives()[model::DisjunctiveId(first.resource.value())].between(first.family, second.family);
  return {separation.kind, with_handover(separation.gap)};
}

Ticks Claims::ticks_of(JobId job, const model::Times& times) const {
  Ticks ticks;
  const int events = times.empty() ? 0 : model.job(job).windows.size();
  for (EventId event(0); event.value() < events; ++event) {
    ticks.add(first_tick(times[event]) + (shift > 0 ? times[event + events] : 0));
  }
  return ticks;
}

model::Times Claims::times_of(const Ticks& ticks) const {
  model::Times times;
  for (const Tick tick : ticks) {
    times.add(static_cast<model::Time>(tick >> shift));
  }
  for (EventId event(0); shift > 0 && event.value() < ticks.size(); ++event) {
    times.add(static_cast<model::Time>(ticks[event] - first_tick(times[event])));
  }
  return times;
}

Value Claims::cost_of(JobId job, const Ticks& ticks) const {
  const auto time = [&](EventId event) { return event == model::time_zero ? 0 : ticks[event] >> shift; };
  Value total = 0;
  for (const model::Cost& cost : model.job(job).costs) {
    total += cost.weight * std::max<Value>(0, time(cost.end) - time(cost.start) - cost.allowance);
  }
  return total;
}

bool Claims::follows(const Booking& first, const Booking& second) const {
  const Claim& one = claims_[first.claim];
  const Claim& other = claims_[second.claim];
  const auto [kind, gap] = spacing(one, other);
  const Tick end = first.until - one.release;
  if (kind == model::Separation::Kind::staggered) {
    return second.from >= first.from + gap && second.until - other.release >= end + gap;
  }
  return kind == model::Separation::Kind::none || second.from >= end + gap;
}

void Claims::find_clashes(ResourceId resource, std::span<const Booking> bookings,
                          const std::function<bool(std::span<const Booking>)>& found) const {
  const int room = is_disjunctive(resource) ? 0 : capacity(resource);
  boost::container::small_vector<Booking, 24> open;
  for (const Booking& next : bookings) {
    open.erase(std::remove_if(open.begin(), open.end(),
                              [&](const Booking& earlier) { return earlier.until <= next.from; }),
               open.end());
    if (room == 0) {
      for (const Booking& earlier : open) {
        if (claims_[earlier.claim].start.job != claims_[next.claim].start.job && !follows(earlier, next) &&
            !follows(next, earlier) && !found(std::array{earlier, next})) {
          return;
        }
      }
    } else if (next.until == next.from) {
      continue;
    }
    open.push_back(next);
    if (room > 0 && std::ssize(open) > room && !found(std::span(open.data(), open.size()).last(room + 1))) {
      return;
    }
  }
}

}  // namespace meetpass::engine::lazy
