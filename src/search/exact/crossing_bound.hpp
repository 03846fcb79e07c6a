// The Lagrangian bound on crossings, for a whole model.
#pragma once

#include <functional>
#include <memory>

#include "engine/lagrangian/ascent.hpp"
#include "search/exact/subset_bounds.hpp"

namespace meetpass::search {

/// It goes in rounds, each a few times as long as the one before. A model that is too large for the memory
/// allowed is cut into parts in order of time. Those take their rounds in turn, and their bounds add up.
class CrossingBound {
 public:
  /// Gives disjoint groups that other engines have bounded.
  using KnownGroups = std::function<std::vector<engine::lagrangian::KnownGroup>()>;

  /// There must be an incumbent, which sets the scale of the bands and of the steps.
  CrossingBound(SharedState& shared, SubsetBounds& bounds, KnownGroups known = {});

  Work work(Work budget);
  /// Proves what the known groups and the crossings of the other jobs cost together.
  void join_known_groups();

  /// The best that it has proven of all the jobs.
  [[nodiscard]] Value bound() const;
  /// How many rounds all parts have had.
  [[nodiscard]] int rounds() const { return rounds_; }
  /// It has nothing more to try.
  [[nodiscard]] bool spent() const;

 private:
  [[nodiscard]] Value spare(JobId job) const;
  Work begin_part();
  void publish();
  void end_part();

  SharedState& shared_;
  SubsetBounds& bounds_;
  KnownGroups known_;
  model::Time grain_;
  double mean_weight_ = 0;
  /// Above 1 for a job whose band has proved too narrow.
  IndexedVector<JobId, double> widenings_;
  std::unique_ptr<engine::lagrangian::Ascent> ascent_;
  Group part_;
  /// Those with the highest bound so far, of any part.
  engine::lagrangian::Shares shares_;
  Value shares_bound_ = 0;
  /// The parts of this round so far, and the best of the rounds before.
  Value sum_ = 0;
  Value best_ = 0;
  Value joined_ = 0;
  /// The bound of the part in hand that has been passed on.
  Value published_ = 0;
  int rounds_ = 0;
};

}  // namespace meetpass::search
