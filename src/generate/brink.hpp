// Two instances, one step either side of feasibility. They are the hardest to check.
#pragma once

#include <optional>

#include "search/search.hpp"

namespace meetpass::generate {

/// They differ by one time unit at one end of one range.
struct Brink {
  domain::Instance feasible;
  domain::Instance infeasible;
};

/// Narrows the windows, runs and dwells of a feasible instance until it flips. The seed and the instance fix
/// the result, whatever the search finds on the way. Gives nothing if time runs out, and throws an InputError
/// if the instance is infeasible from the start or never flips.
std::optional<Brink> brink(const domain::Instance& instance, std::uint64_t seed, search::Options options);

}  // namespace meetpass::generate
