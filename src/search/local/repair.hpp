// Large-neighbourhood search: a part of the schedule is set loose, and branch-and-bound finds its best.
#pragma once

#include "engine/local/neighbourhoods.hpp"
#include "search/local/common_schedule.hpp"

namespace meetpass::search {

/// A move that is yet to be made, and the work of finding it.
struct Proposal {
  Changes changes;
  Work work = 0;
};

class Repair {
 public:
  explicit Repair(SharedState& shared)
      : shared_(shared),
        neighbourhoods_(shared.layout()),
        negligible_(shared.layout().typical_length() / 4) {}

  /// Looks round one job. Without leeway, it finds a better schedule if it can. With it, it reverses one
  /// order that holds a job back, or hurries that job, and finds the best that can be made of that, if that
  /// adds less than the leeway.
  Proposal propose(const engine::PartialSchedule& current, JobId seed, Value leeway, Random& random);

 private:
  SharedState& shared_;
  engine::Neighbourhoods neighbourhoods_;
  /// A job that loses no more time is not worth hurrying.
  model::Time negligible_;
};

}  // namespace meetpass::search
