// One thread's work once there is a schedule: it divides its effort among the proofs, the bounds and local
// search.
#pragma once

#include <array>

#include "search/exact/crossing_bound.hpp"
#include "search/exact/group_bound.hpp"
#include "search/local/improver.hpp"
#include "search/team.hpp"

namespace meetpass::search {

/// Each engine has a weight, which follows how it fares, and gets work in proportion to it. This is stride
/// scheduling (Waldspurger and Weihl, "Stride scheduling: deterministic proportional-share resource
/// management", MIT technical memorandum 528, 1995).
class Optimiser {
 public:
  Optimiser(Team& team, GroupBound& group_bound, int thread, std::uint64_t seed)
      : team_(team), shared_(team.shared), groups_(group_bound), thread_(thread), seed_(seed) {}

  /// One turn, at the engine that is furthest behind.
  Work work();

 private:
  enum Engine { staged, direct, local, groups, crossings, merging, engines };
  using Weights = std::array<double, engines>;

  [[nodiscard]] double staged_outlook() const;
  [[nodiscard]] double direct_outlook() const;
  [[nodiscard]] double proof_share(double outlook) const;
  [[nodiscard]] double crossings_weight() const;
  [[nodiscard]] double merging_weight(bool is_outdone) const;
  [[nodiscard]] Weights weights() const;
  Work run(Engine chosen);
  Work improve();
  Work bound_by_crossings();
  Work merge();

  Team& team_;
  SharedState& shared_;
  GroupBound& groups_;
  int thread_;
  std::uint64_t seed_;
  std::optional<Improver> improver_;
  std::optional<CrossingBound> crossings_;
  std::optional<LazyWorker> lazy_;
  bool may_merge_ = true;
  std::array<Work, engines> done_{};
  Work total_ = 0;
  /// Each engine's work divided by its weights at the time, and the least of those when one was last chosen.
  Weights passes_{};
  double pass_ = 0;
  /// The work that local search had done when it last found a better schedule.
  Work gain_at_ = 0;
  /// The work that merging had done when its groups were last joined to the bound on crossings.
  Work joined_at_ = 0;
};

}  // namespace meetpass::search
