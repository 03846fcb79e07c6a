// A job whose ways are too many to list as modes, as a graph of steps.
#pragma once

#include <vector>

#include "model/model.hpp"

namespace meetpass::model {

/// A task that a job may take from one event to a later one. It can wait in it for as long as it likes.
struct Step {
  EventId from;
  EventId to;
  Time length = 0;
  /// Of `from`, if the step is taken.
  Range window;
  std::optional<EventId> flag;
  /// What it holds, each with the longest gap or the release that must follow.
  std::vector<std::pair<DisjunctiveId, Time>> disjunctives;
  std::vector<std::pair<CumulativeId, Time>> cumulatives;
};

/// Shorthand for a heuristic, as a job's modes are: it adds no constraint. The steps are in order of `from`.
/// Any chain of them from event 0 to the last one's end is a way to do the job. The job's other events follow
/// from those and the steps' flags: each is as early as the mandatory tasks allow, taken in order, and then as
/// the last option of each choice does, if no other holds.
using Steps = std::vector<Step>;

/// Empty, or one entry for each job.
using StepGraphs = IndexedVector<JobId, Steps>;

inline StepGraphs the_graphs;

}  // namespace meetpass::model
