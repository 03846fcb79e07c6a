// A problem that is ready to search, and a search of it by one thread.
#pragma once

#include <memory>

#include "cp/tree/tree_search.hpp"
#include "search/board.hpp"

namespace meetpass::search {

/// A problem with its root node. It stays where it was made, since the node points into it.
struct Task {
  explicit Task(cp::Problem formulated) : problem(std::move(formulated)), root(problem) {}
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;

  /// Gives nothing if the deadline passes, or if the nodes would be too large to search.
  static std::unique_ptr<Task> make(const Board& board, const cp::Scope& scope);

  /// About what it took to make, and what one node takes.
  [[nodiscard]] Work setup_work() const;
  [[nodiscard]] Work node_work() const;

  cp::Problem problem;
  cp::Node root;
  /// False if the root is seen to have no solution.
  bool alive = false;
};

/// A search of a whole task that reports to no one but the board's counters.
class SoloSearch {
 public:
  SoloSearch(Board& board, std::unique_ptr<Task> task, Value cutoff, const cp::Branch& subtree);

  /// Examines up to so many nodes, and gives the work done. Call it once.
  Work run(std::uint64_t nodes);

  [[nodiscard]] bool exhausted() const { return !tree_ || tree_->exhausted(); }
  [[nodiscard]] const std::optional<cp::Solution>& best() const { return best_; }
  [[nodiscard]] const Task& task() const { return *task_; }

 private:
  Board& board_;
  std::unique_ptr<Task> task_;
  Value cutoff_;
  std::unique_ptr<cp::Lookahead> lookahead_;
  std::unique_ptr<cp::TreeSearch> tree_;
  std::optional<cp::Solution> best_;
};

}  // namespace meetpass::search
