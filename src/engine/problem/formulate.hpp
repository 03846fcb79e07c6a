// From a model, or a part of one, to a Problem; and from its solution back to a schedule.
#pragma once

#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "engine/problem/problem.hpp"
#include "model/model.hpp"

namespace meetpass::engine {

enum class Aim {
  any_schedule,
  least_cost,
  /// The least cost, by a search that keeps to a budget and has no relaxation. Every cost must be a
  /// tardiness or an earliness.
  least_deviation
};

/// How free one job is to leave a reference schedule.
struct Freedom {
  /// A choice, or an order of two jobs, stays as in the reference unless it touches a loose event.
  /// The job keeps its mode unless the flags are loose.
  IndexRange<EventId> loose;
  /// How far an event may stray from the reference.
  Time reach = 0;
  /// For each step of the path, whether it keeps the length that it has in the reference. Its two events then
  /// share a node. Empty if none does.
  std::vector<bool> rigid;
};

/// The part of a model that a problem covers.
struct Scope {
  Aim aim = Aim::least_cost;
  /// The jobs that move.
  std::vector<JobId> jobs;
  /// Only schedules in which they cost less than this are of interest.
  Value cutoff = no_cutoff;
  /// Of schedules that differ only in which of two twins has which times, keep one.
  bool breaks_symmetry = true;

  /// With a reference, which must be a valid schedule of some or all of the jobs, the others that it has
  /// stand fixed in the way. Without, they are absent, and the problem is a relaxation of the model.
  const model::Schedule* reference = nullptr;
  /// With a reference, one for each job that moves. A job that the reference lacks must be all loose.
  std::vector<Freedom> freedom;
};

/// Gives nothing if the deadline passes, or if the problem would be too large to search.
std::optional<Problem> formulate(const model::Model& model, const Scope& scope, const Deadline& deadline);

/// Each node's time in a schedule.
NodeTimes node_times(const Problem& problem, const model::Schedule& schedule);

/// A member's times in a solution.
model::Times times_of(const Member& member, const NodeTimes& solution);

/// The schedule of a solution, in which the jobs that are no members are unscheduled.
model::Schedule schedule_of(const model::Model& model, const Problem& problem, const NodeTimes& solution);

}  // namespace meetpass::engine
