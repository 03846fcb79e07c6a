// A lower bound from crossings, and the search for the prices that make it highest.
#pragma once

#include <deque>

#include "engine/lagrangian/shares.hpp"
#include "engine/lagrangian/walker.hpp"

namespace meetpass::engine::lagrangian {

/// Let each job walk alone, and earn a reward for each token that it collects. In a valid schedule the two
/// jobs of a crossing can collect one token together, and so earn at least its worth. Hence
///
///   cost >= sum of the worths - sum over the jobs of (the most that rewards can exceed costs),
///
/// whatever the prices are. A job that escapes its band earns the whole worth of all its crossings. This is
/// Lagrangian relaxation (Fisher, "The Lagrangian relaxation method for solving integer programming
/// problems", Management Science 27, 1981), and the prices follow its subgradient.
class Ascent {
 public:
  /// `typical_worth` is about what a crossing costs. It sets the size of the steps.
  Ascent(Tokens tokens, double typical_worth);
  Ascent(const Ascent&) = delete;
  Ascent& operator=(const Ascent&) = delete;

  /// Begins a round of this many iterations, over which the steps shrink. It goes on from the prices reached.
  void begin_round(int iterations);
  [[nodiscard]] bool is_round_over() const {
    return tokens_.walks.empty() || (iteration_ == iterations_ && !is_auditing_);
  }
  /// Walks jobs for about this much work, in units of about a nanosecond, and gives the work done.
  std::uint64_t work(std::uint64_t budget);

  /// The jobs cost at least this together.
  [[nodiscard]] Value bound() const { return bound_; }
  /// Those of the audit that gave that bound.
  [[nodiscard]] const Shares& shares() const { return shares_; }
  /// The jobs that have left their bands often in this round, and so hold the bound down.
  [[nodiscard]] std::vector<JobId> cramped_jobs() const;

 private:
  /// What the walks of one iteration did.
  struct Gradient {
    std::vector<Collected> collected;
    std::vector<WalkId> escaped;
  };

  Value walk(WalkId id);
  void end_audit();
  void end_iteration();
  void follow(const Gradient& gradient, double step);
  void tilt(const Collected& collected, float step);
  void average();

  const Tokens tokens_;
  /// No price is further from 0, so that no walk overflows.
  Price limit_;
  Scale scale_;
  Walker walker_;
  double first_step_;
  /// How a step at one token spreads to its neighbours in the row, by distance plus `reach_`.
  std::vector<float> kernel_;
  int reach_ = 0;

  Prices prices_;
  /// The recent prices' mean. It gives a better bound than they do, and every few iterations an *audit* walks
  /// all jobs in full under it. Only an audit makes a bound.
  Prices mean_;
  /// The waits that are looked at outside an audit, for each step. They grow where an audit waits longer.
  IndexedVector<WalkId, IndexedVector<EventId, int>> longest_waits_;
  IndexedVector<WalkId, int> escapes_;
  /// The iteration in hand, and the last few before it.
  std::deque<Gradient> gradients_;

  int rounds_ = 0;
  int iterations_ = 0;
  int iteration_ = 0;
  bool is_auditing_ = false;
  WalkId next_;
  IndexedVector<WalkId, Value> gains_;
  Shares shares_;
  Value bound_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace meetpass::engine::lagrangian
