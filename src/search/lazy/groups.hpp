// Groups of jobs that are solved apart, and merged only when their schedules clash.
#pragma once

#include <mutex>
#include <optional>

#include "engine/lagrangian/shares.hpp"
#include "engine/lazy/scope.hpp"
#include "search/shared_state.hpp"

namespace meetpass::search {

/// This is independence detection (Standley, "Finding optimal solutions to cooperative pathfinding problems",
/// AAAI 2010). Leaving jobs out breaks no constraint, so the groups' least costs add up to a bound. When no
/// two clash, their schedules together attain it. Jobs that are linked start in one group.
class Groups {
 public:
  /// A group that a thread is to solve.
  struct Task {
    int id = 0;
    /// Its subtotals are the groups that were merged into it, and its guide is their schedules.
    engine::lazy::Scope scope;
    /// It costs at least this.
    Value least = 0;
    /// How often it has been put off.
    int attempts = 0;
  };

  Groups(SharedState& shared, const engine::lazy::Claims& claims);

  /// A group that has not been tried, or else one made by the smallest merge, or else one that was put off.
  /// Nothing if other threads have all that there is to do.
  std::optional<Task> take();
  /// Only a schedule of the group that costs less than this can be part of a better one than the incumbent.
  [[nodiscard]] Value cutoff(int id);
  /// The group has no schedule that costs less than `least`.
  void raise(int id, Value least);
  /// These times cost the group's least.
  void finish(int id, const std::vector<engine::lazy::Move>& solution);
  /// The group is too hard for now.
  void put_off(int id);
  [[nodiscard]] Value bound() const { return bound_; }
  /// The groups as they are now, each with its own bound.
  [[nodiscard]] std::vector<engine::lagrangian::KnownGroup> known();
  /// A valid schedule of as many jobs as fit together, at the times that they have in their groups.
  [[nodiscard]] model::Schedule compatible_part();

 private:
  enum class State { waiting, taken, put_off, solved, merged };

  struct Group {
    std::vector<JobId> jobs;
    std::vector<engine::lazy::Subtotal> subtotals;
    Value least = 0;
    State state = State::waiting;
    int attempts = 0;
  };

  void find_clashes(engine::lazy::ResourceId resource);
  void merge(int id, int other);
  [[nodiscard]] std::optional<std::pair<int, int>> smallest_merge() const;
  Task task_of(int id);

  SharedState& shared_;
  std::mutex mutex_;
  std::vector<Group> groups_;
  IndexedVector<JobId, int> group_of_;
  /// The last solution of each group.
  engine::lazy::Bookings bookings_;
  /// By resource: pairs of jobs that are in a clash.
  IndexedVector<engine::lazy::ResourceId, std::vector<std::pair<JobId, JobId>>> clashes_;
  int next_ = 0;
  int unsolved_ = 0;
  std::atomic<Value> bound_ = 0;
};

}  // namespace meetpass::search
