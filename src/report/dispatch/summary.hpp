// A DISPLIB solution for a terminal.
#pragma once

#include <string>

#include "displib/problem.hpp"

namespace meetpass::report {

/// A row for each train, or of many trains for the dearest. The solution is valid.
std::string solution_summary(const displib::Problem& problem, const displib::Solution& solution);

}  // namespace meetpass::report
