// The answer of `sweep`: as a table, JSON, CSV and a heat map.
#pragma once

#include <string>

#include "study/sweep_table.hpp"

namespace meetpass::report {

/// A weighted delay of the sweep, or a change in it, in hours and minutes.
std::string sweep_time(const study::SweepTable& table, std::int64_t cost);

std::string sweep_text(const study::SweepTable& table);
std::string sweep_json(const study::SweepTable& table);
std::string sweep_csv(const study::SweepTable& table);
/// The last of several axes runs across, and the others down.
std::string sweep_heat_map(const study::SweepTable& table);

}  // namespace meetpass::report
