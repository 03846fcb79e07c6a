// Every rule gives an event a least time, or a limit from above, and costs never fall with time. So each list
// of events is tried with its earliest times. Of two lists that leave the trains in the same operations, one
// is dropped if the other is nowhere later and no dearer.
#include <algorithm>
#include <map>

#include "support/tiny_dispatch.hpp"

namespace meetpass::test {
namespace {

/// By train, its current operation, or -1 before its entry.
using Positions = std::vector<int>;

struct Prefix {
  /// Its `objective_value` is the cost so far.
  displib::Solution list;
  /// The earliest time of each train's next event, and then of its taking each resource.
  std::vector<std::int64_t> earliest;

  [[nodiscard]] bool dominates(const Prefix& other) const {
    return list.objective_value <= other.list.objective_value &&
           std::ranges::equal(earliest, other.earliest, std::less_equal());
  }
};

class ListSearch {
 public:
  explicit ListSearch(const displib::Problem& problem)
      : problem_(problem), trains_(std::ssize(problem.trains)) {}

  std::optional<displib::Solution> run() {
    Positions exits;
    for (const auto& train : problem_.trains) {
      exits.push_back(std::ssize(train) - 1);
    }
    open_[Positions(trains_, -1)] = {{{}, std::vector<std::int64_t>(taking(trains_, 0))}};
    // An event raises one position, so the map's order has every prefix before those that extend it.
    for (; !open_.empty(); open_.erase(open_.begin())) {
      const auto& [positions, prefixes] = *open_.begin();
      if (positions == exits) {
        return std::ranges::min(prefixes, {}, [](const Prefix& one) { return one.list.objective_value; })
            .list;
      }
      for (int train = 0; train < trains_; ++train) {
        const int at = positions[train];
        for (const int next : at < 0 ? std::vector{0} : problem_.trains[train][at].successors) {
          if (!is_held(positions, train, next)) {
            for (const Prefix& prefix : prefixes) {
              extend(positions, prefix, train, next);
            }
          }
        }
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] std::size_t taking(int train, int resource) const {
    return trains_ + train * problem_.resources.size() + resource;
  }

  [[nodiscard]] std::vector<displib::ResourceUse> uses(int train, int operation) const {
    return operation < 0 ? std::vector<displib::ResourceUse>() : problem_.trains[train][operation].resources;
  }

  [[nodiscard]] bool is_held(const Positions& positions, int train, int next) const {
    for (int other = 0; other < trains_; ++other) {
      for (const displib::ResourceUse& held : uses(other, other == train ? -1 : positions[other])) {
        if (std::ranges::count(uses(train, next), held.resource, &displib::ResourceUse::resource) > 0) {
          return true;
        }
      }
    }
    return false;
  }

  void extend(Positions positions, Prefix prefix, int train, int next) {
    const displib::Operation& operation = problem_.trains[train][next];
    std::int64_t time = std::max(prefix.earliest[train], operation.start_lb);
    for (const displib::ResourceUse& use : operation.resources) {
      time = std::max(time, prefix.earliest[taking(train, use.resource)]);
    }
    if (time > operation.start_ub.value_or(time)) {
      return;
    }
    for (std::int64_t& earliest : prefix.earliest) {
      earliest = std::max(earliest, time);
    }
    prefix.earliest[train] = time + operation.min_duration;
    for (const displib::ResourceUse& use : uses(train, positions[train])) {
      for (int other = 0; other < trains_; ++other) {
        std::int64_t& earliest = prefix.earliest[taking(other, use.resource)];
        earliest = other == train ? earliest : std::max(earliest, time + use.release_time);
      }
    }
    for (const displib::Component& component : problem_.objective) {
      if (component.train == train && component.operation == next && time >= component.threshold) {
        prefix.list.objective_value += component.coeff * (time - component.threshold) + component.increment;
      }
    }
    prefix.list.events.push_back({time, train, next});
    positions[train] = next;
    std::vector<Prefix>& known = open_[positions];
    if (std::ranges::none_of(known, [&](const Prefix& other) { return other.dominates(prefix); })) {
      std::erase_if(known, [&](const Prefix& other) { return prefix.dominates(other); });
      known.push_back(std::move(prefix));
    }
  }

  const displib::Problem& problem_;
  int trains_;
  std::map<Positions, std::vector<Prefix>> open_;
};

}  // namespace

std::optional<displib::Solution> brute_force(const displib::Problem& problem) {
  return ListSearch(problem).run();
}

}  // namespace meetpass::test
