// A first schedule: jobs go in one by one, and one that does not fit turns others out.
#pragma once

#include <deque>

#include "base/deadline.hpp"
#include "engine/local/router.hpp"

namespace meetpass::engine {

class Construction {
 public:
  /// Every job must be routable. `start` is a valid schedule of some of them, or is empty.
  Construction(const Layout& layout, const model::Schedule& start, std::uint64_t seed,
               Deadline deadline = {});

  /// Goes on for about this much work, or until the deadline, and gives the work done.
  std::uint64_t work(std::uint64_t budget);

  [[nodiscard]] bool is_complete() const {
    return current_.placed() == static_cast<std::size_t>(refusals_.size());
  }
  [[nodiscard]] const model::Schedule& schedule() const { return current_.schedule(); }
  /// The most jobs that have been in at once.
  [[nodiscard]] std::size_t most_placed() const { return most_placed_; }

 private:
  bool insert(JobId job);
  std::vector<JobId> obstacles(JobId job, int attempt);
  void queue_again(JobId job, JobId newcomer);
  bool place_with_rivals(JobId job);
  void make_room(JobId job);

  const Layout& layout_;
  PartialSchedule current_;
  Router router_;
  Random random_;
  Deadline deadline_;
  /// It has at least one missing job of each series that has any.
  std::deque<JobId> waiting_;
  /// How often each job has not fitted.
  IndexedVector<JobId, int> refusals_;
  /// For the first job of each series, those of the last few that it turned out or was turned out by, the
  /// latest first.
  IndexedVector<JobId, std::vector<JobId>> rivals_;
  std::size_t most_placed_ = 0;
  /// The work beside the router's.
  std::uint64_t own_work_ = 0;
};

}  // namespace meetpass::engine
