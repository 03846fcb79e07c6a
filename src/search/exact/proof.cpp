#include "search/exact/proof.hpp"

#include "cp/intervals/resources.hpp"
#include "cp/intervals/root.hpp"
#include "meetpass/errors.hpp"
#include "model/horizon.hpp"

namespace meetpass::search {
namespace {

/// Stages that lack only a few jobs cost nearly as much as the last, and prune little for it.
constexpr int last_step = 4;
constexpr int usual_step = 2;

}  // namespace

Proof::Proof(SharedState& shared, SubsetBounds& bounds, Group group, int threads, bool staged)
    : shared_(shared),
      bounds_(bounds),
      group_(group),
      staged_(staged && shared.settings.techniques.suffix_bounds),
      has_ceilings_(!staged && shared.settings.techniques.ceilings),
      workers_(threads),
      reached_(group.end) {}

int Proof::next_begin() const {
  const int left = reached_ - group_.begin;
  if (left <= last_step || !staged_) {
    return group_.begin;
  }
  return group_.begin + (left - 1) / usual_step * usual_step;
}

void Proof::attach_witness(Stage& stage, const std::vector<JobId>& jobs) const {
  if (!shared_.settings.witness) {
    return;
  }
  // A stage's horizon holds a best schedule of its own jobs, which the witness need not be.
  const model::Schedule& witness = *shared_.settings.witness;
  const std::int64_t horizon = model::horizon(shared_.model, jobs);
  if (std::all_of(jobs.begin(), jobs.end(), [&](JobId job) {
        return !witness[job].empty() &&
               *std::max_element(witness[job].begin(), witness[job].end()) <= horizon;
      })) {
    stage.witness = engine::node_times(stage.part->problem, witness);
    stage.witness_cost = cost_of(shared_.model, witness, jobs);
  }
}

/// A stage has the optima of the stages before it. A search in one piece has whatever other engines have
/// proven of the later jobs, and is free to branch anywhere.
void Proof::add_suffixes(Stage& stage) {
  engine::Problem& problem = stage.part->problem;
  const auto add = [&](int begin, Value bound) {
    problem.suffixes.push_back({problem.members[begin - stage.group.begin].first_term, bound});
  };
  for (auto suffix = solved_.rbegin(); suffix != solved_.rend(); ++suffix) {
    add(suffix->first, suffix->second);
  }
  problem.moves_through_time = !solved_.empty();
  for (int begin = group_.begin + 1; begin < group_.end && !staged_; ++begin) {
    if (const Value known = bounds_.known({begin, group_.end});
        known > 0 && shared_.settings.techniques.suffix_bounds) {
      add(begin, known);
    }
  }
}

void Proof::bring_in_resources(Stage& stage) const {
  const Settings& settings = shared_.settings;
  Subproblem& part = *stage.part;
  stage.has_intervals = settings.strategy == Strategy::intervals || !settings.techniques.lazy_resources;
  // An early stage is often over sooner than Gecode's resources could be posted.
  if (settings.techniques.root_resources && (is_whole(stage.group) || done_ > 20 * part.root_work())) {
    part.alive = part.alive && cp::narrow_at_root(shared_.model, part.root.orders, settings.deadline);
    stage.has_intervals = stage.has_intervals || cp::has_bottleneck(shared_.model, part.root.orders);
  }
}

/// With the mutex held.
void Proof::open_stage() {
  const auto stage = std::make_shared<Stage>();
  stage->group = {next_begin(), group_.end};
  engine::Scope scope{
      shared_.aim == Aim::any_schedule && is_whole(stage->group) ? shared_.aim : Aim::least_cost,
      bounds_.jobs_of(stage->group)};
  scope.breaks_symmetry = shared_.settings.techniques.symmetry && !shared_.settings.witness;
  // The best schedule, less the other jobs, is a schedule of this stage.
  stage->best = shared_.cost_of(scope.jobs);
  if (has_ceilings_ && scope.aim == Aim::least_cost) {
    floor_ = std::min(stage->best.load(), std::max(floor_, is_whole(stage->group) ? shared_.bound() : 0));
    stage->ceiling = ceilings_.next(floor_, stage->best);
  }
  stage->begun_at = done_;
  scope.cutoff = cutoff(*stage);
  stage->part = Subproblem::make(shared_, scope);
  if (!stage->part || (stage->part->problem.truncated && !is_whole(stage->group))) {
    spent_ = true;
    return;
  }
  if (scope.aim == Aim::least_cost) {
    add_suffixes(*stage);
  }
  bring_in_resources(*stage);
  attach_witness(*stage, scope.jobs);
  stage_ = stage;
  waiting_.push_back({{}, floor_});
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
  const engine::Branch branch = std::move(waiting_.back());
  waiting_.pop_back();
  worker.bound = branch.bound;
  if (worker.stage != stage_) {
    worker.lookahead =
        std::make_unique<engine::Lookahead>(stage_->part->problem, shared_.settings.techniques);
    worker.stage = stage_;
  }
  lock.unlock();
  const Stage& stage = *worker.stage;
  if (!stage.part->alive) {
    publish(worker);
    return false;
  }
  cp::TreeOptions options{[this, &stage] { return cutoff(stage); }, shared_.settings.deadline};
  options.intervals = stage.has_intervals ? &shared_.model : nullptr;
  if (!stage.witness.empty()) {
    options.witness = &stage.witness;
    options.witness_cost = stage.witness_cost;
  }
  worker.tree =
      std::make_unique<cp::TreeSearch>(stage.part->root, branch, *worker.lookahead, std::move(options));
  return true;
}

void Proof::share(Worker& worker) {
  if (std::optional<engine::Branch> branch = worker.tree->give_away()) {
    const std::lock_guard lock(mutex_);
    waiting_.push_back(std::move(*branch));
    wanted_ = false;
    ++handed_over_;
    offered_.notify_one();
  }
}

void Proof::submit(Stage& stage, const cp::Solution& solution) {
  if (is_whole(stage.group)) {
    shared_.offer(engine::schedule_of(shared_.model, stage.part->problem, solution.times));
  } else {
    const std::lock_guard lock(mutex_);
    stage.best = std::min(stage.best.load(), solution.cost);
  }
}

void Proof::publish(Worker& worker) {
  const std::lock_guard lock(mutex_);
  // A tree that has not ended keeps the stage open, even if it has nothing left to try.
  worker.bound = worker.tree ? std::min(no_cutoff - 1, worker.tree->open_bound()) : no_cutoff;
  Value open = no_cutoff;
  for (const Worker& other : workers_) {
    open = std::min(open, other.bound);
  }
  for (const engine::Branch& branch : waiting_) {
    open = std::min(open, branch.bound);
  }
  const Value bound = std::min(open == no_cutoff - 1 ? 0 : open, cutoff(*stage_));
  if (bound > stage_->witness_cost) {
    throw InternalError("a stage's bound is above the cost of the known solution");
  }
  if (!stage_->part->problem.truncated) {
    bounds_.record(stage_->group, bound);
  }
  outlook_ = ceilings_.outlook(cutoff(*stage_), done_ - stage_->begun_at, best(*stage_));
  if (open == no_cutoff) {
    close_stage(bound);
  } else if (stage_->ceiling < no_cutoff) {
    stage_->ceiling = ceilings_.revise(cutoff(*stage_), done_ - stage_->begun_at);
  }
}

/// With the mutex held. A stage that has found nothing under its ceiling is opened again under a higher one.
void Proof::close_stage(Value bound) {
  proven_ = floor_ = bound;
  if (bound < best(*stage_)) {
    ceilings_.record(bound, done_ - stage_->begun_at);
  } else {
    solved_.emplace_back(stage_->group.begin, bound);
    reached_ = stage_->group.begin;
    spent_ = reached_ == group_.begin || bound == no_cutoff;
  }
  stage_.reset();
  offered_.notify_all();
}

Work Proof::work(int thread, Work budget) {
  Worker& worker = workers_[thread];
  Work done = 0;
  while (done < budget && !shared_.over()) {
    // A new engine examines its root as it starts, so its counts begin at 0.
    const std::uint64_t nodes = worker.tree ? worker.tree->nodes() : 0;
    const std::uint64_t failures = worker.tree ? worker.tree->failures() : 0;
    if (!worker.tree && !take_branch(worker)) {
      break;
    }
    const auto work_done = [&] {
      return done + (worker.tree->nodes() - nodes) * worker.stage->part->node_work();
    };
    const auto pause = [&] {
      if (wanted_.load(std::memory_order_relaxed)) {
        share(worker);
      }
      return work_done() >= budget || shared_.finished();
    };
    while (const std::optional<cp::Solution> solution = worker.tree->next(pause)) {
      submit(*worker.stage, *solution);
    }
    done_ += work_done() - done;
    done = work_done();
    shared_.count(worker.tree->nodes() - nodes, worker.tree->failures() - failures);
    if (worker.tree->exhausted()) {
      worker.tree.reset();
    }
    publish(worker);
  }
  return done;
}

}  // namespace meetpass::search
