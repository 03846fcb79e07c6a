// Moves a whole timetable as early or as late as it goes, without changing who goes first anywhere.
#pragma once

#include <vector>

#include "domain/timetable.hpp"

namespace meetpass::analysis {

/// The earliest and the latest timetable with the orders, sidings and prayer stops of a valid one. They are a
/// short cut and prove nothing: one that the verifier does not pass is left out.
std::vector<domain::Timetable> slid(const domain::Instance& instance, const domain::Timetable& timetable);

}  // namespace meetpass::analysis
