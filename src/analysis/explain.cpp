#include "analysis/explain.hpp"

namespace meetpass::analysis {

Explanation explain(const domain::Instance& instance, const Prober& prober) {
  Diagnosis diagnosis = diagnose(instance, prober);
  Explanation explanation{diagnosis.status, std::move(diagnosis.conflict)};
  if (explanation.status == domain::Status::infeasible) {
    // Time that a stage leaves over goes to those after it.
    const std::vector<int>& trains = explanation.conflict.trains;
    explanation.widening = widen(instance, trains, prober.stage(0.7));
    explanation.extensions = find_extensions(instance, trains, prober.stage(0.5));
    explanation.reason = find_reason(instance.with_trains(trains), prober);
  }
  return explanation;
}

}  // namespace meetpass::analysis
