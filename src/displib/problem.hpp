// A problem of DISPLIB, SINTEF's library of train dispatching problems, and a solution to one.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace meetpass::displib {

/// The limit of every time in a file, and of a problem's `horizon`. It is below 2^28.
inline constexpr std::int64_t max_time = 250'000'000;
/// The limit of the sum of every `coeff` and `increment`. It is below 2^32, so costs are below 2^60.
inline constexpr std::int64_t max_weight = 4'000'000'000;
inline constexpr int max_trains = 10'000;
/// Of all trains together.
inline constexpr int max_operations = 2'000'000;

struct ResourceUse {
  /// An index into `Problem::resources`.
  int resource = 0;
  /// Other trains must keep off for this long after the operation ends.
  std::int64_t release_time = 0;

  bool operator==(const ResourceUse&) const = default;
};

struct Operation {
  std::int64_t start_lb = 0;
  /// It may be below `start_lb`, and then the operation cannot be used.
  std::optional<std::int64_t> start_ub;
  std::int64_t min_duration = 0;
  /// The reader lists each resource once, with the largest of its release times, by rising index.
  std::vector<ResourceUse> resources;
  /// Each is above the operation's own index. The reader lists each once, in rising order.
  std::vector<int> successors;

  bool operator==(const Operation&) const = default;
};

/// Costs `coeff * (t - threshold) + increment` if the operation is used, and starts at a time `t` at or after
/// `threshold`. An operation may have several.
struct Component {
  int train = 0;
  int operation = 0;
  std::int64_t threshold = 0;
  std::int64_t coeff = 0;
  std::int64_t increment = 0;

  bool operator==(const Component&) const = default;
};

struct Problem {
  /// A train's first operation is its only entry, and its last is its only exit. They may be the same.
  std::vector<std::vector<Operation>> trains;
  std::vector<Component> objective;
  /// Their names.
  std::vector<std::string> resources;

  bool operator==(const Problem&) const = default;
};

/// Starts an operation, and in the same step ends that train's previous one.
struct Event {
  std::int64_t time = 0;
  int train = 0;
  int operation = 0;

  bool operator==(const Event&) const = default;
};

struct Solution {
  std::int64_t objective_value = 0;
  /// Their order is part of the solution: it says who comes first within one instant.
  std::vector<Event> events;

  bool operator==(const Solution&) const = default;
};

/// No event is later than this if each is as early as the routes and the orders allow: the latest `start_lb`,
/// plus each train's longest route in durations and release times.
std::int64_t horizon(const Problem& problem);

}  // namespace meetpass::displib
