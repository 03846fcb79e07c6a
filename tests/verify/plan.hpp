// A timetable in few words, for the tests of the verifier and the reports.
#pragma once

#include <vector>

#include "domain/timetable.hpp"

namespace meetpass::test {

/// For each train: its departure, then an arrival and a departure for each station between, then its arrival.
using Times = std::vector<std::vector<std::int64_t>>;

inline domain::Timetable plan(const Times& trains) {
  domain::Timetable timetable;
  for (std::vector<std::int64_t> times : trains) {
    domain::Journey& journey = timetable.emplace_back();
    if (!times.empty()) {
      times.insert(times.begin(), std::int64_t{times.front()});
      times.push_back(times.back());
    }
    for (std::size_t i = 0; i < times.size(); i += 2) {
      journey.push_back({domain::Instant(times[i]), domain::Instant(times[i + 1])});
    }
  }
  return timetable;
}

}  // namespace meetpass::test
