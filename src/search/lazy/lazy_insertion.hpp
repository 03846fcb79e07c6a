// A first schedule, made by putting in one job at a time with the lazy search.
#pragma once

#include "search/lazy/searcher.hpp"

namespace meetpass::search {

/// Jobs go in by the time at which they first hold a resource, so those that hold one from the start come
/// first. The others yield to the newcomer. If that leads to a deadlock, the jobs that were in the way move
/// freely with it in the next attempt, which also gets more effort.
class LazyInsertion {
 public:
  LazyInsertion(SharedState& shared, const engine::lazy::Claims& claims, std::uint64_t seed);

  /// One step. It offers the schedule once that is complete.
  Work work();

 private:
  void begin_attempt();

  SharedState& shared_;
  engine::lazy::Bookings placed_;
  Searcher searcher_;
  /// The next is the last.
  std::vector<JobId> waiting_;
  /// The jobs that move freely in this attempt.
  std::vector<JobId> moving_;
  int attempts_ = 0;
  Work allowed_ = 0;
  Work used_ = 0;
};

}  // namespace meetpass::search
