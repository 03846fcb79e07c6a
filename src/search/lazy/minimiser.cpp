#include "search/lazy/minimiser.hpp"

#include <utility>

namespace meetpass::search {

void Minimiser::begin(engine::lazy::Scope scope, Value cutoff) {
  search_.begin(std::move(scope));
  start_with(cutoff);
  demanded_ = no_cutoff;
  has_solution_ = false;
}

bool Minimiser::find_next(Work budget) {
  using Result = engine::lazy::LazySearch::Outcome;
  if (std::exchange(demanded_, cutoff()) != cutoff()) {
    search_.demand_less_than(cutoff());
  }
  const std::uint64_t decisions = search_.decisions();
  const std::uint64_t conflicts = search_.conflicts();
  const Result result = search_.run(budget);
  shared_.count(search_.decisions() - decisions, search_.conflicts() - conflicts);
  if (result == Result::none) {
    exhaust();
  } else if (result == Result::found) {
    has_solution_ = true;
    lower_cutoff(search_.cost());
  }
  return result == Result::found;
}

void Minimiser::improve(Work budget) {
  for (const Work end = effort() + budget; effort() < end && !is_exhausted() && !shared_.over();) {
    find_next(std::min(turn, end - effort()));
  }
}

}  // namespace meetpass::search
