#include "displib/checker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "text/text.hpp"

namespace meetpass::displib {
namespace {

/// What a train's use of a resource still means for other trains.
struct Claim {
  int train = 0;
  /// The train is in an operation that uses the resource.
  bool held = false;
  /// The latest end plus release time of its operations that have ended.
  std::int64_t free_at = 0;
};

class Checker {
 public:
  Checker(const Problem& problem, const Solution& solution)
      : problem_(problem),
        events_(solution.events),
        latest_(problem.trains.size()),
        claims_(problem.resources.size()) {}

  Verdict run() {
    for (index_ = 0; index_ < std::ssize(events_); ++index_) {
      if (exists(events_[index_])) {
        follow(events_[index_]);
      }
    }
    check_exits();
    if (!listed_.contains("event") && !listed_.contains("route")) {
      verdict_.objective = objective();
    }
    return std::move(verdict_);
  }

 private:
  void add(Violation violation) {
    if (++listed_[violation.rule] <= most_listed) {
      verdict_.violations.push_back(std::move(violation));
    } else {
      verdict_.truncated = true;
    }
  }

  /// Blames the event at hand. `cause` goes on from the words that describe it.
  void blame(const char* rule, const std::string& cause, const Claim* other = nullptr,
             std::optional<int> resource = {}) {
    const Event& event = events_[index_];
    add({rule, other != nullptr ? std::vector{event.train, other->train} : std::vector{event.train},
         fmt::format("event {} starts operation {} of train {} at {}, {}", index_, event.operation,
                     event.train, event.time, cause),
         index_, resource});
  }

  bool exists(const Event& event) {
    if (event.train < 0 || event.train >= std::ssize(problem_.trains)) {
      blame("event", "but the problem has no such train");
    } else if (event.operation < 0 || event.operation >= std::ssize(problem_.trains[event.train])) {
      blame("event", "but the train has no such operation");
    } else if (event.time < 0 || event.time > 8 * max_time) {
      // Up to there, no cost overflows.
      blame("event", "which is out of range");
    } else {
      return true;
    }
    return false;
  }

  [[nodiscard]] const Operation& operation_of(const Event& event) const {
    return problem_.trains[event.train][event.operation];
  }

  void follow(const Event& event) {
    if (index_ > 0 && event.time < events_[index_ - 1].time) {
      blame("order", fmt::format("but is listed after an event at {}", events_[index_ - 1].time));
    }
    const Operation& operation = operation_of(event);
    if (event.time < operation.start_lb) {
      blame("window", fmt::format("before its start_lb of {}", operation.start_lb));
    }
    if (operation.start_ub && event.time > *operation.start_ub) {
      blame("window", fmt::format("after its start_ub of {}", *operation.start_ub));
    }
    if (const Event* before = latest_[event.train]) {
      end(*before, event);
    } else if (event.operation != 0) {
      blame("route", "but the train must begin with operation 0");
    }
    for (const ResourceUse& use : operation.resources) {
      take(use.resource, event);
    }
    latest_[event.train] = &event;
  }

  void end(const Event& before, const Event& event) {
    const Operation& ended = operation_of(before);
    if (std::ranges::find(ended.successors, event.operation) == ended.successors.end()) {
      blame("route", fmt::format("but that is no successor of its operation {}", before.operation));
    }
    if (event.time < before.time + ended.min_duration) {
      blame("duration", fmt::format("but its operation {} began at {} and has a min_duration of {}",
                                    before.operation, before.time, ended.min_duration));
    }
    for (const ResourceUse& use : ended.resources) {
      Claim& claim = claim_on(use.resource, event.train);
      claim.held = false;
      claim.free_at = std::max(claim.free_at, event.time + use.release_time);
    }
  }

  void take(int resource, const Event& event) {
    std::vector<Claim>& claims = claims_[resource];
    // Times never decrease, or the solution is invalid anyway. So a claim that has run out binds no more.
    std::erase_if(claims, [&](const Claim& claim) { return !claim.held && claim.free_at <= event.time; });
    const auto other =
        std::ranges::find_if(claims, [&](const Claim& claim) { return claim.train != event.train; });
    if (other != claims.end()) {
      const std::string name = text::in_quotes(problem_.resources[resource]);
      if (other->held) {
        blame("resource",
              fmt::format("while train {} still holds {} in its operation {}", other->train, name,
                          latest_[other->train]->operation),
              &*other, resource);
      } else {
        blame("release",
              fmt::format("but the release time of train {} keeps {} until {}", other->train, name,
                          other->free_at),
              &*other, resource);
      }
    }
    claim_on(resource, event.train).held = true;
  }

  Claim& claim_on(int resource, int train) {
    std::vector<Claim>& claims = claims_[resource];
    const auto found = std::ranges::find(claims, train, &Claim::train);
    return found != claims.end() ? *found : claims.emplace_back(Claim{train});
  }

  void check_exits() {
    for (int train = 0; train < std::ssize(latest_); ++train) {
      const int exit = std::ssize(problem_.trains[train]) - 1;
      if (latest_[train] == nullptr) {
        add({"route", {train}, fmt::format("train {} has no events", train)});
      } else if (latest_[train]->operation != exit) {
        add({"route",
             {train},
             fmt::format("train {} ends in operation {}, but its exit is operation {}", train,
                         latest_[train]->operation, exit)});
      }
    }
  }

  [[nodiscard]] std::int64_t objective() const {
    std::vector<std::vector<const Event*>> routes(problem_.trains.size());
    for (const Event& event : events_) {
      routes[event.train].push_back(&event);
    }
    std::int64_t sum = 0;
    for (const Component& component : problem_.objective) {
      const std::vector<const Event*>& route = routes[component.train];
      const auto found = std::ranges::lower_bound(route, component.operation, {}, &Event::operation);
      if (found != route.end() && (*found)->operation == component.operation &&
          (*found)->time >= component.threshold) {
        sum += component.coeff * ((*found)->time - component.threshold) + component.increment;
      }
    }
    return sum;
  }

  const Problem& problem_;
  const std::vector<Event>& events_;
  int index_ = 0;
  /// By train, its latest event so far.
  std::vector<const Event*> latest_;
  /// By resource. While the solution is valid, each has one claim at most that still binds.
  std::vector<std::vector<Claim>> claims_;
  std::map<std::string, std::int64_t> listed_;
  Verdict verdict_;
};

}  // namespace

Verdict judge(const Problem& problem, const Solution& solution) {
  return Checker(problem, solution).run();
}

}  // namespace meetpass::displib
