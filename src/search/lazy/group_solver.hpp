// One thread's work on the groups.
#pragma once

#include "search/lazy/groups.hpp"
#include "search/lazy/searcher.hpp"

namespace meetpass::search {

class GroupSolver {
 public:
  GroupSolver(SharedState& shared, const engine::lazy::Claims& claims, Groups& groups, std::uint64_t seed)
      : shared_(shared), claims_(claims), groups_(groups), searcher_(shared, claims, seed) {}

  /// Gives 0 if other threads have all that there is to do.
  Work work(Work budget);

 private:
  void take_from_incumbent();

  SharedState& shared_;
  const engine::lazy::Claims& claims_;
  Groups& groups_;
  Searcher searcher_;
  std::optional<Groups::Task> task_;
  /// The best schedule of the group so far, with its cost.
  std::vector<engine::lazy::Move> best_;
  Value cost_ = no_cutoff;
  /// The cost of the last incumbent that it looked at.
  Value seen_ = no_cutoff;
};

}  // namespace meetpass::search
