// A thread's copy of the common schedule, as the lazy engines read it.
#pragma once

#include "engine/lazy/bookings.hpp"
#include "search/local/common_schedule.hpp"

namespace meetpass::search {

struct BookedCopy final : CommonSchedule::Copy {
  explicit BookedCopy(const engine::lazy::Claims& claims) : bookings(claims) {}

  void set(JobId job, const model::Times& times) override {
    bookings.apply({job, bookings.claims.ticks_of(job, times)});
  }
  [[nodiscard]] bool has_room_for(JobId job) const override { return bookings.has_room_for(job); }

  /// Those of the moves that would change it.
  [[nodiscard]] Changes changes_of(const std::vector<engine::lazy::Move>& moves) const {
    Changes changes;
    for (const auto& [job, ticks] : moves) {
      if (ticks != bookings.ticks(job)) {
        changes.emplace_back(job, bookings.claims.times_of(ticks));
      }
    }
    return changes;
  }

  engine::lazy::Bookings bookings;
};

}  // namespace meetpass::search
