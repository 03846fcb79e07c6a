// What the threads of one search work on together.
#pragma once

#include <mutex>
#include <optional>

#include "search/exact/proof.hpp"
#include "search/lazy/lazy_worker.hpp"

namespace meetpass::search {

class Team {
 public:
  explicit Team(SharedState& state);

  /// Made when it is first asked for, since most searches are over before that. Null where the lazy engines
  /// are not to be used.
  LazyTeam* lazy();

  SharedState& shared;
  const int threads;
  const int jobs;
  SubsetBounds bounds;
  Proof staged;
  /// The same proof in one stage.
  Proof direct;
  /// What local search works on.
  CommonSchedule schedule;
  /// The best that the bound on crossings has proven. One thread works on it.
  std::atomic<Value> crossing_bound = 0;

 private:
  std::once_flag lazy_made_;
  std::optional<LazyTeam> lazy_;
};

}  // namespace meetpass::search
