#include "displib/problem.hpp"

#include <algorithm>

namespace meetpass::displib {

// An earliest time is the length of a path that passes each event once at most. The path leaves an event by
// the duration of the operation that it starts, or by a release time of the one that it ends.
std::int64_t horizon(const Problem& problem) {
  std::int64_t latest_start = 0;
  std::int64_t routes = 0;
  for (const std::vector<Operation>& train : problem.trains) {
    std::vector<std::int64_t> to_exit(train.size());
    for (std::size_t k = train.size(); k-- > 0;) {
      const Operation& operation = train[k];
      latest_start = std::max(latest_start, operation.start_lb);
      std::int64_t release = 0;
      for (const ResourceUse& use : operation.resources) {
        release = std::max(release, use.release_time);
      }
      for (const int next : operation.successors) {
        to_exit[k] = std::max(to_exit[k], operation.min_duration + release + to_exit[next]);
      }
    }
    routes += train.empty() ? 0 : to_exit.front();
  }
  return latest_start + routes;
}

}  // namespace meetpass::displib
