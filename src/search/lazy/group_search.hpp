// An exact search of a group of jobs, as if they had the resources to themselves.
#pragma once

#include "engine/lazy/scope.hpp"
#include "search/shared_state.hpp"

namespace meetpass::search {

class GroupSearch {
 public:
  GroupSearch() = default;
  GroupSearch(const GroupSearch&) = delete;
  GroupSearch& operator=(const GroupSearch&) = delete;
  virtual ~GroupSearch() = default;

  /// Only solutions that cost less than the cutoff count.
  virtual void begin(engine::lazy::Scope scope, Value cutoff) = 0;
  /// Goes on until it has found a solution, or done about this much work. Gives whether it found one.
  virtual bool find_next(Work budget) = 0;
  /// The last one found.
  [[nodiscard]] virtual const std::vector<engine::lazy::Move>& solution() const = 0;
  /// Of all searches so far.
  [[nodiscard]] virtual Work effort() const = 0;
  /// No solution costs less than this and less than the cutoff.
  [[nodiscard]] virtual Value open_bound() const { return 0; }

  void lower_cutoff(Value cutoff) { cutoff_ = std::min(cutoff_, cutoff); }
  /// The cost of the last solution, or less if the cutoff was lowered since.
  [[nodiscard]] Value cutoff() const { return cutoff_; }
  /// No solution costs less than the cutoff.
  [[nodiscard]] bool is_exhausted() const { return is_exhausted_; }

 protected:
  void start_with(Value cutoff) {
    cutoff_ = cutoff;
    is_exhausted_ = false;
  }
  void exhaust() { is_exhausted_ = true; }

 private:
  Value cutoff_ = no_cutoff;
  bool is_exhausted_ = false;
};

}  // namespace meetpass::search
