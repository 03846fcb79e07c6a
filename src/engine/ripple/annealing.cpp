#include "engine/ripple/annealing.hpp"

#include <algorithm>
#include <cmath>

#include "engine/local/leeway.hpp"

namespace meetpass::engine::ripple {
namespace {

/// The moves that a job gets in a sweep: shifts of its start, and changes of option if it has a choice.
constexpr int shifts = 5;
constexpr int changes_of_option = 5;
/// How many shifts are far, and how far those may be, in typical lengths. The others are within one.
constexpr int far_percent = 60;
constexpr double farthest = 3.5;
/// The chance that a wait is challenged in a sweep, for each typical cost that it has.
constexpr double challenges = 2.5;
/// Each move draws its reluctance from 1 up to this.
constexpr double most_reluctance = 4;
/// A ripple goes on while it has lost at most this many typical costs more than its leeway, since its later
/// legs may win that back.
constexpr double hope = 1.5;
/// How often a move may be mended, and spread further.
constexpr int most_mendings = 3;

Value cost_of(const Legs& legs, MoverId id) {
  const Mover& mover = legs[id];
  const auto time = [&](EventId event) {
    return event == model::time_zero ? 0
           : event == EventId(0)     ? legs[mover.first(along)].now.entry[along]
                                     : legs[mover.first(against)].exit(along);
  };
  Value total = 0;
  for (const model::Cost& cost : legs.layout().model().job(mover.job).costs) {
    total += cost.of(time(cost.start), time(cost.end));
  }
  return total;
}

}  // namespace

Annealing::Annealing(const Layout& layout, const PartialSchedule& current, std::span<const JobId> moving)
    : legs_(layout, current, moving),
      options_(legs_),
      side_uses_(legs_, current),
      ripple_(legs_),
      typical_length_(layout.typical_length()),
      cost_(current.cost()),
      costs_(1),
      work_(200 * static_cast<std::uint64_t>(legs_.ids().stop.value())) {
  for (const MoverId mover : legs_.movers()) {
    costs_.add(current.cost(legs_[mover].job));
    typical_cost_ +=
        static_cast<double>(legs_[mover].heavier()) * typical_length_ / static_cast<double>(moving.size());
  }
}

void Annealing::begin(Value leeway, Random& random) {
  leeway_ = leeway;
  ripple_.begin({way_, std::lerp(1.0, most_reluctance, random.fraction()),
                 leeway + static_cast<Value>(hope * typical_cost_)});
  work_ += 100;
}

void Annealing::shift(MoverId mover, double temperature, Random& random) {
  const LegId first = legs_[mover].first(way_);
  const Leg& leg = legs_[first];
  const double reach = typical_length_ * (random.chance(far_percent) ? farthest : random.fraction());
  const auto distance = static_cast<Time>(1 + reach * random.fraction());
  const Time entry = leg.now.entry[way_] + (random.chance(50) ? distance : -distance);
  if (entry < leg.earliest[way_] || entry + leg.length.min > leg.latest_exit(way_)) {
    return;
  }
  begin(draw_leeway(temperature, random), random);
  ripple_.start_at(first, entry);
  finish(random);
}

/// A wait that nothing causes is dropped. For one that another job causes, that job may wait instead.
void Annealing::shorten_waits(MoverId mover, double temperature, Random& random) {
  const IndexRange<LegId> own = legs_[mover].legs;
  const double worth = challenges * static_cast<double>(legs_[mover].heavier()) / typical_cost_;
  for (LegId id = legs_[mover].first(way_); own.contains(id); id = after(id, way_)) {
    const Leg& leg = legs_[id];
    const Time entry = leg.now.entry[way_];
    const Time wait = entry - ripple_.ready(id, way_);
    if (wait <= 0) {
      continue;
    }
    if (entry > ripple_.cleared(leg, way_)) {
      begin(0, random);
      ripple_.disturb(id);
      finish(random);
    } else if (random.fraction() < worth * wait && legs_[leg.ahead[way_]].mover != no_mover) {
      begin(draw_leeway(temperature, random), random);
      ripple_.jump(id);
      finish(random);
    }
  }
  work_ += 8 * static_cast<std::uint64_t>(own.stop.value() - own.first.value());
}

bool Annealing::change_option(MoverId mover, int choice, Time room, Random& random) {
  const IndexRange<LegId> changed = options_.change(mover, choice, way_, room, random);
  for (const LegId leg : changed) {
    // The limits of a leg that does not move are checked too.
    legs_.touch(leg);
    ripple_.disturb(leg);
  }
  work_ += 400;
  return !changed.empty();
}

Value Annealing::rise() {
  new_costs_.clear();
  Value rise = 0;
  for (const LegId id : legs_.touched()) {
    const Leg& leg = legs_[id];
    // A mover with both ends touched counts at its last leg.
    if (leg.is_first[against] ||
        (leg.is_first[along] && legs_[legs_[leg.mover].first(against)].touched_in != legs_.move())) {
      new_costs_.emplace_back(leg.mover, cost_of(legs_, leg.mover));
      rise += new_costs_.back().second - costs_[leg.mover];
    }
  }
  return rise;
}

/// A job for whose stay there is no room may take longer over the leg before, and not stop.
bool Annealing::skip_crowded_stays() {
  bool is_any = false;
  for (const LegId before : side_uses_.crowded()) {
    const LegId id = way_ == along ? before + 1 : before;
    const Leg& slowed = legs_[after(id, opposite(way_))];
    if (legs_[id].now.entry[way_] - slowed.now.entry[way_] <= slowed.length.max &&
        legs_[id].stay[way_].min == 0) {
      legs_[id].skipped_in = legs_.move();
      ripple_.disturb(id);
      is_any = true;
    }
  }
  return is_any;
}

/// Spreads the move in hand, and mends what it can of an option that is broken or a stay that has no room.
bool Annealing::is_accepted(Random& random) {
  for (int mended = 0; mended <= most_mendings && ripple_.spread(); ++mended) {
    const std::vector<LegId>& touched = legs_.touched();
    const auto late = std::ranges::find_if(
        touched, [&](LegId leg) { return legs_[leg].exit(way_) > legs_[leg].latest_exit(way_); });
    if (late != touched.end()) {
      const MoverId mover = legs_[*late].mover;
      const std::optional<int> choice = options_.broken(mover);
      if (!choice || !change_option(mover, *choice, 0, random)) {
        return false;
      }
      continue;
    }
    if (rise() > leeway_) {
      return false;
    }
    if (side_uses_.rebook()) {
      return true;
    }
    if (!skip_crowded_stays()) {
      return false;
    }
  }
  return false;
}

void Annealing::finish(Random& random) {
  if (!is_accepted(random)) {
    options_.undo();
    legs_.undo();
  } else {
    for (const auto& [mover, cost] : new_costs_) {
      cost_ += cost - std::exchange(costs_[mover], cost);
    }
    options_.keep();
    legs_.keep();
  }
  ripple_.end();
}

void Annealing::sweep(double temperature, Random& random) {
  const IndexRange<MoverId> movers = legs_.movers();
  way_ = sweeps_++ / sweeps_each_way % 2 == 0 ? along : against;
  for (const MoverId turn : movers) {
    const MoverId mover = way_ == along ? turn : movers.stop - turn.value();
    shorten_waits(mover, temperature, random);
    for (int count = 0; count < shifts; ++count) {
      shift(mover, temperature, random);
    }
    for (int count = 0; count < changes_of_option && options_.count(mover) > 0; ++count) {
      begin(draw_leeway(temperature, random), random);
      change_option(mover, random.below(options_.count(mover)), typical_length_ / 2, random);
      finish(random);
    }
  }
}

std::vector<std::pair<JobId, model::Times>> Annealing::times() const {
  std::vector<std::pair<JobId, model::Times>> times;
  for (const MoverId mover : legs_.movers()) {
    times.emplace_back(legs_[mover].job, legs_.times(mover));
  }
  return times;
}

}  // namespace meetpass::engine::ripple
