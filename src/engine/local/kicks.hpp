// First branches that force a repair away from the schedule in hand.
#pragma once

#include "base/random.hpp"
#include "engine/bounds/lookahead.hpp"
#include "engine/problem/formulate.hpp"

namespace meetpass::engine {

/// Up to `most` branches, each of which reverses one open order that holds a job back in the problem's
/// reference. If there is no such order, one branch that changes nothing.
std::vector<Branch> reversals(const Problem& problem, std::size_t most, Random& random);

/// Makes the first job that moves lose less time over its loose part. Nothing, if it loses no more than
/// `negligible` there.
std::optional<Branch> hurry(const model::Model& model, const Scope& scope, const Problem& problem,
                            Time negligible, Random& random);

}  // namespace meetpass::engine
