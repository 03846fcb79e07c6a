// A schedule of some or all of the jobs, with each resource's bookings in order of time.
#pragma once

#include <algorithm>

#include "engine/lazy/claims.hpp"

namespace meetpass::engine::lazy {

/// New times for a job. Empty ones take it out.
struct Move {
  JobId job;
  Ticks ticks;
};

/// The jobs may clash with each other.
class Bookings {
 public:
  explicit Bookings(const Claims& all);

  /// Gives the move that undoes it.
  Move apply(Move move);

  [[nodiscard]] bool has(JobId job) const { return !ticks_[job].empty(); }
  [[nodiscard]] const Ticks& ticks(JobId job) const { return ticks_[job]; }
  [[nodiscard]] Tick at(model::JobEvent place) const { return ticks_[place.job][place.event]; }
  [[nodiscard]] Value cost(JobId job) const { return costs_[job]; }
  [[nodiscard]] Value cost() const { return total_; }
  [[nodiscard]] model::Schedule schedule() const;

  /// Nothing if the claim is absent. Its jobs must be scheduled.
  [[nodiscard]] std::optional<Booking> booking_of(ClaimId id) const;
  [[nodiscard]] const std::vector<Booking>& on(ResourceId resource) const { return rows_[resource].bookings; }
  /// Calls `visit` with each booking on the resource that overlaps this period.
  template <class Visit>
  void overlapping(ResourceId resource, Tick from, Tick until, Visit visit) const {
    const Row& row = rows_[resource];
    for (std::size_t k = std::ranges::upper_bound(row.busy_until, from) - row.busy_until.begin();
         k < row.bookings.size() && row.bookings[k].from < until; ++k) {
      if (row.bookings[k].until > from) {
        visit(row.bookings[k]);
      }
    }
  }
  /// Whether no resource is overloaded at a time when the job holds it.
  [[nodiscard]] bool has_room_for(JobId job) const;

  const Claims& claims;

 private:
  struct Row {
    std::vector<Booking> bookings;
    /// For each booking, the latest `until` of it and those before it.
    std::vector<Tick> busy_until;
  };

  /// The bookings of the job, and of its links whose jobs are all scheduled.
  [[nodiscard]] std::vector<Booking> bookings_of(JobId job) const;
  void toggle(const Booking& booking);

  IndexedVector<JobId, Ticks> ticks_;
  IndexedVector<JobId, Value> costs_;
  IndexedVector<ResourceId, Row> rows_;
  Value total_ = 0;
};

}  // namespace meetpass::engine::lazy
