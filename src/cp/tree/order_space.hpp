// The Gecode space of the order search, and what its propagator and brancher share.
#pragma once

#include <gecode/int.hh>
#include <memory>
#include <vector>

#include "cp/tree/tree_search.hpp"

namespace meetpass::cp {

/// The steps from the root to a node, last first.
struct Trail {
  std::vector<Step> steps;
  std::shared_ptr<const Trail> before;
};

/// A node that has branched, and how far the engine has got with its branches.
struct Fork {
  std::vector<Branch> branches;
  std::shared_ptr<const Trail> trail;
  int entered = -1;
  /// The branches from here on were given away.
  int end = 0;
};

/// What the spaces of one engine share.
struct TreeContext {
  Lookahead& lookahead;
  TreeOptions options;
  /// The forks on the engine's stack, root first.
  std::vector<Fork*> forks;
  std::uint64_t nodes = 0;
  std::uint64_t failures = 0;
  /// A solution is on its way through the interval model.
  bool accepting = false;
  /// What cut the witness off. It is thrown once the engine has returned, which is not safe against
  /// exceptions.
  const char* fault = nullptr;
};

class OrderSpace : public Gecode::Space {
 public:
  OrderSpace(Node root, const Branch& subtree, TreeContext& shared);
  OrderSpace(OrderSpace& other);

  Gecode::Space* copy() override { return new OrderSpace(*this); }
  void constrain(const Gecode::Space& best) override;

  [[nodiscard]] Value cutoff() const { return std::min(cutoff_, context->options.cutoff()); }
  /// Narrows the node by a branch, and wakes the propagator.
  [[nodiscard]] bool enter(const Branch& branch);
  /// Fixes the events to the solution, and puts it to the whole interval model.
  [[nodiscard]] bool accept();
  /// Whether the witness is in this node and under the cutoff.
  [[nodiscard]] bool holds_witness() const;

  TreeContext* context;
  Node node;
  std::shared_ptr<const Trail> trail;
  /// What the propagator last found, with the branches or the times that go with it.
  Finding finding = Finding::open;
  std::vector<Branch> branches;
  std::vector<Time> solution;
  bool accepted = false;
  bool witness_inside = false;

  /// Each moving train's departures and arrivals in turn. Empty without a statement.
  Gecode::IntVarArray events;
  /// Its least value counts the branches entered.
  Gecode::IntVar depth;

 private:
  void post_resources();

  Value cutoff_ = no_cutoff;
};

/// Calls `visit(index in events, point)` for each event.
template <class Visit>
void for_each_event(const Problem& problem, Visit visit) {
  int index = 0;
  for (const std::vector<Stay>& calls : problem.calls) {
    for (std::size_t leg = 0; leg + 1 < calls.size(); ++leg) {
      visit(index++, calls[leg].departure);
      visit(index++, calls[leg + 1].arrival);
    }
  }
}

/// Bounds the cost from the orders chosen so far, and prunes orders and times.
void post_order_propagator(OrderSpace& home);
/// Branches on a rule that the relaxed timetable breaks. It never branches on times.
void post_order_brancher(OrderSpace& home);

}  // namespace meetpass::cp
