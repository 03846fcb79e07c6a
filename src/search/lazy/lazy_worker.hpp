// One thread's share of the engines that rest on the lazy search.
#pragma once

#include "search/lazy/group_solver.hpp"
#include "search/lazy/lazy_insertion.hpp"
#include "search/lazy/lazy_repair.hpp"
#include "search/lazy/rolling_horizon.hpp"

namespace meetpass::search {

/// What the threads work on together.
struct LazyTeam {
  explicit LazyTeam(SharedState& state)
      : shared(state), claims(state.model), common(state, claims), groups(state, claims) {}

  SharedState& shared;
  engine::lazy::Claims claims;
  CommonSchedule common;
  Groups groups;
};

class LazyWorker {
 public:
  LazyWorker(LazyTeam& team, int thread, std::uint64_t seed);

  /// One turn, at whichever engine is behind its share.
  Work work();

 private:
  LazyTeam& team_;
  int thread_;
  std::uint64_t seed_;
  std::optional<LazyInsertion> insertion_;
  std::optional<LazyRepair> repair_;
  std::optional<RollingHorizon> rolling_;
  GroupSolver solver_;
  Work searched_ = 0;
  Work proved_ = 0;
};

}  // namespace meetpass::search
