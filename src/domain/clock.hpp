// Times as a planner reads them.
#pragma once

#include <string>

#include "domain/units.hpp"

namespace meetpass::domain {

/// `HH:MM`, or `HH:MM:SS` where the unit is the second. Hours run past 24, so the reading can be read back
/// in.
std::string clock_reading(Instant time, TimeUnit unit);

/// `25 min`, `4 min 30 s`, `2 h` or `30 h 5 min`.
std::string duration_words(Duration span, TimeUnit unit);

}  // namespace meetpass::domain
