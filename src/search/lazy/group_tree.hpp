// The search of a group by branch-and-bound over orders, for costs that the lazy search cannot take.
#pragma once

#include "cp/tree/tree_search.hpp"
#include "search/exact/subproblem.hpp"
#include "search/lazy/group_search.hpp"

namespace meetpass::search {

/// It reads only a scope's jobs. A group that is too large for it has no solution and is never exhausted.
class GroupTree final : public GroupSearch {
 public:
  GroupTree(SharedState& shared, const engine::lazy::Claims& claims) : shared_(shared), claims_(claims) {}

  void begin(engine::lazy::Scope scope, Value cutoff) override;
  bool find_next(Work budget) override;
  [[nodiscard]] const std::vector<engine::lazy::Move>& solution() const override { return solution_; }
  [[nodiscard]] Work effort() const override { return effort_; }
  [[nodiscard]] Value open_bound() const override;

 private:
  SharedState& shared_;
  const engine::lazy::Claims& claims_;
  std::unique_ptr<Subproblem> part_;
  std::unique_ptr<engine::Lookahead> lookahead_;
  std::unique_ptr<cp::TreeSearch> tree_;
  std::vector<engine::lazy::Move> solution_;
  Work effort_ = 0;
};

}  // namespace meetpass::search
