// A feed has a trip for each portion of a train, and often one for each of its numbers. Two trips that leave
// a station and reach another at the very same times, over the same blocks, are one train.
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "gtfs/day.hpp"

namespace meetpass::gtfs {
namespace {

/// Once two trips are known to run together, their times may differ by this much.
constexpr int coupled_seconds = 60;

bool is_listed(const Visit& visit) {
  return visit.timing != Timing::pass;
}

bool are_close(int one, int other) {
  return std::abs(one - other) <= coupled_seconds;
}

/// A trip runs with another's train for some legs, from its own visit `own` and that train's visit `first`.
struct Match {
  int path = 0;
  int first = 0;
  int own = 0;
  int legs = 0;
};

/// For how many legs two trains that leave together stay together. It ends at a call of both.
int legs_together(const std::vector<Visit>& train, int first, const std::vector<Visit>& visits, int own) {
  int legs = 0;
  int clock = train[first].departure;
  for (int k = 1; first + k < std::ssize(train) && own + k < std::ssize(visits); ++k) {
    const Visit& theirs = train[first + k];
    const Visit& ours = visits[own + k];
    const Visit& listed = is_listed(theirs) ? theirs : ours;
    if (theirs.station != ours.station || (is_listed(listed) && listed.arrival < clock)) {
      break;
    }
    clock = is_listed(listed) ? listed.departure : clock;
    if (is_listed(theirs) && is_listed(ours)) {
      if (legs == 0 ? theirs.arrival != ours.arrival : !are_close(theirs.arrival, ours.arrival)) {
        break;
      }
      legs = k;
      if (!are_close(theirs.departure, ours.departure)) {
        break;
      }
    }
  }
  return legs;
}

class Coupler {
 public:
  Coupler(Day& day, const Layout& layout) : day_(day), layout_(layout), cut_(std::exchange(day.paths, {})) {}

  /// The longest trip goes first, and so keeps its name.
  void couple() {
    std::vector<Working*> order;
    for (Working& working : day_.workings) {
      order.push_back(&working);
    }
    const auto length = [](const Working* working) {
      int legs = 0;
      for (const Ride& ride : working->rides) {
        legs += ride.last;
      }
      return legs;
    };
    std::stable_sort(order.begin(), order.end(),
                     [&](const Working* a, const Working* b) { return length(a) > length(b); });
    for (Working* working : order) {
      for (const Ride& whole : std::exchange(working->rides, {})) {
        place(*working, whole);
      }
    }
  }

 private:
  void place(Working& working, const Ride& whole) {
    const std::vector<Visit>& visits = cut_[whole.path].visits;
    int placed = 0;
    for (int k = 0; k < whole.last;) {
      const Match match = best_match(visits, k, placed);
      if (match.legs == 0) {
        ++k;
        continue;
      }
      add_train(working, whole, placed, match.own);
      join(working, whole, match);
      k = placed = match.own + match.legs;
    }
    add_train(working, whole, placed, whole.last);
  }

  /// It may reach back as far as the visit `earliest`.
  [[nodiscard]] Match best_match(const std::vector<Visit>& visits, int own, int earliest) const {
    Match best;
    for (auto [entry, end] = leaving_.equal_range({visits[own].block, visits[own].departure});
         is_listed(visits[own]) && entry != end; ++entry) {
      const auto [path, first] = entry->second;
      const int legs = legs_together(day_.paths[path].visits, first, visits, own);
      best = legs > best.legs ? Match{path, first, own, legs} : best;
    }
    for (; best.legs > 0 && best.first > 0 && best.own > earliest; --best.first, --best.own, ++best.legs) {
      const Visit* theirs = &day_.paths[best.path].visits[best.first - 1];
      const Visit* ours = &visits[best.own - 1];
      if (theirs->station != ours->station || !is_listed(*theirs) || !is_listed(*ours) ||
          !are_close(theirs->departure, ours->departure) || !are_close(theirs[1].arrival, ours[1].arrival)) {
        break;
      }
    }
    return best;
  }

  [[nodiscard]] std::vector<StopTime> calls_between(const Ride& whole, int first, int last) const {
    const auto call_at = [&](int visit) {
      return std::ranges::find_if(whole.calls, [&](const StopTime& call) {
        return layout_.station_of(call.place) == cut_[whole.path].visits[visit].station;
      });
    };
    return {call_at(first), call_at(last) + 1};
  }

  void add_train(Working& working, const Ride& whole, int first, int last) {
    if (first == last) {
      return;
    }
    const int path = static_cast<int>(day_.paths.size());
    const std::vector<Visit>& all = cut_[whole.path].visits;
    std::vector<Visit>& visits = day_.paths.emplace_back().visits;
    visits.assign(all.begin() + first, all.begin() + last + 1);
    // While it is coupled, it stands on the other train's track.
    visits.front().arrival = first > 0 ? visits.front().departure : visits.front().arrival;
    visits.back().departure = last < whole.last ? visits.back().arrival : visits.back().departure;
    for (int k = 0; k < last - first; ++k) {
      note_leaving(path, k);
    }
    working.rides.push_back({path, 0, last - first, true, calls_between(whole, first, last)});
    leaders_.push_back(working.id);
  }

  void note_leaving(int path, int visit) {
    if (const Visit& from = day_.paths[path].visits[visit]; is_listed(from)) {
      leaving_.emplace(std::pair(from.block, from.departure), std::pair(path, visit));
    }
  }

  void join(Working& working, const Ride& whole, const Match& match) {
    std::vector<Visit>& train = day_.paths[match.path].visits;
    for (int k = 0; k <= match.legs; ++k) {
      const Visit& ours = cut_[whole.path].visits[match.own + k];
      Visit& theirs = train[match.first + k];
      if (!is_listed(theirs)) {
        theirs = ours;
        note_leaving(match.path, match.first + k);
      }
      theirs.served = theirs.served || ours.served;
      theirs.is_coupling = theirs.is_coupling || k == 0 || k == match.legs;
    }
    working.rides.push_back({match.path, match.first, match.first + match.legs, false,
                             calls_between(whole, match.own, match.own + match.legs)});
    if (const std::string pair = fmt::format("{} with {}", working.id, leaders_[match.path]);
        pairs_.insert(pair).second) {
      day_.notes.changed["coupled to another, as one train as far as they run together"].push_back(pair);
    }
  }

  Day& day_;
  const Layout& layout_;
  /// Each trip's own paths, as they were cut.
  std::vector<Path> cut_;
  /// By block and time, the trains that enter it from a call, and that visit.
  std::multimap<std::pair<int, int>, std::pair<int, int>> leaving_;
  /// For each train, the id of its own trip.
  std::vector<std::string> leaders_;
  std::set<std::string> pairs_;
};

}  // namespace

void couple_trips(Day& day, const Layout& layout) {
  Coupler(day, layout).couple();
}

}  // namespace meetpass::gtfs
