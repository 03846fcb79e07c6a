// One way to do a job, as the plain path that the router follows.
#pragma once

#include <span>
#include <vector>

#include "engine/problem/problem.hpp"
#include "model/model.hpp"

namespace meetpass::engine {

/// A step that has a disjunctive resource to itself. Waiting in one keeps other jobs out.
struct Operation {
  /// The step's first event. It ends at the next.
  EventId start;
  model::DisjunctiveId resource;
};

/// One of a job's modes, or the job itself if it lists none. It points into the model.
struct Itinerary {
  const IndexedVector<EventId, Range>* windows;
  const model::Constraints* constraints;
  /// Null for a job that lists no mode.
  const model::Mode* mode;
  model::Path path;
  /// In the order of the path.
  std::vector<Operation> operations;

  [[nodiscard]] std::span<const model::Pause> pauses() const {
    return mode != nullptr ? mode->pauses : std::span<const model::Pause>();
  }
};

/// A job that links hold in step with others, each of its events this long after the same event of the first.
struct Copy {
  JobId job;
  Time offset = 0;
};

}  // namespace meetpass::engine
