#include "engine/local/rigid.hpp"

#include <algorithm>

namespace meetpass::engine {
namespace {

/// A job may have to wait for one that is at most this many typical operations ahead.
constexpr int operations_ahead = 3;

/// Whether another job leaves the operation's resource at most `margin` before this one takes it.
bool follows_closely(const PartialSchedule& current, JobId job, const Operation& operation, Time margin) {
  const Time start = current.schedule()[job][operation.start];
  return current.timeline(operation.resource)
      .any_touching({start - margin, start}, [&](const Occupation& other) { return other.job != job; });
}

}  // namespace

std::vector<bool> rigid_steps(const Layout& layout, const PartialSchedule& current, JobId id,
                              IndexRange<EventId> loose, bool frees_operations) {
  const model::Job& job = layout.model().job(id);
  const model::Path& path = layout.model().path(id);
  const model::Times& times = current.schedule()[id];
  if (job.modes.size() > 1 && loose.stop > path.last() + 1) {
    return {};
  }
  const auto is_loose = [&](EventId start) { return loose.contains(start) || loose.contains(start + 1); };
  const auto is_tight = [&](EventId start) {
    return times[start + 1] - times[start] == path.distance(start, start + 1) &&
           times[start + 1] > job.windows[start + 1].min;
  };
  std::vector<bool> rigid(path.steps());
  for (EventId start(0); start < path.last(); ++start) {
    rigid[start.value()] = is_tight(start) && !is_loose(start);
  }
  const std::vector<Operation>& operations = layout.itinerary(id, times).operations;
  for (const Operation& operation : operations) {
    if (!frees_operations && is_tight(operation.start)) {
      rigid[operation.start.value()] = true;
    }
  }
  for (const Operation& operation : operations) {
    if (operation.start > EventId(0) && rigid[operation.start.value() - 1] &&
        follows_closely(current, id, operation, operations_ahead * layout.typical_length())) {
      rigid[operation.start.value() - 1] = false;
    }
  }
  // A pause lengthens the steps on both sides of it.
  if (!job.modes.empty()) {
    const std::vector<bool> own = rigid;
    for (int step = 0; step < path.steps(); ++step) {
      rigid[step] = own[step] && own[std::max(0, step - 1)] && own[std::min(path.steps() - 1, step + 1)];
    }
  }
  return rigid;
}

}  // namespace meetpass::engine
