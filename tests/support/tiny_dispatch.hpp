// Tiny DISPLIB problems, and the brute force that solves them.
#pragma once

#include <cstdint>
#include <optional>

#include "displib/problem.hpp"

namespace meetpass::test {

/// Two to four trains, as the reader would give them. Most run along a line whose stations have parallel
/// tracks, like or unlike; the others have any graph of operations. About one in six has no solution.
displib::Problem tiny_dispatch(std::uint64_t seed);

/// A solution of the least cost, if there is any. It tries every list of events, by the format's rules alone.
std::optional<displib::Solution> brute_force(const displib::Problem& problem);

}  // namespace meetpass::test
