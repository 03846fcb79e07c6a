// Limits on the sum of earliness and tardiness, as a constraint of clause learning.
#pragma once

#include <span>
#include <vector>

#include "engine/learning/flow.hpp"
#include "engine/learning/propagation.hpp"

namespace meetpass::engine::learning {

class Budgets {
 public:
  /// The first `times` variables are those that arcs may join. It explains the propagation's outside causes.
  Budgets(Propagation<Time>& propagation, int times);
  Budgets(const Budgets&) = delete;
  Budgets& operator=(const Budgets&) = delete;

  /// The budgets run from the fewest summands to all of them. A later call may only lower them.
  void set(std::vector<Summand> summands, std::vector<Budget> budgets);

  /// As the propagation's own, with the budgets taken in.
  bool propagate(std::uint64_t pause);
  /// At a fixed point: charges the budgets for the cheapest times under the edges that hold. That may move
  /// bounds.
  bool weigh();
  /// After `weigh`: the variable's time among those.
  [[nodiscard]] Value cheapest_time(int variable) const { return flow_.time(variable); }
  /// To be called when the search has gone back.
  void drop_undone();

 private:
  struct Snapshot {
    int trail_size;
    int level;
    std::vector<Literal> spending;
  };

  bool spend_budgets(std::span<const Flow::Path> paths);
  bool count_spending(std::span<const Flow::Path> paths);
  void explain_spending(const Budget& budget, std::span<const Flow::Path> paths, Value excess,
                        std::vector<Literal>& reason) const;

  Propagation<Time>& propagation_;
  Trail& trail_;
  std::vector<Summand> summands_;
  std::vector<Budget> budgets_;
  /// What is left of each.
  std::vector<Value> left_;
  Flow flow_;
  std::uint64_t weighing_ = 0;
  std::vector<Snapshot> snapshots_;
};

}  // namespace meetpass::engine::learning
