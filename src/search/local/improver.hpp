// One thread's local search: annealing on cheap moves, mixed with exact repairs.
#pragma once

#include "engine/local/router.hpp"
#include "search/local/repair.hpp"

namespace meetpass::search {

/// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, "Optimization by simulated annealing", Science 220,
/// 1983) of a schedule that it has in common with other threads.
class Improver {
 public:
  /// The jobs, in order of time, are divided into equal parts, and each thread starts its moves in one of
  /// them. The parts move round, so that all jobs get the same effort even if the threads do not give it.
  struct Part {
    const std::vector<JobId>& order;
    int index = 0;
    int count = 1;
  };

  /// The cycles that the common schedule should have.
  static Cycles cycles_for(const model::Model& model);

  /// There must be an incumbent.
  Improver(SharedState& shared, CommonSchedule& common, Part part, std::uint64_t seed);

  Work work(Work budget);

 private:
  struct Copy final : CommonSchedule::Copy {
    explicit Copy(const model::Model& model) : schedule(model) {}

    void set(JobId job, const model::Times& times) override;
    [[nodiscard]] bool has_room_for(JobId job) const override;

    engine::PartialSchedule schedule;
  };

  JobId pick_seed();
  Proposal reroute(JobId seed, Value leeway);
  [[nodiscard]] double temperature(Season season) const;

  SharedState& shared_;
  CommonSchedule& common_;
  Part part_;
  const engine::Layout& layout_;
  Copy copy_;
  engine::Router router_;
  Repair repair_;
  Random random_;
  /// How far the work of the repairs is behind their share.
  double repairs_owed_ = 0;
};

}  // namespace meetpass::search
