// The lazy search, reporting to the shared state.
#pragma once

#include "engine/lazy/lazy_search.hpp"
#include "search/lazy/group_search.hpp"

namespace meetpass::search {

/// Looks for ever cheaper solutions of one scope at a time, which may also be a neighbourhood.
class Minimiser final : public GroupSearch {
 public:
  Minimiser(SharedState& shared, const engine::lazy::Claims& claims) : shared_(shared), search_(claims) {}

  void begin(engine::lazy::Scope scope, Value cutoff) override;
  bool find_next(Work budget) override;
  /// Goes on until it has done about this much work, or the whole search is over.
  void improve(Work budget);

  [[nodiscard]] bool has_solution() const { return has_solution_; }
  [[nodiscard]] const std::vector<engine::lazy::Move>& solution() const override {
    return search_.solution();
  }
  [[nodiscard]] Work effort() const override { return search_.effort(); }
  [[nodiscard]] std::vector<JobId> met() const { return search_.met(); }

 private:
  SharedState& shared_;
  engine::lazy::LazySearch search_;
  /// The cutoff that the search has been told.
  Value demanded_ = no_cutoff;
  bool has_solution_ = false;
};

}  // namespace meetpass::search
