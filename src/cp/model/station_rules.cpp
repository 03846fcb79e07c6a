// Rules 4, 5 and 6: sidings and tracks are cumulative resources, and overtaking may be banned.
#include <algorithm>

#include "cp/model/interval_model.hpp"

namespace meetpass::cp {
namespace {

struct Visit {
  Gecode::IntVar arrival;
  Gecode::IntVar dwell;
  Gecode::IntVar departure;
};

// The resource again, as a count of the trains that each finds there when it arrives. This gives the search
// orders to branch on. Without it, a full station would come to light only by trying times.
void post_counts(IntervalModel& model, int capacity, const Gecode::IntVarArgs& starts,
                 const Gecode::IntVarArgs& ends, const Gecode::BoolVarArgs& present) {
  for (int i = 0; i < starts.size() && !model.deadline.passed(); ++i) {
    Gecode::BoolVarArgs found;
    for (int j = 0; j < starts.size(); ++j) {
      if (i != j && starts[j].min() <= starts[i].max() && ends[j].max() > starts[i].min()) {
        const Gecode::BoolVar there(model.home, 0, 1);
        const Gecode::BoolVar came = model.follows(starts[j], starts[i], 0);
        const Gecode::BoolVar left = model.follows(ends[j], starts[i], 0);
        Gecode::clause(model.home, Gecode::BOT_AND, {present[i], present[j], came}, {left}, there);
        found << there;
      }
    }
    Gecode::linear(model.home, found, Gecode::IRT_LE, capacity);
  }
}

// A siding is held by a train that stops, so the task is optional. Gecode makes a task of length 0 need room
// too, so the task is at least 1 long.
void post_sidings(IntervalModel& model, int sidings, const std::vector<Visit>& visits) {
  if (std::ssize(visits) <= sidings) {
    return;
  }
  Gecode::Space& home = model.home;
  Gecode::IntVarArgs starts;
  Gecode::IntVarArgs lengths;
  Gecode::IntVarArgs ends;
  Gecode::BoolVarArgs stops;
  for (const Visit& visit : visits) {
    if (sidings == 0) {
      Gecode::rel(home, visit.dwell, Gecode::IRT_EQ, 0);
    } else if (visit.dwell.max() > 0) {
      const Gecode::IntVar length(home, std::max(1, visit.dwell.min()), visit.dwell.max());
      const Gecode::IntVar end(home, visit.arrival.min() + length.min(), visit.arrival.max() + length.max());
      Gecode::max(home, visit.dwell, Gecode::IntVar(home, 1, 1), length);
      Gecode::linear(home, Gecode::IntArgs({1, 1, -1}), Gecode::IntVarArgs({visit.arrival, length, end}),
                     Gecode::IRT_EQ, 0);
      starts << visit.arrival;
      lengths << length;
      ends << end;
      stops << model.is(visit.dwell, Gecode::IRT_GR, 0);
      Gecode::rel(home, end, Gecode::IRT_EQ, visit.departure, Gecode::imp(stops[stops.size() - 1]));
    }
  }
  if (starts.size() > sidings) {
    post_counts(model, sidings, starts, ends, stops);
    Gecode::cumulative(home, sidings, starts, lengths, ends, Gecode::IntArgs::create(starts.size(), 1, 0),
                       stops);
  }
}

void post_tracks(IntervalModel& model, int tracks, const std::vector<Visit>& visits) {
  if (std::ssize(visits) <= tracks) {
    return;
  }
  Gecode::IntVarArgs starts;
  Gecode::IntVarArgs lengths;
  Gecode::IntVarArgs ends;
  for (const Visit& visit : visits) {
    starts << visit.arrival;
    lengths << model.shifted(visit.dwell, 1);
    ends << model.shifted(visit.departure, 1);
  }
  post_counts(model, tracks, starts, ends, Gecode::BoolVarArgs(model.home, starts.size(), 1, 1));
  Gecode::cumulative(model.home, tracks, starts, lengths, ends, Gecode::IntArgs::create(starts.size(), 1, 0));
}

void post_no_overtaking(IntervalModel& model, const std::vector<Visit>& visits) {
  for (std::size_t i = 0; i < visits.size() && !model.deadline.passed(); ++i) {
    for (std::size_t j = 0; j < visits.size(); ++j) {
      const Visit& slow = visits[i];
      const Visit& fast = visits[j];
      if (i != j && slow.arrival.min() < fast.arrival.max() && fast.departure.min() < slow.departure.max()) {
        model.require_any(
            {model.follows(fast.arrival, slow.arrival, 0), model.follows(slow.departure, fast.departure, 0)});
      }
    }
  }
}

}  // namespace

void post_station(IntervalModel& model, int station) {
  const domain::Station& own = model.instance.stations[station];
  std::vector<Visit> both_ways;
  for (const domain::Direction direction : {domain::Direction::forward, domain::Direction::backward}) {
    std::vector<Visit> visits;
    for (const TrainTasks& tasks : model.trains) {
      if (const std::optional<int> stop = tasks.intermediate(station);
          stop && tasks.train->direction == direction) {
        visits.push_back({tasks.arrival(*stop), tasks.dwell(*stop), tasks.departure(*stop)});
      }
    }
    if (!own.tracks) {
      post_sidings(model, own.sidings_for(direction), visits);
    }
    if (!own.overtaking) {
      post_no_overtaking(model, visits);
    }
    both_ways.insert(both_ways.end(), visits.begin(), visits.end());
  }
  if (own.tracks) {
    post_tracks(model, *own.tracks, both_ways);
  }
}

}  // namespace meetpass::cp
