#include "search/lazy/lazy_insertion.hpp"

namespace meetpass::search {
namespace {

/// What the first attempt at a job may take, for each of its events.
constexpr Work first_attempt = 200'000;
constexpr int first_yielding = 2;
/// A job that costs this many times the mean gets a second search, with this effort.
constexpr Value dear_factor = 10;
constexpr Work second_thoughts = 10 * turn;

}  // namespace

LazyInsertion::LazyInsertion(SharedState& shared, const engine::lazy::Claims& claims,
                             const std::optional<model::Schedule>& start)
    : shared_(shared), placed_(claims), minimiser_(shared, claims) {
  IndexedVector<JobId, std::pair<model::Time, model::Time>> urgency;
  for (const JobId job : shared.model.jobs().ids()) {
    model::Time must_begin = model::unbounded;
    model::Time can_end = 0;
    for (const engine::lazy::ClaimId id : claims.of(job)) {
      const auto& windows = shared.model.job(job).windows;
      must_begin = std::min(must_begin, windows[claims[id].start.event].max);
      can_end = std::max(can_end, windows[claims[id].end.event].min);
    }
    urgency.add({must_begin, can_end});
    if (start && !(*start)[job].empty()) {
      placed_.apply({job, claims.ticks_of(job, (*start)[job])});
    } else {
      waiting_.push_back(job);
    }
  }
  std::ranges::stable_sort(waiting_, std::greater(), [&](JobId job) { return urgency[job]; });
}

/// Up to as many again as there are: first the jobs that they are linked to, and then those that were in the
/// way.
void LazyInsertion::set_more_moving() {
  std::vector<JobId> more;
  for (const JobId job : moving_) {
    for (const model::LinkId link : shared_.model.links_of(job)) {
      for (const model::JobEvent& end : shared_.model.links()[link].events) {
        more.push_back(end.job);
      }
    }
  }
  const std::vector<JobId> met = minimiser_.met();
  more.insert(more.end(), met.begin(), met.end());
  const std::size_t most = 2 * moving_.size();
  for (const JobId job : more) {
    if (moving_.size() < most && placed_.has(job) && std::ranges::find(moving_, job) == moving_.end()) {
      moving_.push_back(job);
    }
  }
}

void LazyInsertion::begin_search(int most_yielding, Value cutoff) {
  engine::lazy::Scope scope{moving_};
  scope.reference = &placed_;
  scope.most_yielding = most_yielding;
  for (const JobId job : moving_) {
    scope.guide.push_back({job, placed_.ticks(job)});
  }
  minimiser_.begin(std::move(scope), cutoff);
}

void LazyInsertion::begin_attempt() {
  if (moving_.empty()) {
    attempts_ = 0;
    moving_ = {waiting_.back()};
    allowed_ = first_attempt * shared_.model.job(waiting_.back()).windows.size();
  } else if (++attempts_ > 1) {
    set_more_moving();
    allowed_ = std::min(2 * allowed_, Work{1} << 50);
  }
  used_ = 0;
  begin_search(attempts_ == 0 ? first_yielding : shared_.model.jobs().size(), no_cutoff);
}

/// After a first solution. A job that comes far dearer than the others has most likely lost a long time for
/// want of a few more that yield, and later jobs would queue behind it.
std::vector<engine::lazy::Move> LazyInsertion::cheapest_found() {
  if (shared_.aim == Aim::any_schedule) {
    return minimiser_.solution();
  }
  minimiser_.improve(3 * used_);
  std::vector<engine::lazy::Move> best = minimiser_.solution();
  const auto placed = static_cast<Value>(shared_.model.jobs().size() - waiting_.size());
  if (attempts_ == 0 && minimiser_.cutoff() / dear_factor > placed_.cost() / (placed + 1)) {
    begin_search(shared_.model.jobs().size(), minimiser_.cutoff());
    minimiser_.improve(second_thoughts);
  }
  return minimiser_.has_solution() ? minimiser_.solution() : best;
}

Work LazyInsertion::work() {
  const Work before = minimiser_.effort();
  if (waiting_.empty()) {
    shared_.offer(placed_.schedule());
    is_done_ = true;
    return turn / 8;
  }
  if (moving_.empty() || used_ >= allowed_ || minimiser_.is_exhausted()) {
    begin_attempt();
  }
  const bool is_found = minimiser_.find_next(turn);
  used_ += minimiser_.effort() - before;
  if (is_found) {
    for (engine::lazy::Move& move : cheapest_found()) {
      placed_.apply(std::move(move));
    }
    waiting_.pop_back();
    moving_.clear();
  }
  return minimiser_.effort() - before + 1000;
}

}  // namespace meetpass::search
