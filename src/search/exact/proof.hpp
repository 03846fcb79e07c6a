// The exact search of a group of jobs, in stages, shared among threads.
#pragma once

#include <condition_variable>
#include <vector>

#include "cp/tree/tree_search.hpp"
#include "search/exact/ceilings.hpp"
#include "search/exact/subproblem.hpp"
#include "search/exact/subset_bounds.hpp"

namespace meetpass::search {

/// The last jobs are solved alone first, then with some earlier ones, and so on. This is Russian doll search
/// (Verfaillie, Lemaître and Schiex, "Russian doll search for solving constraint optimization problems", AAAI
/// 1996). Each stage bounds its later jobs by the optima of the stages before it. A stage of all the model's
/// jobs offers its schedules to the shared state.
///
/// Each thread has a Gecode engine of its own. One that runs out of work is given the open branch nearest the
/// root of another, as a list of steps to replay.
class Proof {
 public:
  /// Without `staged`, the group is searched in one piece, again and again under rising ceilings.
  Proof(SharedState& shared, SubsetBounds& bounds, Group group, int threads, bool staged = true);

  /// Searches for about this much work, and gives the work done.
  Work work(int thread, Work budget);

  /// It has finished, or its next stage is too large to search.
  [[nodiscard]] bool spent() const { return spent_; }
  /// Where the largest finished stage begins.
  [[nodiscard]] int reached() const { return reached_; }
  /// How many branches one thread has given to another.
  [[nodiscard]] int handed_over() const { return handed_over_; }
  /// What its last finished pass has proven.
  [[nodiscard]] Value bound() const { return proven_; }
  /// The work that the stage in hand should take in all.
  [[nodiscard]] double outlook() const { return outlook_; }

 private:
  struct Stage {
    Group group;
    std::unique_ptr<Subproblem> part;
    /// The interval model propagates at every node.
    bool has_intervals = false;
    engine::NodeTimes witness;
    Value witness_cost = no_cutoff;
    /// The cost of its best solution so far.
    std::atomic<Value> best{no_cutoff};
    /// This pass looks only for solutions that cost less. It may fall during the pass.
    std::atomic<Value> ceiling{no_cutoff};
    /// What `done_` was when the pass began.
    Work begun_at = 0;
  };

  struct Worker {
    std::shared_ptr<Stage> stage;
    std::unique_ptr<engine::Lookahead> lookahead;
    std::unique_ptr<cp::TreeSearch> tree;
    /// Guarded by the mutex. `no_cutoff` when it has no work.
    Value bound = no_cutoff;
  };

  [[nodiscard]] bool is_whole(Group group) const {
    return group.end - group.begin == std::ssize(bounds_.order);
  }
  [[nodiscard]] Value best(const Stage& stage) const {
    return is_whole(stage.group) ? shared_.best() : stage.best.load();
  }
  [[nodiscard]] Value cutoff(const Stage& stage) const { return std::min(stage.ceiling.load(), best(stage)); }
  [[nodiscard]] int next_begin() const;
  void open_stage();
  void add_suffixes(Stage& stage);
  void bring_in_resources(Stage& stage) const;
  void attach_witness(Stage& stage, const std::vector<JobId>& jobs) const;
  bool take_branch(Worker& worker);
  void share(Worker& worker);
  void submit(Stage& stage, const cp::Solution& solution);
  void publish(Worker& worker);
  void close_stage(Value bound);

  SharedState& shared_;
  SubsetBounds& bounds_;
  const Group group_;
  const bool staged_;
  const bool has_ceilings_;
  std::vector<Worker> workers_;
  std::atomic<bool> wanted_{false};
  std::atomic<bool> spent_{false};
  std::atomic<int> reached_;
  std::atomic<int> handed_over_{0};
  std::atomic<Value> proven_{0};
  std::atomic<double> outlook_{0};
  /// By all the threads together.
  std::atomic<Work> done_{0};

  std::mutex mutex_;
  std::condition_variable offered_;
  std::shared_ptr<Stage> stage_;
  std::vector<engine::Branch> waiting_;
  /// The finished stages' beginnings and optima, latest jobs first.
  std::vector<std::pair<int, Value>> solved_;
  Ceilings ceilings_;
  /// The stage in hand costs at least this.
  Value floor_ = 0;
};

}  // namespace meetpass::search
