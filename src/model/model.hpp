// A whole scheduling problem, as every engine reads it.
#pragma once

#include <vector>

#include "model/parts.hpp"
#include "model/path.hpp"

namespace meetpass::model {

/// The time of each of a job's events. Empty where the job is not scheduled.
using Times = IndexedVector<EventId, Time>;
using Schedule = IndexedVector<JobId, Times>;

inline Time time_of(const Times& times, EventId event) {
  return event == time_zero ? 0 : times[event];
}

inline bool is_present(const Task& task, const Times& times) {
  return !task.presence || times[*task.presence] > 0;
}

bool holds(const Option& option, const Times& times);
Value cost_of(const Job& job, const Times& times);

/// The times of a link's own events. Empty unless all its jobs are scheduled.
Times times_of(const Link& link, const Schedule& schedule);

/// What a choice touches, worked out once however many jobs share it.
struct ChoiceExtent {
  /// From its first event to its last, leaving out time zero.
  IndexRange<EventId> events;
  /// The latest time that it states.
  Time last_stated = 0;
  /// The most that the least gaps of one option add up to.
  std::int64_t gaps = 0;
};

/// It never changes, so threads share it freely.
class Model {
 public:
  /// Throws an InternalError if the parts break what their comments ask of them.
  explicit Model(Parts parts);

  [[nodiscard]] const Parts& parts() const { return parts_; }
  [[nodiscard]] const IndexedVector<JobId, Job>& jobs() const { return parts_.jobs; }
  [[nodiscard]] const IndexedVector<LinkId, Link>& links() const { return parts_.links; }
  [[nodiscard]] const IndexedVector<ChoiceId, Choice>& choices() const { return parts_.choices; }
  [[nodiscard]] const IndexedVector<DisjunctiveId, Disjunctive>& disjunctives() const {
    return parts_.disjunctives;
  }
  [[nodiscard]] const IndexedVector<CumulativeId, Cumulative>& cumulatives() const {
    return parts_.cumulatives;
  }

  /// Its uses of each kind are in the order of their tasks' events, and so are its modes'.
  [[nodiscard]] const Job& job(JobId id) const { return parts_.jobs[id]; }
  [[nodiscard]] const Path& path(JobId id) const { return paths_[id]; }
  [[nodiscard]] const std::vector<LinkId>& links_of(JobId id) const { return links_of_[id]; }
  /// The longest gap, lead or release of the job's uses: how far beyond its events it can hinder another job.
  [[nodiscard]] Time margin(JobId id) const { return margins_[id]; }
  [[nodiscard]] const ChoiceExtent& extent(ChoiceId id) const { return extents_[id]; }
  [[nodiscard]] std::vector<JobId> all_jobs() const;
  /// The links that hold among these jobs, which are those that have no other.
  [[nodiscard]] std::vector<LinkId> links_among(const std::vector<JobId>& subset) const;

  /// Whether every cost is a tardiness, so that the earliest times are the best.
  [[nodiscard]] bool is_regular() const { return is_regular_; }

  /// Every job must be scheduled.
  [[nodiscard]] Value cost(const Schedule& schedule) const;

 private:
  Parts parts_;
  IndexedVector<JobId, Path> paths_;
  IndexedVector<JobId, std::vector<LinkId>> links_of_;
  IndexedVector<JobId, Time> margins_;
  IndexedVector<ChoiceId, ChoiceExtent> extents_;
  bool is_regular_ = true;
};

/// Whether each task that is present has its length, and each choice is met. Resources are not looked at.
bool keeps_tasks_and_choices(const Model& model, const Constraints& constraints, const Times& times);

}  // namespace meetpass::model
