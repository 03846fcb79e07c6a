// Where a plan leaves room for one more train.
#pragma once

#include <vector>

#include "search/local/plan.hpp"

namespace meetpass::search {

/// Both ends are included.
struct Period {
  Time begin = 0;
  Time end = 0;
};

/// A train that arrives within one period may leave within the other.
struct Berth {
  Period arrival;
  Period departure;
};

/// Each list is good until the next call.
class Openings {
 public:
  /// The periods, within `range`, in which a whole run over a leg may lie.
  const std::vector<Period>& on_leg(const Plan& plan, int train, int leg, Period range);
  /// The ways, within `range`, to stand at a stop; or, with `passing`, to pass one that has sidings.
  const std::vector<Berth>& at_stop(const Plan& plan, int train, int stop, Period range, bool passing);

 private:
  void find_room(const Timeline& yard, int capacity, Time clearance, Period range);

  std::vector<Period> blocked_;
  std::vector<Period> free_;
  std::vector<Time> leaving_;
  std::vector<Berth> berths_;
};

}  // namespace meetpass::search
