// What the threads of one search share: the incumbent, the best bound, and whether to go on.
#pragma once

#include <atomic>
#include <mutex>

#include "engine/local/layout.hpp"
#include "search/solver.hpp"

namespace meetpass::search {

/// Effort, in units of about a nanosecond. It is counted and not timed, so that one thread always runs alike.
using Work = std::uint64_t;

/// A thread looks up from its work about once a millisecond.
inline constexpr Work turn = 1'000'000;

/// What some of a schedule's jobs cost.
Value cost_of(const model::Model& model, const model::Schedule& schedule, const std::vector<JobId>& jobs);

class SharedState {
 public:
  SharedState(const model::Model& problem, Aim goal, const Settings& chosen)
      : model(problem), aim(goal), settings(chosen) {}

  /// Keeps a valid schedule if it is the best so far. The cost saves working it out.
  void offer(const model::Schedule& schedule, Value cost);
  void offer(const model::Schedule& schedule) { offer(schedule, model.cost(schedule)); }
  /// No schedule costs less. `no_cutoff` says that there is none.
  ///
  /// A bound above the incumbent's cost is a false proof. Whichever of the two comes second throws an
  /// InternalError.
  void prove(Value bound);
  void count(std::uint64_t nodes, std::uint64_t failures);
  /// Calls the settings' functions, if it is time to.
  void report();
  /// Ends the search early, because a thread has thrown.
  void abandon() { finished_ = true; }

  /// The incumbent's cost, or `no_cutoff`.
  [[nodiscard]] Value best() const { return best_.load(std::memory_order_relaxed); }
  /// The same for each job.
  [[nodiscard]] double mean_cost() const { return static_cast<double>(best()) / model.jobs().size(); }
  [[nodiscard]] bool has_schedule() const { return best() < no_cutoff; }
  [[nodiscard]] model::Schedule incumbent() const;
  /// The same with only these jobs scheduled. There must be one.
  [[nodiscard]] model::Schedule incumbent(const std::vector<JobId>& jobs) const;
  [[nodiscard]] Value bound() const;
  /// What these jobs cost in the incumbent, or `no_cutoff`.
  [[nodiscard]] Value cost_of(const std::vector<JobId>& jobs) const;
  [[nodiscard]] bool finished() const { return finished_.load(std::memory_order_relaxed); }
  [[nodiscard]] bool over() const { return finished() || settings.deadline.passed(); }
  [[nodiscard]] Outcome outcome() const;
  /// Made when it is first asked for.
  [[nodiscard]] const engine::Layout& layout();

  const model::Model& model;
  const Aim aim;
  const Settings& settings;

 private:
  /// These two with the mutex held.
  void settle();
  [[nodiscard]] Standing standing() const;

  std::atomic<Value> best_{no_cutoff};
  std::atomic<bool> finished_{false};
  std::atomic<std::uint64_t> nodes_{0};
  std::atomic<std::uint64_t> failures_{0};

  mutable std::mutex mutex_;
  model::Schedule incumbent_;
  Value bound_ = 0;
  std::optional<double> first_seconds_;

  std::mutex laying_out_;
  std::optional<engine::Layout> layout_;

  std::mutex reporting_;
  double next_progress_ = 0;
  double next_save_ = 0;
  Value saved_ = no_cutoff;
};

}  // namespace meetpass::search
