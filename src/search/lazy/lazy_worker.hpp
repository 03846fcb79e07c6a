// One thread's share of the engines that state a resource only where it is overloaded.
#pragma once

#include <deque>

#include "search/lazy/annealer.hpp"
#include "search/lazy/group_solver.hpp"
#include "search/lazy/lazy_insertion.hpp"
#include "search/lazy/rolling_horizon.hpp"

namespace meetpass::search {

/// What the threads work on together.
struct LazyTeam {
  LazyTeam(SharedState& state, int threads);

  SharedState& shared;
  engine::lazy::Claims claims;
  Groups groups;
  /// One for all threads, or else one for each.
  std::deque<CommonSchedule> schedules;
};

/// Where a cost is no tardiness, it only merges groups. The model's horizon must be within the ceiling.
class LazyWorker {
 public:
  LazyWorker(LazyTeam& team, int thread, std::uint64_t seed);

  /// One turn, at whichever engine is behind its share. Gives 0 if there is nothing for it to do.
  Work work();

 private:
  [[nodiscard]] bool is_proof_due() const;
  Work search();
  Work complete_groups();

  LazyTeam& team_;
  int thread_;
  std::uint64_t seed_;
  std::optional<LazyInsertion> insertion_;
  std::optional<RollingHorizon> rolling_;
  std::optional<Annealer> annealer_;
  GroupSolver solver_;
  Work searched_ = 0;
  Work rolled_ = 0;
  /// The work at which the insertion in hand began, or the last one did.
  Work completed_at_ = 0;
  Work proved_ = 0;
};

}  // namespace meetpass::search
