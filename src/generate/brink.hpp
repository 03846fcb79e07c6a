// Two instances, one step either side of feasibility. They are the hardest to check.
#pragma once

#include <optional>

#include "search/search.hpp"

namespace meetpass::generate {

/// Narrower ranges tend to flip an instance through a few trains, which is quickly seen. Longer headways
/// leave every order open and fill the whole line, so that either side takes a search.
enum class Tightened : std::uint8_t { ranges, headways };

/// They differ by one time unit, at one end of one range or in one block's headway.
struct Brink {
  domain::Instance feasible;
  domain::Instance infeasible;
};

/// Narrows the windows, runs and dwells of a feasible instance, or lengthens its headways, until it flips.
/// The seed and the instance fix the result, whatever the search finds on the way. Gives nothing if time runs
/// out, and throws an InputError if the instance is infeasible from the start or never flips.
std::optional<Brink> brink(const domain::Instance& instance, std::uint64_t seed, search::Options options,
                           Tightened what = Tightened::ranges);

}  // namespace meetpass::generate
