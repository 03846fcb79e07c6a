// What a scheduling problem is made of. docs/model.md shows how the pieces state each kind of rule.
#pragma once

#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "base/index.hpp"
#include "model/time.hpp"

namespace meetpass::model {

using JobId = Index<struct JobKind>;
/// Events and tasks are numbered within their job, or within their link.
using EventId = Index<struct EventKind>;
using TaskId = Index<struct TaskKind>;
using ChoiceId = Index<struct ChoiceKind>;
using LinkId = Index<struct LinkKind>;
using DisjunctiveId = Index<struct DisjunctiveKind>;
using CumulativeId = Index<struct CumulativeKind>;
/// Uses of one family are alike to a disjunctive resource.
using FamilyId = Index<struct FamilyKind>;

/// The event that is always at time 0. An arc from it or to it is a bound on one event.
inline constexpr EventId time_zero{-1};

/// A flag is an event with this window. It is set at 1, so arcs can test it and set it, and it can cost.
inline constexpr Range flag_window{0, 1};

/// time(to) - time(from) >= length.
struct Arc {
  EventId from;
  EventId to;
  Time length = 0;

  auto operator<=>(const Arc&) const = default;
};

constexpr Arc at_least(EventId event, Time time) {
  return {time_zero, event, time};
}

constexpr Arc at_most(EventId event, Time time) {
  return {event, time_zero, -time};
}

/// An interval variable: time(end) - time(start) lies in `length`. One that uses no resource is just a time
/// lag, and its length may be negative.
struct Task {
  EventId start;
  EventId end;
  Range length;
  /// An optional task binds nothing, and uses nothing, unless this flag is set.
  std::optional<EventId> presence;

  bool operator==(const Task&) const = default;
};

/// Arcs that hold together.
using Option = std::vector<Arc>;
/// At least one of the options holds.
using Choice = std::vector<Option>;

/// What a disjunctive resource asks of a task that goes second, given the one that goes first.
struct Separation {
  enum class Kind {
    /// The two do not hinder each other.
    none,
    /// It starts at least `gap` after the first has ended.
    apart,
    /// It starts at least `gap` after the first has started, and ends at least `gap` after it has ended.
    staggered
  };

  Kind kind = Kind::apart;
  /// At least 0.
  Time gap = 0;
};

/// Of any two tasks of different jobs that use it, one goes first. With every pair apart it is a unary
/// resource, and the gaps are its sequence-dependent setup times.
struct Disjunctive {
  Separation usual;
  /// Replaces `usual` where it is set. The kind must not depend on which family goes first.
  std::function<Separation(FamilyId first, FamilyId second)> by_family;

  [[nodiscard]] Separation between(FamilyId first, FamilyId second) const {
    return by_family ? by_family(first, second) : usual;
  }
};

struct DisjunctiveUse {
  TaskId task;
  DisjunctiveId resource;
  FamilyId family;
  /// No gap between this use and another, in either order, is longer.
  Time longest_gap = 0;

  bool operator==(const DisjunctiveUse&) const = default;
};

/// At no time do more than `capacity` tasks hold it.
struct Cumulative {
  /// At least 1.
  int capacity = 1;
};

/// The task holds one unit from `lead` before its start until just before `release` after its end. If those
/// and its length are all 0, it holds nothing.
struct CumulativeUse {
  TaskId task;
  CumulativeId resource;
  Time release = 0;
  Time lead = 0;

  bool operator==(const CumulativeUse&) const = default;
};

/// What binds the events of a job or of a link.
struct Constraints {
  IndexedVector<TaskId, Task> tasks;
  std::vector<DisjunctiveUse> disjunctive_uses;
  std::vector<CumulativeUse> cumulative_uses;
  std::vector<ChoiceId> choices;

  bool operator==(const Constraints&) const = default;
};

/// weight * max(0, time(end) - time(start) - allowance). From `time_zero` it is tardiness, and to
/// `time_zero`, with a negative allowance, earliness. Between two events the allowance is at least 0.
struct Cost {
  EventId start = time_zero;
  EventId end;
  /// At least 1.
  Value weight = 1;
  Time allowance = 0;

  [[nodiscard]] Value of(Time start_time, Time end_time) const {
    return weight * std::max(0, end_time - start_time - allowance);
  }
  bool operator==(const Cost&) const = default;
};

/// A step of a path that may be empty, and that costs its two neighbours time if it is not, as a machine
/// that is stopped has to run down and start up. Their ranges of length take in both cases.
struct Pause {
  TaskId step;
  /// With a pause, the least length of the step before is this much higher. Without, its greatest is this
  /// much lower.
  Time before = 0;
  /// The same for the step after.
  Time after = 0;

  bool operator==(const Pause&) const = default;
};

/// An event of a job whose time follows from that of an event of its mode.
struct DerivedEvent {
  EventId event;
  EventId source;
  /// It is this much later than its source if the step that ends there is not empty.
  Time after_pause = 0;

  bool operator==(const DerivedEvent&) const = default;
};

/// One way to do a job: a path through all its events. Any further task starts and ends at one event.
struct Mode {
  IndexedVector<EventId, Range> windows;
  Constraints constraints;
  /// In the order of the path. None is its first or last step, and no two are neighbours.
  std::vector<Pause> pauses;
  /// The job's flag that is set in this mode, if it has several.
  std::optional<EventId> flag;
  /// The job's events that are neither the mode's own nor flags.
  std::vector<DerivedEvent> derived;

  bool operator==(const Mode&) const = default;
};

/// A task that a job may take from one event to a later one, and in which it can wait for as long as it
/// likes.
struct Step {
  EventId from;
  EventId to;
  Time length = 0;
  /// Of `from`, if the step is taken.
  Range window;
  std::optional<EventId> flag;
  /// What it holds, each with the longest gap or the release that must follow.
  std::vector<std::pair<DisjunctiveId, Time>> disjunctives;
  std::vector<std::pair<CumulativeId, Time>> cumulatives;

  bool operator==(const Step&) const = default;
};

/// The unit that is scheduled, and that can be left out: without it and its links, the rest is a relaxation.
struct Job {
  /// One for each event. There is at least one.
  IndexedVector<EventId, Range> windows;
  Constraints constraints;
  std::vector<Cost> costs;
  /// What `compose` made the job from, unless that was one mode with no pause. They add no constraint: the
  /// fields above say all, and these say it in a form that a heuristic can follow.
  std::vector<Mode> modes;
  /// The same for a job whose ways are too many to list, in order of `from`. Any chain of them from event 0
  /// to the last one's end is a way to do the job. Its other events are then as early as the mandatory tasks
  /// allow, taken in order, and then as the last option of each choice does if no other holds.
  std::vector<Step> steps;

  bool operator==(const Job&) const = default;
};

struct JobEvent {
  JobId job;
  EventId event;
};

/// Constraints on events of several jobs. It holds only where all of them are scheduled. Its tasks may use
/// cumulative resources, but no disjunctive ones.
struct Link {
  IndexedVector<EventId, JobEvent> events;
  Constraints constraints;
};

struct Parts {
  IndexedVector<JobId, Job> jobs;
  IndexedVector<LinkId, Link> links;
  /// Jobs that number their events alike can share a choice, which keeps a large model small.
  IndexedVector<ChoiceId, Choice> choices;
  IndexedVector<DisjunctiveId, Disjunctive> disjunctives;
  IndexedVector<CumulativeId, Cumulative> cumulatives;
  /// Whether it matters which of two events at one time comes first. Each unit of time then has
  /// 2^`tick_bits` ticks, and a resource changes hands no sooner than a tick after it is freed, so two jobs
  /// cannot exchange resources in one instant. Lengths and gaps are exact to the tick. Windows and costs look
  /// at whole units only. In a schedule, the times of a job's events are followed by their ticks.
  bool has_ticks = false;
};

}  // namespace meetpass::model
