#include "search/lazy/searcher.hpp"

#include <utility>

namespace meetpass::search {

void Searcher::begin(engine::lazy::Scope scope, Value cutoff) {
  search_.begin(std::move(scope));
  cutoff_ = cutoff;
  demanded_ = no_cutoff;
  has_solution_ = is_exhausted_ = false;
}

void Searcher::lower_cutoff(Value cutoff) {
  cutoff_ = std::min(cutoff_, cutoff);
}

bool Searcher::find_next(Work budget) {
  using Result = engine::lazy::LazySearch::Outcome;
  if (std::exchange(demanded_, cutoff_) != cutoff_) {
    search_.demand_less_than(cutoff_);
  }
  const std::uint64_t decisions = search_.decisions();
  const std::uint64_t conflicts = search_.conflicts();
  const Result result = search_.run(budget);
  shared_.count(search_.decisions() - decisions, search_.conflicts() - conflicts);
  is_exhausted_ = result == Result::none;
  if (result == Result::found) {
    has_solution_ = true;
    cutoff_ = search_.cost();
  }
  return result == Result::found;
}

void Searcher::improve(Work budget) {
  for (const Work end = effort() + budget; effort() < end && !is_exhausted_ && !shared_.over();) {
    find_next(std::min(turn, end - effort()));
  }
}

}  // namespace meetpass::search
