// Examines nodes for feasibility alone: no cost, no flow, and only the windows of the events.
#pragma once

#include "cp/bounds/examiner.hpp"
#include "cp/orders/conflicts.hpp"

namespace meetpass::cp {

class FitExaminer final : public Examiner {
 public:
  explicit FitExaminer(const Problem& problem);

  Finding examine(Node& node, Value cutoff) override;
  [[nodiscard]] std::vector<Time> times() const override { return *times_; }
  [[nodiscard]] std::vector<Branch> branches(const Node& node) override;

 private:
  const Problem& problem_;
  Conflicts conflicts_;
  const std::vector<Time>* times_ = nullptr;
};

}  // namespace meetpass::cp
