#include "search/local/construction.hpp"

#include <algorithm>
#include <unordered_map>

#include "search/local/neighbours.hpp"
#include "verify/verify.hpp"

namespace meetpass::search {
namespace {

/// The timetable less one train of each violation, until it has none.
domain::Timetable valid_part(const Board& board, domain::Timetable timetable) {
  const domain::Instance& instance = board.instance;
  timetable.resize(instance.trains.size());
  std::unordered_map<std::string, int> index_of;
  while (!board.over()) {
    std::vector<int> present;
    domain::Timetable part;
    for (int i = 0; i < std::ssize(timetable); ++i) {
      index_of[instance.trains[i].id] = i;
      if (timetable[i].size() != instance.trains[i].stops.size() ||
          timetable[i].back().arrival.count() > cp::time_ceiling) {
        timetable[i].clear();
      } else {
        present.push_back(i);
        part.push_back(timetable[i]);
      }
    }
    const verify::Verdict verdict = verify::judge(instance.with_trains(present), part);
    if (verdict.valid()) {
      return timetable;
    }
    bool dropped = false;
    for (const verify::Violation& violation : verdict.violations) {
      const auto gone = [&](const std::string& id) { return timetable[index_of[id]].empty(); };
      if (!violation.trains.empty() && std::none_of(violation.trains.begin(), violation.trains.end(), gone)) {
        timetable[index_of[violation.trains.back()]].clear();
        dropped = true;
      }
    }
    if (!dropped) {
      break;
    }
  }
  return domain::Timetable(instance.trains.size());
}

}  // namespace

Construction::Construction(Board& board, const std::optional<domain::Timetable>& start, std::uint64_t seed)
    : board_(board),
      plan_(board.instance, board.headways),
      random_(seed),
      typical_run_(typical_run(board.instance)),
      refusals_(board.instance.trains.size()) {
  if (start) {
    plan_.become(valid_part(board, *start));
  }
  const std::vector<domain::Train>& trains = board.instance.trains;
  for (int train = 0; train < std::ssize(trains); ++train) {
    if (!plan_.has(train)) {
      waiting_.push_back(train);
    }
  }
  std::stable_sort(waiting_.begin(), waiting_.end(),
                   [&](int a, int b) { return trains[a].depart.min < trains[b].depart.min; });
}

// A journey with little delay is looked for first, which keeps the search for it near the train's own hours.
bool Construction::insert(int train) {
  const domain::Train& own = board_.instance.trains[train];
  for (const Value most : {own.weight * (own.free_run().count() + 8 * typical_run_), cp::no_cutoff}) {
    if (std::optional<domain::Journey> journey = router_.route(plan_, train, most, random_)) {
      plan_.add(train, std::move(*journey));
      return true;
    }
  }
  return false;
}

/// Turns out trains from where this one got stuck, further and further back, until it fits.
void Construction::make_room(int train) {
  const domain::Train& own = board_.instance.trains[train];
  ++refusals_[train];
  for (int attempt = 0; attempt < 50 && !board_.over(); ++attempt) {
    const int back = std::min(router_.stuck_leg(), random_.below(1 + attempt / 2 + refusals_[train] / 4));
    Period period = router_.stuck_period();
    for (int leg = router_.stuck_leg() - back; leg < router_.stuck_leg(); ++leg) {
      period.begin = std::max(0, period.begin - cp::clipped(own.legs[leg].run.min.count()));
    }
    const Time margin =
        cp::clipped(board_.headways.greatest(train) + std::int64_t{typical_run_} * (attempt / 4));
    const std::vector<int> near = trains_on(plan_, own.legs[router_.stuck_leg() - back].block,
                                            {period.begin - margin, period.end + margin});
    if (near.empty()) {
      continue;
    }
    const int one = near[random_.below(near.size())];
    const int other = near[random_.below(near.size())];
    const int victim = refusals_[one] <= refusals_[other] ? one : other;
    plan_.remove(victim);
    waiting_.push_front(victim);
    if (insert(train)) {
      return;
    }
  }
  waiting_.push_back(train);
}

Work Construction::work(Work budget) {
  const Work before = router_.work();
  Work done = 0;
  for (Work turns = 1; !waiting_.empty() && done < budget && !board_.over(); ++turns) {
    const int train = waiting_.front();
    waiting_.pop_front();
    if (!insert(train)) {
      make_room(train);
    }
    most_placed_ = std::max(most_placed_, refusals_.size() - waiting_.size());
    done = router_.work() - before + 1000 * turns;
  }
  if (waiting_.empty()) {
    board_.offer(plan_.timetable(), plan_.delay());
  }
  return done;
}

}  // namespace meetpass::search
