#include "displib/pools.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace meetpass::displib {
namespace {

/// The resources of parallel steps, which it sorts by them. Empty unless they are a bundle.
std::vector<int> bundled_resources(const std::vector<Operation>& train, std::vector<Step>& steps) {
  if (steps.size() < 2 || std::ranges::any_of(steps, [&](const Step& step) {
        return train[step.operation].resources.size() != 1;
      })) {
    return {};
  }
  const auto resource_of = [&](const Step& step) { return train[step.operation].resources.front().resource; };
  std::ranges::sort(steps, {}, resource_of);
  std::vector<int> resources(steps.size());
  std::ranges::transform(steps, resources.begin(), resource_of);
  return std::ranges::adjacent_find(resources) == resources.end() ? resources : std::vector<int>();
}

class PoolFinder {
 public:
  PoolFinder(const Problem& problem, const std::vector<RouteGraph>& graphs)
      : problem_(problem), graphs_(graphs), uses_(problem.resources.size()) {
    for (const Component& part : problem.objective) {
      prices_[{part.train, part.operation}].emplace(part.threshold, part.coeff, part.increment);
    }
  }

  std::vector<Pool> find() {
    for (int train = 0; train < std::ssize(graphs_); ++train) {
      const std::vector<Step>& steps = graphs_[train].steps;
      for (auto first = steps.begin(); first != steps.end();) {
        const auto last = std::find_if(first, steps.end(), [&](const Step& step) {
          return step.from != first->from || step.to != first->to;
        });
        take({train, {first, last}});
        first = last;
      }
    }
    std::vector<Pool> found;
    for (auto& [resources, pool] : pools_) {
      pool.resources = resources;
      for (const int resource : resources) {
        pool.is_interchangeable = pool.is_interchangeable && uses_[resource] == pool.bundles.size();
      }
      found.push_back(std::move(pool));
    }
    return found;
  }

 private:
  void take(Bundle bundle) {
    const std::vector<Operation>& train = problem_.trains[bundle.train];
    for (const Step& step : bundle.steps) {
      for (const ResourceUse& use : train[step.operation].resources) {
        ++uses_[use.resource];
      }
    }
    const std::vector<int> resources = bundled_resources(train, bundle.steps);
    if (resources.empty()) {
      return;
    }
    Pool& pool = pools_[resources];
    const auto traits_of = [&](const Step& step) {
      const Operation& own = train[step.operation];
      return std::tuple(own.start_lb, own.start_ub, own.min_duration, own.resources.front().release_time,
                        prices_[{bundle.train, step.operation}]);
    };
    bundle.release = max_time;
    for (const Step& step : bundle.steps) {
      bundle.release = std::min(bundle.release, train[step.operation].resources.front().release_time);
      pool.is_interchangeable = pool.is_interchangeable && traits_of(step) == traits_of(bundle.steps.front());
    }
    if (!may_overlap_earlier(pool, bundle)) {
      pool.bundles.push_back(std::move(bundle));
    }
  }

  /// A train may take a resource again before it has released it, and must not count twice then.
  [[nodiscard]] bool may_overlap_earlier(const Pool& pool, const Bundle& bundle) const {
    for (auto earlier = pool.bundles.rbegin();
         earlier != pool.bundles.rend() && earlier->train == bundle.train; ++earlier) {
      const std::optional<std::int64_t> between =
          graphs_[bundle.train].distance(earlier->steps.front().to, bundle.steps.front().from);
      if (between && *between <= earlier->release) {
        return true;
      }
    }
    return false;
  }

  const Problem& problem_;
  const std::vector<RouteGraph>& graphs_;
  std::map<std::pair<int, int>, std::multiset<std::tuple<std::int64_t, std::int64_t, std::int64_t>>> prices_;
  /// How many steps hold each resource.
  std::vector<std::size_t> uses_;
  std::map<std::vector<int>, Pool> pools_;
};

}  // namespace

std::vector<Pool> find_pools(const Problem& problem, const std::vector<RouteGraph>& graphs) {
  return PoolFinder(problem, graphs).find();
}

}  // namespace meetpass::displib
