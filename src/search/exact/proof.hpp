// The exact search of a whole instance, shared among threads.
#pragma once

#include <condition_variable>
#include <vector>

#include "search/exact/task.hpp"

namespace meetpass::search {

/// Each thread has a Gecode engine of its own. One that runs out of work is given the open branch nearest the
/// root of another, as a list of steps to replay.
class Proof {
 public:
  /// Looks for timetables that cost less than the board's best.
  Proof(Board& board, std::unique_ptr<Task> task, int threads);

  /// Searches for about this much work, and gives the work done.
  Work work(int thread, Work budget);

  [[nodiscard]] bool exhausted() const { return exhausted_; }

 private:
  struct Worker {
    std::unique_ptr<cp::Examiner> examiner;
    std::unique_ptr<cp::TreeSearch> tree;
    /// Guarded by the mutex. `cp::no_cutoff` when it has no work.
    Value bound = cp::no_cutoff;
  };

  bool take_branch(Worker& worker);
  void share(Worker& worker);
  void publish(Worker& worker);
  void submit(const cp::Solution& solution);

  Board& board_;
  std::unique_ptr<Task> task_;
  std::vector<Worker> workers_;
  std::mutex mutex_;
  std::condition_variable offered_;
  std::vector<cp::Branch> waiting_;
  std::atomic<bool> wanted_{false};
  std::atomic<bool> exhausted_{false};
};

}  // namespace meetpass::search
