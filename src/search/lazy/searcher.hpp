// A lazy search that reports to the shared state.
#pragma once

#include "engine/lazy/lazy_search.hpp"
#include "search/shared_state.hpp"

namespace meetpass::search {

/// Looks for ever cheaper solutions of one scope at a time.
class Searcher {
 public:
  Searcher(SharedState& shared, const engine::lazy::Claims& claims, std::uint64_t seed)
      : shared_(shared), search_(claims, seed) {}

  /// Only solutions that cost less than the cutoff count.
  void begin(engine::lazy::Scope scope, Value cutoff);
  void lower_cutoff(Value cutoff);
  /// Goes on until it has found a solution, or done about this much work. Gives whether it found one.
  bool find_next(Work budget);
  /// Goes on until it has done about this much work, or the whole search is over.
  void improve(Work budget);

  [[nodiscard]] bool has_solution() const { return has_solution_; }
  /// No solution costs less than `cutoff`.
  [[nodiscard]] bool is_exhausted() const { return is_exhausted_; }
  /// The cost of the best solution, or less if the cutoff was lowered since.
  [[nodiscard]] Value cutoff() const { return cutoff_; }
  [[nodiscard]] const engine::lazy::LazySearch& search() const { return search_; }
  /// Of all searches so far.
  [[nodiscard]] Work effort() const { return search_.effort(); }

 private:
  SharedState& shared_;
  engine::lazy::LazySearch search_;
  Value cutoff_ = no_cutoff;
  /// What the search has been told.
  Value demanded_ = no_cutoff;
  bool has_solution_ = false;
  bool is_exhausted_ = false;
};

}  // namespace meetpass::search
