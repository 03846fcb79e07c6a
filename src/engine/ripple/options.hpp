// The option that each mover holds to in each of its choices, and the limits that these put on its legs.
#pragma once

#include "base/random.hpp"
#include "engine/ripple/legs.hpp"

namespace meetpass::engine::ripple {

class Options {
 public:
  /// Takes options that hold now, and sets the limits of all the movers' legs.
  explicit Options(Legs& legs);

  /// A mover's choices are numbered from 0.
  [[nodiscard]] int count(MoverId mover) const { return static_cast<int>(taken_[mover].size()); }
  /// A choice whose option does not hold now.
  [[nodiscard]] std::optional<int> broken(MoverId mover) const;
  /// Takes another option, most likely one that nearly holds, and none that would need the mover to be
  /// earlier by more than `room`. Gives the legs whose limits may have changed, which are none if there is no
  /// such option.
  IndexRange<LegId> change(MoverId mover, int choice, Way way, Time room, Random& random);
  /// These two end the move in hand.
  void keep() { given_up_.clear(); }
  void undo();

 private:
  struct GivenUp {
    MoverId mover;
    int choice = 0;
    const StepOption* option = nullptr;
  };

  /// How much later, and how much earlier, an event would have to be for the option to hold, going one way.
  [[nodiscard]] std::array<Time, 2> misfit(MoverId mover, const StepOption& option, Way way) const;
  [[nodiscard]] bool holds(MoverId mover, const StepOption& option) const;
  [[nodiscard]] Placement allowed(MoverId mover, int step) const;
  void set_limits(LegId id);
  IndexRange<LegId> take(MoverId mover, int choice, const StepOption* option);

  Legs& legs_;
  IndexedVector<MoverId, std::vector<const StepOption*>> taken_;
  std::vector<GivenUp> given_up_;
};

}  // namespace meetpass::engine::ripple
