#include "search/local/improver.hpp"

#include <cmath>

#include "cp/tune.hpp"
#include "search/local/neighbours.hpp"

namespace meetpass::search {

Improver::Improver(Board& board, std::uint64_t seed)
    : board_(board),
      plan_(board.instance, board.headways),
      repair_(board),
      random_(seed),
      typical_run_(typical_run(board.instance)),
      cycle_length_(TUNE(CYCLE, 1e5) * board.instance.trains.size()) {
  plan_.become(board.timetable());
}

/// Takes out a few trains that are in each other's way, and puts each back on its cheapest journey.
Work Improver::reroute(double temperature) {
  const Work before = router_.work();
  std::vector<int> trains = grow_group(plan_, {pick_train(plan_, random_)}, random_.between(1, TUNE(RUIN, 4)),
                                       typical_run_ * TUNE(MARGIN, 1), random_);
  const Value limit = plan_.delay() + static_cast<Value>(-temperature * std::log(random_.fraction()));
  random_.shuffle(trains);
  std::vector<domain::Journey> old;
  old.reserve(trains.size());
  for (const int train : trains) {
    old.push_back(plan_.remove(train));
  }
  std::size_t placed = 0;
  for (; placed < trains.size(); ++placed) {
    std::optional<domain::Journey> journey =
        router_.route(plan_, trains[placed], limit - plan_.delay(), random_);
    if (!journey) {
      break;
    }
    plan_.add(trains[placed], std::move(*journey));
  }
  for (std::size_t k = 0; k < trains.size() && placed < trains.size(); ++k) {
    if (k < placed) {
      plan_.remove(trains[k]);
    }
    plan_.add(trains[k], std::move(old[k]));
  }
  return router_.work() - before + 2000 * trains.size();
}

Work Improver::work(Work budget) {
  const Work begin = done_;
  while (done_ - begin < budget && !board_.over()) {
    if (done_ - cycle_begin_ >= cycle_length_) {
      cycle_begin_ = done_;
      cycle_length_ *= 2;
      plan_.become(board_.timetable());
    }
    const double phase = static_cast<double>(done_ - cycle_begin_) / static_cast<double>(cycle_length_);
    if (repaired_ < TUNE(SHARE, 0.5) * done_) {
      const int kind = TUNE(KIND, -1) >= 0 ? TUNE(KIND, -1) : random_.below(Repair::kinds);
      const Work work = repair_.improve(plan_, static_cast<Repair::Kind>(kind), random_);
      repaired_ += work;
      done_ += work;
    } else {
      done_ += reroute(typical_run_ * TUNE(T0, 1) * std::pow(TUNE(T1, 0.1), phase));
    }
    board_.offer(plan_.timetable(), plan_.delay());
  }
  return done_ - begin;
}

}  // namespace meetpass::search
