// A problem as a model, and solutions to and from the model's schedules.
#pragma once

#include "displib/pools.hpp"
#include "model/model.hpp"

namespace meetpass::displib {

class Translation {
 public:
  /// The problem must outlive it.
  explicit Translation(const Problem& problem);

  /// The schedule must be valid. The solution states no value.
  [[nodiscard]] Solution solution_of(const model::Schedule& schedule) const;
  /// The solution must be valid. Gives nothing if it is too late for the model's times.
  [[nodiscard]] std::optional<model::Schedule> schedule_of(const Solution& solution) const;

  [[nodiscard]] const model::Model& model() const { return model_; }

 private:
  model::Parts translate();
  [[nodiscard]] std::optional<model::Times> times_of(int train, const Solution& solution,
                                                     const std::vector<int>& places) const;

  const Problem& problem_;
  std::vector<Pool> pools_;
  /// Of a bundle of interchangeable resources, they have only the first step.
  std::vector<RouteGraph> graphs_;
  model::Model model_;
};

}  // namespace meetpass::displib
