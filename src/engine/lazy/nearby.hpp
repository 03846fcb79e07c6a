// Neighbourhoods of jobs that are near each other in a schedule.
#pragma once

#include "base/random.hpp"
#include "engine/lazy/scope.hpp"

namespace meetpass::engine::lazy {

/// Up to `count` jobs and a period, with the schedule as the reference. The dearer a job, the likelier it is
/// to be the first. The period lasts `length` times as long as that job, and is all time if that is above 1.
/// Each other job holds a resource just before or after an earlier one does, within the period.
Scope draw_neighbourhood(const Bookings& bookings, int count, double length, Random& random);

}  // namespace meetpass::engine::lazy
