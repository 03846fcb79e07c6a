// The train with the most resources lays the first line. Each further train adds the resources that are new:
// between their known neighbours, beyond the end of a line, or else as a new line.
#include "report/dispatch/resource_order.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <span>

namespace meetpass::report {
namespace {

/// The resources of all of a train's routes, by the most operations that can precede their first use.
std::vector<int> resources_along(const std::vector<displib::Operation>& train) {
  std::vector<int> depth(train.size());
  std::map<int, std::pair<int, int>> depths_of_use;
  for (std::size_t k = 0; k < train.size(); ++k) {
    for (const int next : train[k].successors) {
      depth[next] = std::max(depth[next], depth[k] + 1);
    }
    for (const displib::ResourceUse& use : train[k].resources) {
      // Of the resources that are taken together, the train passes first the one that it frees first.
      auto& [first, last] = depths_of_use.try_emplace(use.resource, depth[k], depth[k]).first->second;
      first = std::min(first, depth[k]);
      last = std::max(last, depth[k]);
    }
  }
  std::vector<int> resources;
  resources.reserve(depths_of_use.size());
  for (const auto& entry : depths_of_use) {
    resources.push_back(entry.first);
  }
  std::ranges::stable_sort(resources, {}, [&](int resource) { return depths_of_use[resource]; });
  return resources;
}

class LineLayer {
 public:
  explicit LineLayer(std::size_t resources) : spots_(resources) {}

  void add(std::span<const int> along) {
    const auto is_laid = [&](int resource) { return spots_[resource].line >= 0; };
    for (auto first = std::ranges::find_if_not(along, is_laid); first != along.end();) {
      const auto last = std::find_if(first, along.end(), is_laid);
      lay({first, last}, first == along.begin() ? Spot() : spots_[first[-1]],
          last == along.end() ? Spot() : spots_[*last]);
      first = std::find_if_not(last, along.end(), is_laid);
    }
  }

  std::vector<std::vector<int>> lines;

 private:
  struct Spot {
    int line = -1;
    int place = 0;
  };

  /// About the tracks of one station: so many rows more or less do not bend a train's line.
  static constexpr int slack = 8;

  void lay(std::vector<int> run, Spot before, Spot after) {
    const int count = std::ssize(run);
    if (before.line >= 0 && before.line == after.line) {
      const int apart = std::abs(after.place - before.place);
      if (apart <= 3 * count + slack && count <= 3 * apart + slack) {
        insert(run, before.line, before.place, after.place);
        return;
      }
    }
    for (const Spot& anchor : {before, after}) {
      if (anchor.line >= 0) {
        const int size = std::ssize(lines[anchor.line]);
        const bool in_upper_half = 2 * anchor.place < size;
        if (const double edge = in_upper_half ? -1 : size; std::abs(edge - anchor.place) <= slack) {
          insert(run, anchor.line, edge, edge + (in_upper_half ? -1 : 1));
          return;
        }
        if (count <= slack) {
          insert(run, anchor.line, anchor.place, anchor.place + 1);
          return;
        }
      }
      // From here on, the run leads away from `after`.
      std::ranges::reverse(run);
    }
    lines.emplace_back();
    insert(run, std::ssize(lines) - 1, 0, 1);
  }

  /// Spreads a run evenly between two places of a line.
  void insert(const std::vector<int>& run, int line, double from, double to) {
    std::vector<std::pair<double, int>> placed;
    for (const int resource : lines[line]) {
      placed.emplace_back(spots_[resource].place, resource);
    }
    for (int k = 0; k < std::ssize(run); ++k) {
      placed.emplace_back(from + (to - from) * (k + 1) / (std::ssize(run) + 1), run[k]);
    }
    std::ranges::sort(placed);
    lines[line].clear();
    for (const auto& [place, resource] : placed) {
      spots_[resource] = {line, static_cast<int>(lines[line].size())};
      lines[line].push_back(resource);
    }
  }

  /// By resource.
  std::vector<Spot> spots_;
};

}  // namespace

std::vector<std::vector<int>> resource_lines(const displib::Problem& problem) {
  std::vector<std::vector<int>> trains(problem.trains.size());
  std::ranges::transform(problem.trains, trains.begin(), resources_along);
  std::ranges::stable_sort(trains, std::greater(), &std::vector<int>::size);
  LineLayer layer(problem.resources.size());
  for (const std::vector<int>& along : trains) {
    layer.add(along);
  }
  return std::move(layer.lines);
}

}  // namespace meetpass::report
