// Large-neighbourhood search, with the lazy search for its repairs.
#pragma once

#include <array>

#include "base/random.hpp"
#include "engine/lazy/step_router.hpp"
#include "search/lazy/common_schedule.hpp"
#include "search/lazy/searcher.hpp"

namespace meetpass::search {

/// A repair sets a few jobs free for some period. They may change their optional tasks as well as their
/// orders, and the jobs round them yield.
class LazyRepair {
 public:
  LazyRepair(SharedState& shared, const engine::lazy::Claims& claims, CommonSchedule& common,
             std::uint64_t seed);
  ~LazyRepair();

  /// One repair.
  Work work();

 private:
  /// Repairs with periods of one length, as a share of a job's.
  struct Kind {
    double share = 1;
    /// How many jobs it sets free. It follows how often the search finishes.
    double jobs = 2;
    long tried = 0, gained = 0, wins = 0, done = 0, work = 0;
  };

  JobId pick_job();
  Work repair();
  Work reroute();
  Value draw_leeway();
  engine::lazy::Scope draw_scope(const Kind& kind);

  SharedState& shared_;
  CommonSchedule& common_;
  CommonSchedule::Copy copy_;
  Searcher searcher_;
  Random random_;
  engine::lazy::StepRouter router_;
  Work repaired_ = 0;
  Work rerouted_ = 0;
  Work cycle_begin_ = 0;
  Work cycle_length_ = 0;
  long tried_ = 0, planned_ = 0, accepted_ = 0;
  std::array<Kind, 4> kinds_{{{2}, {0.5}, {0.2}, {0.08}}};
};

}  // namespace meetpass::search
