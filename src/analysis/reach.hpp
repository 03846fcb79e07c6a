// When a train can be where, going by its own ranges and clock times alone.
#pragma once

#include <vector>

#include "domain/timetable.hpp"

namespace meetpass::analysis {

/// For each leg, a window that holds every time at which the train can enter it. Then one for its arrival.
std::vector<domain::Window> reach(const domain::Train& train);

/// The journey with the least runs and dwells that `not_before` allows. It may break other rules.
domain::Journey unhindered_journey(const domain::Train& train, domain::Instant departure);

/// No headway on this block is shorter, or longer, whichever the two trains are.
domain::DurationRange headway_range(const domain::Instance& instance, int block);

}  // namespace meetpass::analysis
