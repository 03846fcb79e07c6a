// The exact search of a run of trains, in stages, shared among threads.
#pragma once

#include <condition_variable>
#include <vector>

#include "search/exact/run_bounds.hpp"
#include "search/exact/task.hpp"

namespace meetpass::search {

/// The last trains are solved alone first, then with some earlier ones, and so on, like Russian dolls. Each
/// stage bounds its later trains by the optima of the stages before it. A stage of all the instance's trains
/// offers its timetables to the board.
///
/// Each thread has a Gecode engine of its own. One that runs out of work is given the open branch nearest the
/// root of another, as a list of steps to replay.
class Proof {
 public:
  /// Without `staged`, the run is searched in one piece.
  Proof(Board& board, RunBounds& bounds, Run run, int threads, bool staged = true);

  /// Searches for about this much work, and gives the work done.
  Work work(int thread, Work budget);

  /// It has finished, or its next stage is too large to search.
  [[nodiscard]] bool spent() const { return spent_; }
  /// Where the largest finished stage begins.
  [[nodiscard]] int reached() const { return reached_; }

 private:
  struct Stage {
    Run run;
    std::unique_ptr<Task> task;
    std::vector<cp::Time> witness;
    std::atomic<Value> cutoff{cp::no_cutoff};
  };

  struct Worker {
    std::shared_ptr<Stage> stage;
    std::unique_ptr<cp::Lookahead> lookahead;
    std::unique_ptr<cp::TreeSearch> tree;
    /// Guarded by the mutex. `cp::no_cutoff` when it has no work.
    Value bound = cp::no_cutoff;
  };

  [[nodiscard]] bool is_whole(Run run) const { return run.end - run.begin == std::ssize(bounds_.order); }
  [[nodiscard]] Value cutoff(const Stage& stage) const {
    return is_whole(stage.run) ? board_.best() : stage.cutoff.load();
  }
  [[nodiscard]] int next_begin() const;
  void open_stage();
  bool take_branch(Worker& worker);
  void share(Worker& worker);
  void submit(Stage& stage, const cp::Solution& solution);
  void publish(Worker& worker);

  Board& board_;
  RunBounds& bounds_;
  const Run run_;
  const bool staged_;
  std::vector<Worker> workers_;
  std::atomic<bool> wanted_{false};
  std::atomic<bool> spent_{false};
  std::atomic<int> reached_;

  std::mutex mutex_;
  std::condition_variable offered_;
  std::shared_ptr<Stage> stage_;
  std::vector<cp::Branch> waiting_;
  /// The finished stages' beginnings and optima, latest trains first.
  std::vector<std::pair<int, Value>> solved_;
};

}  // namespace meetpass::search
