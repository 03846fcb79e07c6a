// One thread's work on the groups.
#pragma once

#include <memory>

#include "search/lazy/group_search.hpp"
#include "search/lazy/groups.hpp"

namespace meetpass::search {

class GroupSolver {
 public:
  GroupSolver(SharedState& shared, const engine::lazy::Claims& claims, Groups& groups);

  /// Gives 0 if other threads have all that there is to do.
  Work work(Work budget);

 private:
  void take_from_incumbent();
  void keep_solution();
  void end_task();

  SharedState& shared_;
  const engine::lazy::Claims& claims_;
  Groups& groups_;
  std::unique_ptr<GroupSearch> search_;
  /// A search that learns would lose too much by starting again, so it is never given up.
  bool learns_;
  std::optional<Groups::Task> task_;
  Work begun_at_ = 0;
  /// The best schedule of the group so far, with its cost.
  std::vector<engine::lazy::Move> best_;
  Value cost_ = no_cutoff;
  /// The cost of the last incumbent that it looked at.
  Value seen_ = no_cutoff;
};

}  // namespace meetpass::search
