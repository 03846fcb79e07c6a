// Simulated annealing over the lazy search's repairs and the router's.
#pragma once

#include "engine/lazy/step_router.hpp"
#include "search/lazy/lazy_repair.hpp"

namespace meetpass::search {

/// It goes in cycles, each longer than the last, so a search may stop at any time. Each starts hot from the
/// incumbent.
class Annealer {
 public:
  /// The cycles that the common schedule should have.
  static Cycles cycles_for(const model::Model& model);

  Annealer(SharedState& shared, const engine::lazy::Claims& claims, CommonSchedule& common,
           std::uint64_t seed);

  /// One move.
  Work work();

 private:
  [[nodiscard]] double temperature(Season season) const;
  Work reroute(Value leeway);

  SharedState& shared_;
  CommonSchedule& common_;
  BookedCopy copy_;
  LazyRepair repair_;
  /// If every job has steps.
  std::optional<engine::lazy::StepRouter> router_;
  Random random_;
  double typical_loss_ = 0;
  Work repaired_ = 0;
  Work rerouted_ = 0;
};

}  // namespace meetpass::search
