// The cheapest way through a job's graph of steps, round the other jobs.
#pragma once

#include "base/random.hpp"
#include "engine/lazy/bookings.hpp"

namespace meetpass::engine::lazy {

/// A step that a job takes, and when it starts it.
struct Taken {
  const model::Step* step;
  Tick start;
};

/// The job's times if it takes these steps.
Ticks ticks_along(const Claims& claims, JobId job, std::span<const Taken> way);

/// Plans some jobs anew, one after another, without changing the schedule that they are in. It is a
/// best-first search over the periods in which each step is free (Phillips and Likhachev, "SIPP: safe
/// interval path planning for dynamic environments", ICRA 2011).
class StepRouter {
 public:
  /// Every job must have steps.
  explicit StepRouter(const Claims& claims);

  /// Until a job has been planned, it keeps what it holds outside the period, and is no obstacle within it.
  void begin(const Bookings& schedule, std::span<const JobId> jobs, Tick from, Tick until);
  /// Gives what the job's way costs at the events of its steps, or nothing if that would be above `most`.
  std::optional<Value> plan(JobId job, Value most, Random& random);
  /// Of the jobs that have been planned.
  [[nodiscard]] std::vector<Move> moves() const;

  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  enum class State : char { kept, pending, planned };

  /// What is known of an event of the steps, whatever the other jobs do.
  struct Node {
    int first_step = 0;
    int end_step = 0;
    /// The least time from here to the last event.
    Tick tail = far_future;
    std::vector<model::Cost> costs;
  };
  struct Period {
    Tick from;
    Tick until;

    auto operator<=>(const Period&) const = default;
  };
  /// The job can reach an event at `ready`, and may stay in the step that led there until `latest`.
  struct Label {
    EventId event;
    Tick ready;
    Tick latest;
    Value cost;
    Taken taken;
    int parent;
    /// The label that was made for the same event before it.
    int sibling;
  };

  [[nodiscard]] Value cost_at(const Node& node, Tick tick) const;
  void list_held(ResourceId resource, Period range, std::vector<Period>& held);
  void list_full(ResourceId resource, Period range, Tick release);
  std::span<const Period> free_periods(const model::Step& step, int index, Period range);
  void extend(int parent, Value most, Random& random);
  void offer(const Label& label, Value most, Random& random);
  void keep(int last);

  const Claims& claims_;
  IndexedVector<JobId, IndexedVector<EventId, Node>> nodes_;
  const Bookings* schedule_ = nullptr;
  Period ignored_{};
  std::vector<JobId> jobs_;
  IndexedVector<JobId, State> states_;
  /// What the planned jobs hold.
  IndexedVector<ResourceId, std::vector<Period>> planned_;
  std::vector<ResourceId> planned_on_;
  std::vector<std::pair<JobId, std::size_t>> way_ends_;
  std::vector<Taken> ways_;

  JobId job_;
  /// No way that is cheap enough ends later.
  Tick last_end_ = 0;
  std::vector<Label> labels_;
  IndexedVector<EventId, int> last_label_;
  struct Open {
    Value cost;
    Tick end;
    int order;
    int label;

    auto operator<=>(const Open&) const = default;
  };
  std::vector<Open> open_;
  /// By step: its part of `periods_`, or -1.
  std::vector<std::pair<int, int>> free_;
  std::vector<Period> periods_;
  std::vector<Period> barred_;
  std::vector<Period> held_;
  std::vector<Tick> ends_;
  std::uint64_t work_ = 0;
};

}  // namespace meetpass::engine::lazy
