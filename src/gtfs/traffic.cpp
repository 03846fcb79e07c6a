#include "gtfs/traffic.hpp"

namespace meetpass::gtfs {

Traversal traversal_of(const Day& day, int path, int leg) {
  const Visit& from = day.paths[path].visits[leg];
  const Visit& to = day.paths[path].visits[leg + 1];
  return {path,         leg,
          from.forward, from.departure,
          to.arrival,   from.timing == Timing::exact && from.held == 0 && to.timing == Timing::exact};
}

std::vector<std::vector<Traversal>> block_traffic(const Day& day, int blocks) {
  std::vector<std::vector<Traversal>> traffic(blocks);
  for (int path = 0; path < std::ssize(day.paths); ++path) {
    for (int leg = 0; leg < day.paths[path].legs(); ++leg) {
      traffic[day.paths[path].visits[leg].block].push_back(traversal_of(day, path, leg));
    }
  }
  for (std::vector<Traversal>& block : traffic) {
    std::stable_sort(block.begin(), block.end(), [](const Traversal& a, const Traversal& b) {
      return std::pair(a.entry, a.exit) < std::pair(b.entry, b.exit);
    });
  }
  return traffic;
}

}  // namespace meetpass::gtfs
