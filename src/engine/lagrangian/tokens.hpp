// What pairs of jobs must do to get past each other, stated as tokens that both collect on their walks.
//
// Take two jobs, and a run of resources that they share. Either the second goes first on the first of them,
// or the first goes first on the last, or they change order between two of them. That is a *crossing*, and
// each way to make it, at one slot, is a *token*. A token asks one thing of each job: to be at an event in a
// slot, or no sooner than a slot, or to wait through some slots. Every schedule has, for each crossing, a
// token that both its jobs can collect.
#pragma once

#include <limits>
#include <vector>

#include "engine/lagrangian/band.hpp"

namespace meetpass::engine::lagrangian {

using CrossingId = Index<struct CrossingKind>;
using RowId = Index<struct RowKind>;
using WalkId = Index<struct WalkKind>;

/// Tokens that differ only in their slot.
struct Row {
  CrossingId crossing;
  /// Where its prices begin in `Prices::tilts`, at a multiple of the vector length.
  int begin = 0;
  int count = 0;
  /// How much of the waiting falls to the job that anchors the row, from 0 to 1.
  float anchor_share = 0;
};

/// One job's side of a row.
struct Stake {
  RowId row;
  bool is_anchor = false;
  /// The slot of the row's first token. It may lie before the band.
  int first_slot = 0;
  /// How long the job must wait, where the stake is on a step.
  int wait = 0;
};

struct EventStakes {
  /// A token is collected by being in its slot.
  std::vector<Stake> on_time;
  /// A token is collected by being in its slot or a later one. Each row gives one at most.
  std::vector<Stake> no_sooner;
};

/// The tokens for getting past one other job on one step, of which one can be had.
struct Encounter {
  /// The step ends in the token's slot or later, and begins `wait` slots before that slot or sooner.
  std::optional<Stake> span;
  /// The step begins in the token's slot, and lasts `wait` slots or more. All are shorter than the span.
  std::vector<Stake> starts;
  /// The other job does all the waiting. This is one of the first event's `on_time` stakes, and is given up
  /// for any of those above.
  std::optional<Stake> pass;
};

/// Encounters with jobs that come one after another. The waits that two of its tokens need, from the start
/// of the step, are at least `spacing` apart. Unless it has only one encounter, all waits are positive.
struct Queue {
  int spacing = std::numeric_limits<int>::max() / 2;
  std::vector<Encounter> encounters;
};

/// A job, and all that it can collect.
struct Walk {
  Band band;
  IndexedVector<EventId, EventStakes> events;
  /// By the step's first event.
  IndexedVector<EventId, std::vector<Queue>> steps;
  std::vector<CrossingId> crossings;
};

struct Tokens {
  /// How many the model has. Not all need have a walk.
  int jobs = 0;
  IndexedVector<WalkId, Walk> walks;
  IndexedVector<RowId, Row> rows;
  int crossings = 0;
  /// The rows' lengths together, each rounded up to whole vectors.
  int size = 0;
};

}  // namespace meetpass::engine::lagrangian
