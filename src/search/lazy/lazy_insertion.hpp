// A first schedule, made by putting in one job at a time with the lazy search.
#pragma once

#include "search/lazy/minimiser.hpp"

namespace meetpass::search {

/// Jobs that must take a resource by some time go in first, such as those that hold one from the start. The
/// rest go in by the time at which they can end, so one that has hours to spend finds a place for that where
/// it is in nobody's way. A few others may yield to the newcomer, and in a second attempt all. If there is
/// still a deadlock, the jobs that were in the way move freely with it, more of them and with more effort
/// each time.
class LazyInsertion {
 public:
  /// It goes on from `start`, which is a valid schedule of some of the jobs.
  LazyInsertion(SharedState& shared, const engine::lazy::Claims& claims,
                const std::optional<model::Schedule>& start);

  /// One step. It offers the schedule once that is complete.
  Work work();
  [[nodiscard]] bool is_done() const { return is_done_; }

 private:
  void set_more_moving();
  void begin_search(int most_yielding, Value cutoff);
  void begin_attempt();
  std::vector<engine::lazy::Move> cheapest_found();

  SharedState& shared_;
  engine::lazy::Bookings placed_;
  Minimiser minimiser_;
  /// The next is the last.
  std::vector<JobId> waiting_;
  /// The jobs that move freely in this attempt.
  std::vector<JobId> moving_;
  int attempts_ = 0;
  Work allowed_ = 0;
  Work used_ = 0;
  bool is_done_ = false;
};

}  // namespace meetpass::search
