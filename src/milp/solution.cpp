#include "milp/solution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "meetpass/errors.hpp"
#include "milp/basic.hpp"
#include "milp/retime.hpp"
#include "text/text.hpp"

namespace meetpass::milp {
namespace {

constexpr double whole_tolerance = 1e-4;

double value_of(const Values& values, const std::string& column) {
  const auto found = values.find(column);
  return found == values.end() ? 0 : found->second;
}

/// The route whose column is the greatest, or else the first.
int route_taken(const domain::Instance& instance, const Events& events, const Values& values, int train) {
  const auto share = [&](int route) {
    return value_of(values, events.choice_name(events.path_of(train, route)));
  };
  int taken = 0;
  for (int route = 1; route < std::ssize(instance.trains[train].routes); ++route) {
    taken = share(route) > share(taken) ? route : taken;
  }
  return taken;
}

domain::Timetable timetable_at(const domain::Instance& instance, const Events& events, const Values& values,
                               const std::vector<std::int64_t>& times) {
  domain::Timetable timetable(instance.trains.size());
  for (int i = 0; i < std::ssize(instance.trains); ++i) {
    timetable[i].route = route_taken(instance, events, values, i);
    const int path = events.path_of(i, timetable[i].route);
    for (int entry = events.first(path); entry <= events.last(path) + 1; entry += 2) {
      timetable[i].push_back({domain::Instant(times[std::max(entry - 1, events.first(path))]),
                              domain::Instant(times[std::min(entry, events.last(path))])});
    }
  }
  return timetable;
}

}  // namespace

std::string counted_event_name(int train, int k) {
  return fmt::format("T_{}_{}", train + 1, k + 1);
}

std::optional<domain::Timetable> stated_timetable(const domain::Instance& instance, const Values& values,
                                                  const std::string& name) {
  const Events events(instance);
  std::set<std::string> known;
  std::vector<std::int64_t> times(events.end());
  for (int path = 0; path < events.paths(); ++path) {
    for (int event = events.first(path); event <= events.last(path); ++event) {
      known.insert(
          {events.name(event), counted_event_name(events.path(path).train, event - events.first(path))});
    }
  }
  bool whole = true;
  for (int i = 0; i < std::ssize(instance.trains); ++i) {
    const int path = events.path_of(i, route_taken(instance, events, values, i));
    for (int event = events.first(path); event <= events.last(path); ++event) {
      const auto counted = values.find(counted_event_name(i, event - events.first(path)));
      const double value = counted == values.end()
                               ? value_of(values, events.name(event))
                               : counted->second * static_cast<double>(events.grid().step());
      times[event] = std::llround(value);
      whole = whole && std::abs(value - static_cast<double>(times[event])) <= whole_tolerance &&
              times[event] % events.grid().step() == 0;
    }
  }
  for (const auto& [column, value] : values) {
    if ((column.starts_with("Y_") || column.starts_with("X_") || column.starts_with("T_")) &&
        !known.contains(column)) {
      throw InputError(fmt::format("{}: this instance has no time {}; is the solution of another instance?",
                                   name, text::shown(column)));
    }
  }
  return whole ? std::optional(timetable_at(instance, events, values, times)) : std::nullopt;
}

std::optional<domain::Timetable> rebuilt_timetable(const domain::Instance& instance, const Values& values,
                                                   Formulation formulation) {
  const Program program = formulate(instance, formulation, false);
  std::vector<double> by_column;
  std::size_t known = 0;
  for (const Column& column : program.columns()) {
    by_column.push_back(value_of(values, column.name));
    known += values.count(column.name);
  }
  const Events events(instance);
  const auto times = known == values.size() ? retime(instance, events, program, by_column) : std::nullopt;
  return times ? std::optional(timetable_at(instance, events, values, *times)) : std::nullopt;
}

domain::Timetable read_solution(std::string_view text, const std::string& name,
                                const domain::Instance& instance) {
  const Values values = parse_solution(text, name);
  const auto has_stem = [&](std::string_view stem) {
    const auto next = values.lower_bound(stem);
    return next != values.end() && next->first.starts_with(stem);
  };
  // A MIP start holds the binaries alone. Its times are not 0, as they are where a file leaves out a few.
  const bool has_times = values.empty() || has_stem("Y_") || has_stem("X_") || has_stem("T_");
  std::optional<domain::Timetable> timetable =
      has_times ? stated_timetable(instance, values, name) : std::nullopt;
  const bool basic = keys_beyond_basic(instance).empty();
  if (!timetable) {
    timetable = rebuilt_timetable(instance, values,
                                  basic && has_stem("by_") ? Formulation::time_indexed : Formulation::tight);
  }
  if (!timetable && basic) {
    timetable = rebuilt_timetable(instance, values, Formulation::paper);
  }
  if (!timetable && !has_times) {
    throw InputError(
        fmt::format("{}: it holds no times, and none fit the orders that it chose; is it the solution of "
                    "another instance?",
                    name));
  }
  if (!timetable) {
    throw InputError(
        fmt::format("{}: the times are not whole numbers{}, and no whole times fit the orders that the "
                    "solution chose; is it "
                    "the solution of a relaxation, or of another instance?",
                    name, instance.grid > domain::Duration(1) ? " on the grid" : ""));
  }
  return *timetable;
}

}  // namespace meetpass::milp
