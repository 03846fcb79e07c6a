#include "search/exact/task.hpp"

#include <utility>

namespace meetpass::search {
namespace {

/// Past this many entries in a node's paths, which is 8 MB, a search makes no headway.
constexpr std::size_t most_path_entries = 1'000'000;

}  // namespace

std::unique_ptr<Task> Task::make(const Board& board, const cp::Scope& scope) {
  std::size_t events = 0;
  for (const int train : scope.trains) {
    events += 2 * board.instance.trains[train].legs.size();
  }
  if (events * scope.trains.size() > most_path_entries) {
    return nullptr;
  }
  std::optional<cp::Problem> problem =
      cp::formulate(board.instance, board.headways, scope, board.options.deadline);
  if (!problem) {
    return nullptr;
  }
  auto task = std::make_unique<Task>(std::move(*problem));
  task->alive = task->root.orders.settle();
  return task;
}

Work Task::setup_work() const {
  return 20'000 + 60 * problem.nodes() * problem.trains.size() + 50 * problem.pool.size();
}

Work Task::node_work() const {
  return 3'000 + 6 * problem.nodes() * root.orders.network().width();
}

SoloSearch::SoloSearch(Board& board, std::unique_ptr<Task> task, Value cutoff, const cp::Branch& subtree)
    : board_(board), task_(std::move(task)), cutoff_(cutoff) {
  if (task_->alive) {
    lookahead_ = std::make_unique<cp::Lookahead>(task_->problem, board.techniques);
    tree_ =
        std::make_unique<cp::TreeSearch>(task_->root, subtree, *lookahead_,
                                         cp::TreeOptions{[this] { return cutoff_; }, board.options.deadline});
  }
}

Work SoloSearch::run(std::uint64_t nodes) {
  if (exhausted()) {
    return 0;
  }
  while (auto solution = tree_->next([&] { return tree_->nodes() >= nodes || board_.finished(); })) {
    cutoff_ = solution->cost;
    best_ = std::move(solution);
  }
  board_.count(tree_->nodes(), tree_->failures());
  return tree_->nodes() * task_->node_work();
}

}  // namespace meetpass::search
