// Branch-and-bound with clause learning, in which a resource constrains nothing until it is overloaded.
#pragma once

#include <memory>

#include "engine/lazy/scope.hpp"

namespace meetpass::engine::lazy {

/// The search starts from each job's earliest times, and states an order only where two tasks clash. Its size
/// then follows the clashes, and not the number of pairs of tasks, so it can take in jobs with very many
/// optional tasks, and models with very many jobs. Every cost must be a tardiness.
///
/// One object serves any number of searches in turn, which saves allocating memory for each.
class LazySearch {
 public:
  enum class Outcome { found, none, paused };

  explicit LazySearch(const Claims& claims);
  LazySearch(const LazySearch&) = delete;
  LazySearch& operator=(const LazySearch&) = delete;
  ~LazySearch();

  /// The reference must stay as it is until the next search begins.
  void begin(Scope scope);
  /// From now on, only solutions that cost less.
  void demand_less_than(Value cost);
  /// Goes on for about this much work, in units of about a nanosecond.
  Outcome run(std::uint64_t work);

  /// Of the last solution found: the times of the scope's jobs, and then of those that yield.
  [[nodiscard]] const std::vector<Move>& solution() const;
  /// What the scope's jobs cost in it, plus what those that yield cost more than before.
  [[nodiscard]] Value cost() const;
  /// The jobs that have been in the way, whether they yield or not.
  [[nodiscard]] std::vector<JobId> met() const;

  /// Of all searches so far.
  [[nodiscard]] std::uint64_t effort() const;
  [[nodiscard]] std::uint64_t decisions() const;
  [[nodiscard]] std::uint64_t conflicts() const;

 private:
  class Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace meetpass::engine::lazy
