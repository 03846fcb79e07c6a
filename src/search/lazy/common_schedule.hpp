// A schedule that several threads improve together, in cycles of annealing.
#pragma once

#include <mutex>

#include "engine/lazy/bookings.hpp"
#include "search/shared_state.hpp"

namespace meetpass::search {

/// Each thread works on a copy of its own. Its moves count for all if they still fit when they are made, so
/// threads that work on different jobs or different hours add up their gains.
class CommonSchedule {
 public:
  struct Copy {
    explicit Copy(const engine::lazy::Claims& claims) : bookings(claims) {}

    engine::lazy::Bookings bookings;
    /// How many changes it has taken in.
    std::uint64_t version = 0;
  };

  CommonSchedule(SharedState& shared, const engine::lazy::Claims& claims);

  struct Season {
    int cycle = 0;
    /// How much of the cycle is over, from 0 to 1.
    double phase = 0;
  };

  /// Brings a copy up to date. At the end of a cycle, or if the incumbent is better than the schedule has
  /// ever been, the schedule first becomes the incumbent.
  Season refresh(Copy& copy);
  void count(Work done) { done_ += done; }
  /// Makes moves that are valid in the copy, unless another thread's are now in their way, or they now add
  /// more than `leeway` to the cost. The copy is up to date afterwards.
  bool commit(Copy& copy, const std::vector<engine::lazy::Move>& moves, Value leeway);

 private:
  void catch_up(Copy& copy) const;

  SharedState& shared_;
  const engine::lazy::Claims& claims_;
  std::mutex mutex_;
  model::Schedule schedule_;
  /// The version in which each job last changed.
  IndexedVector<JobId, std::uint64_t> changed_;
  std::uint64_t version_ = 0;
  Value least_ = no_cutoff;
  std::atomic<Work> done_{0};
  int cycle_ = 0;
  Work cycle_begin_ = 0;
  Work cycle_length_ = 0;
};

}  // namespace meetpass::search
