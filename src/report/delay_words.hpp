// A timetable's delay in hours and minutes, with which every command, page and picture leads.
#pragma once

#include <string>

#include "domain/timetable.hpp"

namespace meetpass::report {

/// Whether any train counts more than once, so that the weighted delay differs from the plain one.
bool has_weights(const domain::Instance& instance);

/// An amount of cost as the time that it stands for, such as `21 h 25 min`.
std::string cost_as_time(domain::Cost amount, domain::TimeUnit unit);

/// `12 min of weighted delay`, or `12 min of delay` where every weight is 1.
std::string amount_of_delay(const domain::Instance& instance, domain::Cost amount);

/// The sum over all trains, such as `Delay 9 h 5 min (21 h 25 min weighted)`, or `No delay`. `cost` is the
/// objective's value. If a journey is empty, only the weighted delay is known.
std::string delay_words(const domain::Instance& instance, const domain::Timetable& timetable,
                        domain::Cost cost);

/// Such as `9 h 5 min in all, for 12 of 16 trains`, or `none`. Every journey must be whole.
std::string shared_delay_words(const domain::Instance& instance, const domain::Timetable& timetable);

}  // namespace meetpass::report
