#include "search/local/cycles.hpp"

#include <algorithm>

namespace meetpass::search {
namespace {

/// A cycle is the last if it would take more than this share of the time left.
constexpr double last_share = 1.0 / 40;

}  // namespace

Season Cycles::season(Work done) {
  if (last_seconds_) {
    return {cycle_, std::min(1.0, (Deadline::now() - begun_at_) / *last_seconds_), true};
  }
  if (done - begin_ >= length_) {
    ++cycle_;
    begin_ = done;
    length_ = static_cast<Work>(growth_ * static_cast<double>(length_));
    const double expected = growth_ * (Deadline::now() - begun_at_);
    begun_at_ = Deadline::now();
    if (const double left = deadline_ ? deadline_->seconds_left() : 0;
        left > 0 && expected > last_share * left) {
      last_seconds_ = left;
    }
  }
  return {cycle_, static_cast<double>(done - begin_) / static_cast<double>(length_)};
}

}  // namespace meetpass::search
