#include "search/exact/group_bound.hpp"

#include <algorithm>

namespace meetpass::search {

/// Where the best timetable has the line empty, the trains on the two sides are likely to be independent.
int GroupBound::last_break_before(int end) const {
  const domain::Timetable timetable = board_.timetable();
  int last_break = 0;
  domain::Instant busy_until;
  for (int place = 0; place < end && !timetable.empty(); ++place) {
    const int train = bounds_.order[place];
    if (timetable[train].front().departure > busy_until + domain::Duration(board_.headways.greatest(train))) {
      last_break = place;
    }
    busy_until = std::max(busy_until, timetable[train].back().arrival);
  }
  return last_break;
}

void GroupBound::begin_run() {
  if (end_ == 0) {
    end_ = static_cast<int>(bounds_.order.size());
    allowance_ = std::min(4 * allowance_, Work{1} << 50);
    singly_ = false;
  }
  proof_.emplace(board_, bounds_, Run{singly_ ? end_ - 1 : last_break_before(end_), end_}, 1);
  used_ = 0;
}

Work GroupBound::work(Work budget) {
  if (!proof_) {
    begin_run();
  }
  const Work done = proof_->work(0, budget) + budget / 8;
  used_ += done;
  if (proof_->spent() || used_ >= allowance_) {
    end_ = std::min(end_ - 1, proof_->reached());
    proof_.reset();
  }
  return done;
}

}  // namespace meetpass::search
