// Where trains meet and overtake. These are labels for output, and bind no rule.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "domain/timetable.hpp"

namespace meetpass::domain {

enum class Encounter { meets, overtakes, overtaken_by };

inline constexpr std::array encounters{Encounter::meets, Encounter::overtakes, Encounter::overtaken_by};

/// Two trains at one station at one time, seen from one of them. They meet if one leaves over the block on
/// which the other arrives. One overtakes the other only if they come and go over the same two blocks.
struct Meeting {
  /// An index into the train's stops.
  int stop = 0;
  Encounter kind = Encounter::meets;
  int other = 0;
};

/// For each train, by stop. A train with an empty journey has none. Each call is compared with at most
/// `most_company` that begin during it. A limit keeps the work linear for an invalid timetable, which may
/// have every train in one place.
std::vector<std::vector<Meeting>> meetings(
    const Instance& instance, const Timetable& timetable,
    std::size_t most_company = std::numeric_limits<std::size_t>::max());

/// Of one train's meetings, the ids of the other trains in those of this kind at this stop.
std::vector<std::string> trains_met(const Instance& instance, const std::vector<Meeting>& of_train, int stop,
                                    Encounter kind);

/// `meets`, `overtakes` or `overtaken_by`.
const char* name_of(Encounter kind);

/// A meet or an overtake, stated once for both of its trains.
struct Meet {
  bool is_overtake = false;
  int station = 0;
  /// When both are there: the later of the two arrivals, where a train that starts there counts from its
  /// departure.
  Instant time;
  /// In an overtake, `train` passes `other`. In a meet, `train` is the one that is there first.
  int train = 0;
  int other = 0;
  /// The station's index among the stops of each.
  int stop = 0;
  int other_stop = 0;

  [[nodiscard]] const char* kind() const { return is_overtake ? "overtake" : "meet"; }
};

/// All of a timetable's, by time and then by station.
std::vector<Meet> meets_of(const Instance& instance, const Timetable& timetable);

}  // namespace meetpass::domain
