// The part of a model that a lazy search covers.
#pragma once

#include "engine/lazy/bookings.hpp"

namespace meetpass::engine::lazy {

/// The jobs of a scope from `begin` up to `end` cost at least `least` together.
struct Subtotal {
  int begin = 0;
  int end = 0;
  Value least = 0;
};

struct Scope {
  /// The jobs that move freely.
  std::vector<JobId> jobs;
  /// Two are apart, or else the later one contains the earlier.
  std::vector<Subtotal> subtotals;
  /// Times for some of the jobs. The search tries their orders and options first.
  std::vector<Move> guide;

  /// With a reference, which must be a valid schedule of some or all of the jobs, the others that it has are
  /// in the way. Without, they are absent, and the search is of a relaxation of the model.
  const Bookings* reference = nullptr;
  /// Events that the reference has before this are fixed.
  Tick from = 0;
  /// Tasks that the reference has after this keep their presence, and their orders among themselves.
  Tick until = far_future;
  /// How many of the jobs in the way may yield. Such a job keeps its tasks, its options and its orders with
  /// all that does not move freely, and can only be later. The first to be met are those that yield.
  int most_yielding = 0;
  /// Clashes and choices that begin after this are let be, so a solution is valid only up to it.
  Tick horizon = far_future;
  /// An event of one of the free jobs that must come by this time.
  std::optional<std::pair<model::JobEvent, Tick>> deadline;
};

}  // namespace meetpass::engine::lazy
