// What construction and local search need to know of a model's shape, worked out once for all threads.
#pragma once

#include <optional>
#include <vector>

#include "engine/local/itinerary.hpp"
#include "engine/local/linked.hpp"
#include "engine/local/placement.hpp"
#include "model/modes.hpp"

namespace meetpass::engine {

/// An option whose arcs touch one step only.
struct StepOption {
  int step = 0;
  Placement placement;
};

class Layout {
 public:
  explicit Layout(const model::Model& model);

  [[nodiscard]] const model::Model& model() const { return model_; }
  /// One for each mode.
  [[nodiscard]] const std::vector<Itinerary>& itineraries(JobId job) const { return itineraries_[job]; }
  /// The one that these times follow.
  [[nodiscard]] const Itinerary& itinerary(JobId job, const model::Times& times) const {
    return itineraries_[job][model::mode_of(model_.job(job), times)];
  }
  /// The jobs that move in step with this one, itself among them.
  [[nodiscard]] const std::vector<Copy>& series(JobId job) const { return series_.all[series_.of[job]]; }
  /// The job that stands for this one's series.
  [[nodiscard]] JobId first_of_series(JobId job) const { return series(job).front().job; }
  /// Orders the jobs for a first schedule. A series needs room at many times at once, which it finds only
  /// while there is plenty, so those come first.
  [[nodiscard]] std::pair<bool, Time> rank(JobId job) const {
    return {series(job).size() == 1, model_.job(job).windows.front().min};
  }
  /// The job's windows, narrowed by those of the jobs that it has links to.
  [[nodiscard]] const IndexedVector<EventId, Range>& windows(JobId job) const {
    return model_.links_of(job).empty() ? model_.job(job).windows : linked_windows_[job];
  }
  /// The mean of the operations' least lengths, and at least 1: the scale of one job's wait for another.
  [[nodiscard]] Time typical_length() const { return typical_length_; }
  /// The job's least length and a few typical waits: about as much as it should need, or be late by.
  [[nodiscard]] std::int64_t length_with_waits(JobId job) const {
    const model::Path& path = model_.path(job);
    return path.head(path.last()) + 8 * std::int64_t{typical_length_};
  }
  /// How many operations apart each resource is from this one, up to `most`, and more than that for the rest.
  [[nodiscard]] IndexedVector<model::DisjunctiveId, int> distances(model::DisjunctiveId from, int most) const;

  /// Whether the router can place the job: each itinerary is a path and nothing more, each of its options
  /// touches one step, and its links are tasks from one job to another. The exact searches place any other.
  [[nodiscard]] bool is_routable(JobId job) const { return routable_[job] != 0; }
  [[nodiscard]] bool all_routable() const;
  /// For a choice of a routable job, in the order of the path. An option on one event counts for the step
  /// that ends there, or else for the first.
  [[nodiscard]] const std::vector<StepOption>& options(model::ChoiceId choice) const {
    return *options_[choice];
  }

 private:
  void add_itinerary(JobId id, Itinerary itinerary);
  [[nodiscard]] bool suits_router(JobId id) const;

  const model::Model& model_;
  IndexedVector<JobId, std::vector<Itinerary>> itineraries_;
  Series series_;
  IndexedVector<JobId, IndexedVector<EventId, Range>> linked_windows_;
  /// The resources that some job takes just before or after each.
  IndexedVector<model::DisjunctiveId, std::vector<model::DisjunctiveId>> adjacent_;
  IndexedVector<model::ChoiceId, std::optional<std::vector<StepOption>>> options_;
  IndexedVector<JobId, char> routable_;
  Time typical_length_ = 1;
};

}  // namespace meetpass::engine
