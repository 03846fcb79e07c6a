// One thread's local search: annealing on cheap moves, mixed with exact repairs.
#pragma once

#include "engine/local/router.hpp"
#include "search/local/rippler.hpp"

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
  /// See `Cycles::end_at`. For a schedule that threads have in common, the first one decides.
  void end_at_deadline(bool is_wanted);

 private:
  struct Copy final : CommonSchedule::Copy {
    explicit Copy(const model::Model& model) : schedule(model) {}

    void set(JobId job, const model::Times& times) override;
    [[nodiscard]] bool has_room_for(JobId job) const override;

    engine::PartialSchedule schedule;
  };

  [[nodiscard]] bool is_early() const;
  [[nodiscard]] bool has_ripples(Season season) const;
  [[nodiscard]] double temperature(Season season) const;
  [[nodiscard]] Stretch ripple_stretch() const;
  [[nodiscard]] Stretch seed_stretch(bool is_rippling) const;
  Proposal reroute(JobId seed, Value leeway);
  Work repair_or_reroute(Season season, bool is_rippling);
  Work ripple(Season season);

  SharedState& shared_;
  Rippler rippler_;
  /// Ripples move every job that they may. Where the jobs are too close in time to be shared out, each thread
  /// therefore anneals a schedule of its own, and takes over any better one that another finds.
  std::optional<CommonSchedule> own_;
  CommonSchedule& common_;
  Part part_;
  const engine::Layout& layout_;
  Copy copy_;
  engine::Router router_;
  Repair repair_;
  Random random_;
  /// How far the work of the repairs, and that of the ripples, is behind its share.
  double repairs_owed_ = 0;
  double ripples_owed_ = 0;
};

}  // namespace meetpass::search
