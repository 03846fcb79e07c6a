// What happens at the stations: who meets and overtakes whom, and who stands where.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "domain/timetable.hpp"

namespace meetpass::report {

enum class Encounter { meets, overtakes, overtaken_by };

/// Two trains at one station at one time, seen from one of them.
struct Meeting {
  /// An index into the train's stops.
  int stop = 0;
  Encounter kind = Encounter::meets;
  int other = 0;
};

/// For each train, by stop. A train with an empty journey has none.
std::vector<std::vector<Meeting>> meetings(const domain::Instance& instance,
                                           const domain::Timetable& timetable);

/// One remark for each of a train's calls, such as `meets 9 and 10; prayer noon`. Most are empty.
std::vector<std::string> call_notes(const domain::Instance& instance, int train,
                                    const domain::Journey& journey, const std::vector<Meeting>& meetings);

struct Occupancy {
  /// For each train and stop, the siding or track that it stands on, counted from 1; 0 where it does not
  /// stand. The sidings of the two directions are counted apart.
  std::vector<std::vector<int>> lane;
  /// For each station, the most sidings in use at once, forward and backward. Where the station has `tracks`
  /// the first counts those, passing trains included.
  std::vector<std::array<int, 2>> peak;
};

Occupancy occupancy(const domain::Instance& instance, const domain::Timetable& timetable);

}  // namespace meetpass::report
