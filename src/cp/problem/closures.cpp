// Rule 7: a run lies before a closure or after it.
#include "cp/problem/draft.hpp"

namespace meetpass::cp {

void add_closures(Draft& draft, const Runner& runner) {
  for (int leg = 0; leg < std::ssize(runner.train->legs); ++leg) {
    for (const domain::Window& closure : draft.instance.blocks[runner.train->legs[leg].block].closures) {
      const Arc before = precede(runner.exit(leg), fixed_at(closure.min), 0);
      const Arc after = precede(fixed_at(closure.max), runner.entry(leg), 0);
      const EitherOr rung{{&before, 1}, {&after, 1}, !runner.loose(leg)};
      add_ladder(draft, {&rung, 1}, true);
    }
  }
}

}  // namespace meetpass::cp
