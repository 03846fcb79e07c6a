// The jobs that are near each other in a schedule.
#pragma once

#include "base/random.hpp"
#include "engine/lazy/bookings.hpp"

namespace meetpass::engine::lazy {

/// Up to `count` jobs, of which the first is `seed`. Each other one holds a resource just before or after one
/// of the earlier ones does, within the period. The smaller the gap, the likelier it is to be taken.
std::vector<JobId> gather_near(const Bookings& bookings, JobId seed, int count, Tick from, Tick until,
                               Random& random);

}  // namespace meetpass::engine::lazy
