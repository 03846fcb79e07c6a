// Bounds one node of the search, prunes it, and says how to branch.
#pragma once

#include <memory>
#include <vector>

#include "cp/bounds/relaxation.hpp"
#include "cp/orders/conflicts.hpp"
#include "cp/techniques.hpp"

namespace meetpass::cp {

/// All that a node owns.
struct Node {
  explicit Node(const Problem& problem) : orders(problem) {}

  Orders orders;
  Flow flow;
  /// No timetable of this node that is under the cutoff costs less.
  Value bound = 0;
};

struct Branch {
  std::vector<Step> steps;
  Value bound = 0;
};

enum class Finding {
  /// No timetable under the cutoff.
  failed,
  /// The relaxed timetable is valid, and so the best of the node.
  solved,
  open
};

/// Working space for one thread.
class Lookahead {
 public:
  Lookahead(const Problem& problem, const Techniques& techniques);

  /// Prunes the node and raises its bound.
  Finding examine(Node& node, Value cutoff);

  /// After `solved`.
  [[nodiscard]] std::vector<Time> times() const { return {times_, times_ + problem_.nodes()}; }
  /// After `open`: branches that cover the node between them, the most promising first.
  [[nodiscard]] std::vector<Branch> branches(const Node& node);

 private:
  void keep_earliest(std::size_t count);
  void weigh();
  void raise_by_suffixes(Node& node, Value cutoff);
  bool deduce();
  [[nodiscard]] double burden(const Conflict& conflict);

  const Problem& problem_;
  Techniques techniques_;
  std::unique_ptr<Relaxation> relaxation_;
  Conflicts conflicts_;
  const Time* times_ = nullptr;
  Value relaxed_ = 0;
  /// The cutoff less the relaxed cost. A remedy with this gain is dead.
  Value gap_ = 0;
  std::vector<Value> split_bounds_;
  std::vector<Step> deductions_;
};

}  // namespace meetpass::cp
