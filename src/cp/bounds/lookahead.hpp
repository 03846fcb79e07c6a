// Bounds one node of the search, prunes it, and says how to branch.
#pragma once

#include <memory>
#include <vector>

#include "cp/bounds/examiner.hpp"
#include "cp/orders/conflicts.hpp"
#include "cp/techniques.hpp"

namespace meetpass::cp {

/// Working space for one thread.
class Lookahead final : public Examiner {
 public:
  Lookahead(const Problem& problem, const Techniques& techniques);

  Finding examine(Node& node, Value cutoff) override;

  /// After `solved`.
  [[nodiscard]] std::vector<Time> times() const override { return {times_, times_ + problem_.nodes()}; }
  /// After `open`: branches that cover the node between them, the most promising first.
  [[nodiscard]] std::vector<Branch> branches(const Node& node) override;

 private:
  bool weigh(Conflict& conflict, Value enough);
  bool add_up(Value enough);
  void probe_open_ladders(const Orders& orders, Value enough);
  void narrow(const Conflict& conflict, Value enough);
  [[nodiscard]] double burden(const Conflict& conflict);

  const Problem& problem_;
  Techniques techniques_;
  std::unique_ptr<Relaxation> relaxation_;
  Conflicts conflicts_;
  const Time* times_ = nullptr;
  Value relaxed_ = 0;
  Value enough_ = 0;
  Value reserved_ = 0;
  std::vector<Step> deductions_;
  std::vector<Conflict*> ranked_;
};

}  // namespace meetpass::cp
