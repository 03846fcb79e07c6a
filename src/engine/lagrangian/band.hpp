// One job alone, as a walk through a band of time slots.
#pragma once

#include <optional>
#include <vector>

#include "model/model.hpp"

namespace meetpass::engine::lagrangian {

using model::EventId;
using model::JobId;
using model::Range;
using model::Time;
using model::Value;

/// Rounds towards minus infinity.
constexpr std::int64_t floor_div(std::int64_t number, std::int64_t divisor) {
  return number / divisor - (number % divisor < 0 ? 1 : 0);
}

/// A way to take a step that meets some of the job's choices.
struct Passage {
  /// One bit for each choice that it meets.
  unsigned choices = 0;
  /// The slots of the step's two events.
  Range from;
  Range to;
  int least_wait = 0;
};

/// What an event costs in each slot, beyond `Band::fixed_cost`. No entry is negative.
struct SlotCosts {
  EventId event;
  std::vector<Value> costs;
};

/// An event's *slot* says how late it is: slot s has the times from `base + s * grain` up to the next slot.
/// Along the path the bases are the least lengths apart, so slots never fall, and their rise over a step is
/// its *wait*.
///
/// All here is a relaxation of the job. Events off the path are left out, and so is any arc of a choice that
/// does not lie within one step.
struct Band {
  JobId job;
  Time grain = 1;
  int slots = 0;
  IndexedVector<EventId, std::int64_t> bases;
  /// The slots that each event's window allows.
  IndexedVector<EventId, Range> allowed;
  /// These two by the step's first event.
  IndexedVector<EventId, int> longest_waits;
  IndexedVector<EventId, std::vector<Passage>> passages;
  /// A walk must meet them all.
  int choices = 0;

  Value fixed_cost = 0;
  std::vector<SlotCosts> costs;
  /// The least that the job costs beyond `fixed_cost` if it ends later than its last slot. Nothing, if it
  /// cannot. Without this the band would be a restriction, and the bound false.
  std::optional<Value> escape_cost;
  /// Half the slots by which the job can be late at no cost. An event is as likely as not to be this far
  /// beyond its first allowed slot.
  int likely_delay = 0;

  [[nodiscard]] EventId last() const { return EventId(bases.size() - 1); }
};

/// The time that a band must span for leaving it to add about `spare` to the job's cost. Nothing, if the
/// job's costs do not tie it to a time.
std::optional<std::int64_t> band_width(const model::Model& model, JobId job, Value spare);

/// `band_width` must have a value. Nothing, if the job's own windows contradict each other, or if it might
/// cost less outside the band than anywhere within.
std::optional<Band> band_of(const model::Model& model, JobId job, Value spare, Time grain);

}  // namespace meetpass::engine::lagrangian
