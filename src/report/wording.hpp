// Phrases that the table, the diagram and the page have in common.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "domain/instance.hpp"

namespace meetpass::report {

inline constexpr std::int64_t seconds_in_day = 86'400;

/// `a`, `a and b`, or `a, b and c`.
std::string enumerated(const std::vector<std::string>& names);

/// Appends, after a semicolon where there is text already.
void add_clause(std::string& text, std::string_view clause);

/// `1 train`, or `2 trains`.
std::string counted(std::size_t count, std::string_view noun);

/// Counted from 0, and rounded down before time zero too.
std::int64_t day_of(std::int64_t seconds);

/// `Day 2`, with the date where the instance has one.
std::string day_name(const domain::Instance& instance, std::int64_t day);

/// `HH:MM` or `HH:MM:SS` on a clock that starts again at midnight.
std::string wall_clock(std::int64_t seconds, bool with_seconds);

}  // namespace meetpass::report
