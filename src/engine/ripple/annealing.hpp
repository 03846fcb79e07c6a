// Annealing by moves that are a thousand times cheaper than an exact repair.
#pragma once

#include "engine/ripple/options.hpp"
#include "engine/ripple/ripple.hpp"
#include "engine/ripple/side_uses.hpp"

namespace meetpass::engine::ripple {

/// A move starts a job at another time, lets a job that waits go first, or takes another option of a choice.
/// The rest follows as a ripple. Ripples along time keep the jobs' starts and move their ends, and those
/// against it do the opposite. The two take turns, and each takes out the slack that the other cannot see.
class Annealing {
 public:
  static constexpr int sweeps_each_way = 3;

  /// The schedule must have all the jobs. Those listed move, and are best listed in order of time.
  Annealing(const Layout& layout, const PartialSchedule& current, std::span<const JobId> moving);

  /// The cost of one typical wait, which is the scale of the temperature.
  [[nodiscard]] double typical_cost() const { return typical_cost_; }
  /// Makes a few moves with each job. The schedule is valid afterwards, but may cost more.
  void sweep(double temperature, Random& random);

  /// Of all the jobs.
  [[nodiscard]] Value cost() const { return cost_; }
  /// The times of those that move.
  [[nodiscard]] std::vector<std::pair<JobId, model::Times>> times() const;
  /// The effort so far, in units of about a nanosecond, counted and not timed.
  [[nodiscard]] std::uint64_t work() const { return work_ + ripple_.work() + side_uses_.work(); }

 private:
  void begin(Value leeway, Random& random);
  void shift(MoverId mover, double temperature, Random& random);
  void shorten_waits(MoverId mover, double temperature, Random& random);
  bool change_option(MoverId mover, int choice, Time room, Random& random);
  Value rise();
  bool skip_crowded_stays();
  bool is_accepted(Random& random);
  void finish(Random& random);

  Legs legs_;
  Options options_;
  SideUses side_uses_;
  Ripple ripple_;
  Time typical_length_;
  double typical_cost_ = 0;
  Value cost_;
  IndexedVector<MoverId, Value> costs_;
  std::uint64_t sweeps_ = 0;
  Way way_ = along;
  Value leeway_ = 0;
  /// The new costs of the movers whose ends the move in hand has touched.
  std::vector<std::pair<MoverId, Value>> new_costs_;
  std::uint64_t work_ = 0;
};

}  // namespace meetpass::engine::ripple
