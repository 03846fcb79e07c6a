// Who is in each block, and when.
#pragma once

#include <algorithm>
#include <vector>

#include "gtfs/day.hpp"

namespace meetpass::gtfs {

struct Traversal {
  int path = 0;
  int leg = 0;
  bool forward = true;
  int entry = 0;
  int exit = 0;
  /// Both times are exact, and the feed's own.
  bool published = true;
};

/// From one train's exit to the other's entry. Negative where both are in the block at once.
inline int gap_between(const Traversal& one, const Traversal& other) {
  return std::max(one.entry - other.exit, other.entry - one.exit);
}

/// By how much one of two trains of a direction follows the other, at the closer end. Negative for an
/// overtake.
inline int lead_between(const Traversal& one, const Traversal& other) {
  return std::max(std::min(one.entry - other.entry, one.exit - other.exit),
                  std::min(other.entry - one.entry, other.exit - one.exit));
}

Traversal traversal_of(const Day& day, int path, int leg);

/// For each block, its traversals by entry, then exit.
std::vector<std::vector<Traversal>> block_traffic(const Day& day, int blocks);

/// Visits each pair of a block's traversals, in order of entry, whose gap is at most `within`.
template <class Visitor>
void for_close_pairs(const std::vector<Traversal>& traffic, int within, const Visitor& visit) {
  for (auto one = traffic.begin(); one != traffic.end(); ++one) {
    for (auto other = one + 1; other != traffic.end() && other->entry - one->exit <= within; ++other) {
      visit(*one, *other);
    }
  }
}

}  // namespace meetpass::gtfs
