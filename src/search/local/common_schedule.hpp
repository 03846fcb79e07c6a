// A schedule that several threads improve together, in cycles of annealing.
#pragma once

#include <mutex>

#include "search/local/cycles.hpp"

namespace meetpass::search {

/// New times for some jobs.
using Changes = std::vector<std::pair<JobId, model::Times>>;

/// Each thread works on a copy of its own. Its moves count for all if they still fit when they are made, so
/// threads that work on different jobs or different hours add up their gains.
class CommonSchedule {
 public:
  /// The schedule in the form that one engine needs.
  class Copy {
   public:
    virtual ~Copy() = default;

    /// The times need not fit beside those of the other jobs.
    virtual void set(JobId job, const model::Times& times) = 0;
    /// Whether no resource is overloaded where the job holds it.
    [[nodiscard]] virtual bool has_room_for(JobId job) const = 0;

   private:
    friend CommonSchedule;
    /// How many changes it has taken in.
    std::uint64_t version_ = 0;
  };

  CommonSchedule(SharedState& shared, Cycles cycles);

  /// Brings a copy up to date. At the end of a cycle, or if the incumbent is better than the schedule has
  /// been in this one, the schedule first becomes the incumbent.
  Season refresh(Copy& copy);
  void count(Work done) { done_ += done; }
  [[nodiscard]] Work done() const { return done_; }
  /// See `Cycles::end_at`.
  void end_at_deadline(bool is_wanted);
  /// Makes changes that are valid in the copy, unless another thread's are now in their way, or they now add
  /// more than `leeway` to the cost. The copy is up to date afterwards.
  bool commit(Copy& copy, const Changes& changes, Value leeway);

 private:
  void catch_up(Copy& copy) const;

  SharedState& shared_;
  std::mutex mutex_;
  model::Schedule schedule_;
  /// The version in which each job last changed.
  IndexedVector<JobId, std::uint64_t> changed_;
  std::uint64_t version_ = 0;
  Value cost_ = no_cutoff;
  Value least_ = no_cutoff;
  std::atomic<Work> done_{0};
  Cycles cycles_;
  int cycle_ = 0;
};

}  // namespace meetpass::search
