// The timetable and the outcome of a search, for a planner at a terminal.
#pragma once

#include <string>

#include "domain/result.hpp"

namespace meetpass::report {

/// Train by train, in 80 columns: the route, times, days, meets, overtakes, partners, prayer stops and the
/// delay. A long timetable leaves out the passes at which nothing happens. Empty journeys are skipped.
std::string timetable_text(const domain::Instance& instance, const domain::Timetable& timetable);

/// Delay, status, cost, bound and gap, one to a line.
std::string outcome_text(const domain::Instance& instance, const domain::Result& result);

/// The same without the delay, for a cost that has no unit.
std::string outcome_text(const domain::Result& result);

/// Such as `Cost 4285 weighted minutes of travel time`.
std::string cost_words(const domain::Instance& instance, domain::Cost cost);

}  // namespace meetpass::report
