#include "search/exact/proof.hpp"

#include "cp/problem/horizon.hpp"

namespace meetpass::search {
namespace {

/// Stages that lack only a few trains cost nearly as much as the last, and prune little for it.
constexpr int last_step = 4;
constexpr int usual_step = 2;

}  // namespace

Proof::Proof(Board& board, RunBounds& bounds, Run run, int threads, bool staged)
    : board_(board),
      bounds_(bounds),
      run_(run),
      staged_(staged && board.techniques.suffix_bounds),
      workers_(threads),
      reached_(run.end) {}

int Proof::next_begin() const {
  const int left = reached_ - run_.begin;
  if (left <= last_step || !staged_) {
    return run_.begin;
  }
  return run_.begin + (left - 1) / usual_step * usual_step;
}

/// With the mutex held.
void Proof::open_stage() {
  const auto stage = std::make_shared<Stage>();
  stage->run = {next_begin(), run_.end};
  cp::Scope scope{cp::Aim::least_delay,
                  {bounds_.order.begin() + stage->run.begin, bounds_.order.begin() + run_.end}};
  scope.breaks_symmetry = board_.techniques.symmetry && !board_.options.witness;
  // The best timetable, less the other trains, is a timetable of this stage.
  scope.cutoff = stage->cutoff = board_.delay_of(scope.trains);
  stage->task = Task::make(board_, scope);
  if (!stage->task || (stage->task->problem.truncated && !is_whole(stage->run))) {
    spent_ = true;
    return;
  }
  for (auto suffix = solved_.rbegin(); suffix != solved_.rend(); ++suffix) {
    stage->task->problem.suffixes.push_back({1 + suffix->first - stage->run.begin, suffix->second});
  }
  if (board_.options.witness) {
    // A stage's horizon holds a best timetable of its own trains, which the witness need not be.
    const domain::Instant horizon(cp::horizon(board_.instance, board_.headways, scope.trains));
    if (std::all_of(scope.trains.begin(), scope.trains.end(),
                    [&](int train) { return (*board_.options.witness)[train].back().arrival <= horizon; })) {
      stage->witness = cp::node_times(stage->task->problem, *board_.options.witness);
    }
  }
  stage_ = stage;
  waiting_.push_back({{}, solved_.empty() ? 0 : solved_.back().second});
}

bool Proof::take_branch(Worker& worker) {
  std::unique_lock lock(mutex_);
  if (stage_ && waiting_.empty()) {
    wanted_ = true;
    offered_.wait_for(lock, std::chrono::milliseconds(1));
  }
  if (!stage_ && !spent_) {
    open_stage();
  }
  if (waiting_.empty()) {
    return false;
  }
  const cp::Branch branch = std::move(waiting_.back());
  waiting_.pop_back();
  worker.bound = branch.bound;
  if (worker.stage != stage_) {
    worker.lookahead = std::make_unique<cp::Lookahead>(stage_->task->problem, board_.techniques);
    worker.stage = stage_;
  }
  lock.unlock();
  const Stage& stage = *worker.stage;
  if (!stage.task->alive) {
    publish(worker);
    return false;
  }
  cp::TreeOptions options{[this, &stage] { return cutoff(stage); }, board_.options.deadline};
  options.eager_resources = !board_.techniques.lazy_resources;
  if (is_whole(stage.run) || options.eager_resources) {
    options.statement = {&board_.instance, &board_.headways};
  }
  if (!stage.witness.empty()) {
    options.witness = &stage.witness;
    options.witness_cost =
        weighted_delay(board_.instance, *board_.options.witness, stage.task->problem.trains);
  }
  worker.tree =
      std::make_unique<cp::TreeSearch>(stage.task->root, branch, *worker.lookahead, std::move(options));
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

void Proof::submit(Stage& stage, const cp::Solution& solution) {
  if (is_whole(stage.run)) {
    domain::Timetable timetable(board_.instance.trains.size());
    cp::read_journeys(stage.task->problem, solution.times, timetable);
    board_.offer(timetable, solution.cost);
  } else {
    const std::lock_guard lock(mutex_);
    stage.cutoff = std::min(stage.cutoff.load(), solution.cost);
  }
}

void Proof::publish(Worker& worker) {
  const std::lock_guard lock(mutex_);
  // A tree that has not ended keeps the stage open, even if it has nothing left to try.
  worker.bound = worker.tree ? std::min(cp::no_cutoff - 1, worker.tree->open_bound()) : cp::no_cutoff;
  Value open = cp::no_cutoff;
  for (const Worker& other : workers_) {
    open = std::min(open, other.bound);
  }
  for (const cp::Branch& branch : waiting_) {
    open = std::min(open, branch.bound);
  }
  const Value bound = std::min(open == cp::no_cutoff - 1 ? 0 : open, cutoff(*stage_));
  if (!stage_->task->problem.truncated) {
    bounds_.record(stage_->run, bound);
  }
  if (open == cp::no_cutoff) {
    solved_.emplace_back(stage_->run.begin, bound);
    reached_ = stage_->run.begin;
    spent_ = reached_ == run_.begin || bound == cp::no_cutoff;
    stage_.reset();
    offered_.notify_all();
  }
}

Work Proof::work(int thread, Work budget) {
  Worker& worker = workers_[thread];
  Work done = 0;
  while (done < budget && !board_.over()) {
    // A new engine examines its root as it starts, so its counts run from 0.
    const std::uint64_t nodes = worker.tree ? worker.tree->nodes() : 0;
    const std::uint64_t failures = worker.tree ? worker.tree->failures() : 0;
    if (!worker.tree && !take_branch(worker)) {
      break;
    }
    const auto work_done = [&] {
      return done + (worker.tree->nodes() - nodes) * worker.stage->task->node_work();
    };
    const auto pause = [&] {
      if (wanted_.load(std::memory_order_relaxed)) {
        share(worker);
      }
      return work_done() >= budget || board_.finished();
    };
    while (const std::optional<cp::Solution> solution = worker.tree->next(pause)) {
      submit(*worker.stage, *solution);
    }
    done = work_done();
    board_.count(worker.tree->nodes() - nodes, worker.tree->failures() - failures);
    if (worker.tree->exhausted()) {
      worker.tree.reset();
    }
    publish(worker);
  }
  return done;
}

}  // namespace meetpass::search
