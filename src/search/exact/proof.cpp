#include "search/exact/proof.hpp"

namespace meetpass::search {

Proof::Proof(Board& board, std::unique_ptr<Task> task, int threads)
    : board_(board), task_(std::move(task)), workers_(threads) {
  if (task_->alive) {
    waiting_.emplace_back();
  } else {
    publish(workers_.front());
  }
}

bool Proof::take_branch(Worker& worker) {
  std::unique_lock lock(mutex_);
  if (waiting_.empty() && !exhausted_) {
    wanted_ = true;
    offered_.wait_for(lock, std::chrono::milliseconds(1));
  }
  if (waiting_.empty()) {
    return false;
  }
  const cp::Branch branch = std::move(waiting_.back());
  waiting_.pop_back();
  worker.bound = branch.bound;
  lock.unlock();
  if (!worker.examiner) {
    worker.examiner = cp::make_examiner(task_->problem, board_.techniques);
  }
  cp::TreeOptions options{[this] { return board_.best(); }, board_.options.deadline};
  options.statement = {&board_.instance, &board_.headways};
  options.eager_resources = !board_.techniques.lazy_resources;
  worker.tree = std::make_unique<cp::TreeSearch>(task_->root, branch, *worker.examiner, std::move(options));
  return true;
}

void Proof::share(Worker& worker) {
  if (std::optional<cp::Branch> branch = worker.tree->give_away()) {
    const std::lock_guard lock(mutex_);
    waiting_.push_back(std::move(*branch));
    wanted_ = false;
    offered_.notify_one();
  }
}

void Proof::publish(Worker& worker) {
  const std::lock_guard lock(mutex_);
  worker.bound = worker.tree ? worker.tree->open_bound() : cp::no_cutoff;
  Value bound = cp::no_cutoff;
  for (const Worker& other : workers_) {
    bound = std::min(bound, other.bound);
  }
  for (const cp::Branch& branch : waiting_) {
    bound = std::min(bound, branch.bound);
  }
  if (!task_->problem.truncated) {
    board_.prove(bound);
  }
  if (bound == cp::no_cutoff) {
    exhausted_ = true;
    offered_.notify_all();
  }
}

void Proof::submit(const cp::Solution& solution) {
  domain::Timetable timetable(board_.instance.trains.size());
  cp::read_journeys(task_->problem, solution.times, timetable);
  board_.offer(timetable, solution.cost);
}

Work Proof::work(int thread, Work budget) {
  Worker& worker = workers_[thread];
  const std::uint64_t allowed = 1 + budget / task_->node_work();
  std::uint64_t examined = 0;
  while (examined < allowed && !board_.over()) {
    // A new engine examines its root as it starts, so its counts run from 0.
    const std::uint64_t nodes = worker.tree ? worker.tree->nodes() : 0;
    const std::uint64_t failures = worker.tree ? worker.tree->failures() : 0;
    if (!worker.tree && !take_branch(worker)) {
      break;
    }
    const auto pause = [&] {
      if (wanted_.load(std::memory_order_relaxed)) {
        share(worker);
      }
      return examined + worker.tree->nodes() - nodes >= allowed || board_.finished();
    };
    while (const std::optional<cp::Solution> solution = worker.tree->next(pause)) {
      submit(*solution);
    }
    examined += worker.tree->nodes() - nodes;
    board_.count(worker.tree->nodes() - nodes, worker.tree->failures() - failures);
    if (worker.tree->exhausted()) {
      worker.tree.reset();
    }
    publish(worker);
  }
  return examined * task_->node_work();
}

}  // namespace meetpass::search
