// A DISPLIB problem has no geometry, so the order of its resources is worked out from the trains' routes.
#pragma once

#include "displib/problem.hpp"

namespace meetpass::report {

/// The resources in lines, each in the order in which trains pass along it, with parallel tracks together. A
/// branch is a line of its own. Resources that no operation uses are left out.
std::vector<std::vector<int>> resource_lines(const displib::Problem& problem);

}  // namespace meetpass::report
