// The steps that keep their lengths in a repair.
#pragma once

#include <vector>

#include "engine/local/layout.hpp"
#include "engine/local/partial_schedule.hpp"

namespace meetpass::engine {

/// Most steps are as short as they can be, and have no reason to change. With those held rigid, a problem has
/// a fraction of the nodes. A step stays free if it is longer than its least, or if the job may have to wait
/// in it: for another job, for a window, or because it is loose. A loose operation is free only with
/// `frees_operations`.
std::vector<bool> rigid_steps(const Layout& layout, const PartialSchedule& current, JobId id,
                              IndexRange<EventId> loose, bool frees_operations);

}  // namespace meetpass::engine
