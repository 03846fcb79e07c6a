// A valid schedule of some of the jobs, indexed by the resources that they occupy.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "engine/problem/problem.hpp"
#include "model/model.hpp"

namespace meetpass::engine {

struct Occupation {
  /// On a cumulative resource, with the lead and the release.
  Time begin = 0;
  Time end = 0;
  JobId job;
  model::FamilyId family;

  auto operator<=>(const Occupation&) const = default;
};

/// What a task over this period holds of a cumulative resource, if anything.
inline std::optional<Occupation> occupation_of(const model::CumulativeUse& use, Range period, JobId job) {
  const Occupation own{period.min - use.lead, period.max + use.release, job};
  return own.end > own.begin ? std::optional(own) : std::nullopt;
}

/// The occupations of one resource, in order of time.
class Timeline {
 public:
  void add(const Occupation& occupation);
  void remove(const Occupation& occupation);
  /// The same as both, and quick where the two are near in time.
  void replace(const Occupation& old, const Occupation& by);
  /// All that touch the period, and perhaps some that end before it.
  [[nodiscard]] std::span<const Occupation> around(Range period) const;
  /// Tests those that touch the period, in order, until one passes.
  template <class Test>
  bool any_touching(Range period, Test test) const {
    return std::ranges::any_of(around(period),
                               [&](const Occupation& own) { return own.end >= period.min && test(own); });
  }

 private:
  std::vector<Occupation> occupations_;
  Time longest_ = 0;
};

class PartialSchedule {
 public:
  explicit PartialSchedule(const model::Model& model);

  /// The times must be valid beside those already there.
  void add(JobId job, model::Times times);
  model::Times remove(JobId job);
  /// Gives a job these times, whether or not it is there. Empty ones take it out.
  void set(JobId job, const model::Times& times);
  /// Takes on another valid schedule, touching only the jobs that differ.
  void become(const model::Schedule& schedule);

  [[nodiscard]] const model::Model& model() const { return *model_; }
  [[nodiscard]] const model::Schedule& schedule() const { return schedule_; }
  [[nodiscard]] bool has(JobId job) const { return !schedule_[job].empty(); }
  [[nodiscard]] std::size_t placed() const { return placed_; }
  /// Of all the jobs that are there, and of one.
  [[nodiscard]] Value cost() const { return cost_; }
  [[nodiscard]] Value cost(JobId job) const { return costs_[job]; }

  [[nodiscard]] const Timeline& timeline(model::DisjunctiveId resource) const {
    return disjunctives_[resource];
  }
  [[nodiscard]] const Timeline& timeline(model::CumulativeId resource) const {
    return cumulatives_[resource];
  }

 private:
  using Change = void (Timeline::*)(const Occupation&);

  void book(JobId job, Change change);
  void book(const model::Constraints& constraints, const model::Times& times, JobId job, Change change);

  const model::Model* model_;
  model::Schedule schedule_;
  std::size_t placed_ = 0;
  Value cost_ = 0;
  IndexedVector<JobId, Value> costs_;
  IndexedVector<model::DisjunctiveId, Timeline> disjunctives_;
  IndexedVector<model::CumulativeId, Timeline> cumulatives_;
};

}  // namespace meetpass::engine
