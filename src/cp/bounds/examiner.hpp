// What the propagator and the brancher ask of a node.
#pragma once

#include <memory>
#include <vector>

#include "cp/bounds/relaxation.hpp"
#include "cp/orders/orders.hpp"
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
class Examiner {
 public:
  virtual ~Examiner() = default;

  /// Prunes the node and raises its bound.
  virtual Finding examine(Node& node, Value cutoff) = 0;
  /// After `solved`.
  [[nodiscard]] virtual std::vector<Time> times() const = 0;
  /// After `open`: branches that cover the node between them, the most promising first.
  [[nodiscard]] virtual std::vector<Branch> branches(const Node& node) = 0;
};

/// The one for the problem's goal.
std::unique_ptr<Examiner> make_examiner(const Problem& problem, const Techniques& techniques);

}  // namespace meetpass::cp
