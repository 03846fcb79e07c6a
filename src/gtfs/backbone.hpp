// A first way from one station to another.
#pragma once

#include <vector>

#include "gtfs/feed.hpp"

namespace meetpass::gtfs {

/// The calls of the through train that calls most often, leaving aside those that go far round. Without a
/// through train, the quickest chain of runs. Throws where trains do not link the two.
std::vector<int> backbone(const Feed& feed, int from, int to);

}  // namespace meetpass::gtfs
