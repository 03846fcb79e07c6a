// The search for any timetable. It keeps no cost bound, and learns a clause from every dead end.
#pragma once

#include <memory>
#include <vector>

#include "cp/problem/problem.hpp"

namespace meetpass::cp {

class FitSearch {
 public:
  enum class Outcome { found, none, paused };

  /// The problem must outlive it. Its terms, if it has any, must be those of a widening.
  FitSearch(const Problem& problem, std::uint64_t seed);
  FitSearch(const FitSearch&) = delete;
  FitSearch& operator=(const FitSearch&) = delete;
  ~FitSearch();

  /// From now on, only solutions whose terms cost less.
  void demand_less_than(Value cost);
  /// Goes on for about this much work, in units of about a nanosecond.
  Outcome run(std::uint64_t work);

  /// After `found`.
  [[nodiscard]] const std::vector<Time>& times() const;
  [[nodiscard]] Value cost() const;

  [[nodiscard]] std::uint64_t decisions() const;
  [[nodiscard]] std::uint64_t conflicts() const;

 private:
  class Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace meetpass::cp
