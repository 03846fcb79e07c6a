#include "cp/tree/order_space.hpp"

namespace meetpass::cp {
namespace {

using Gecode::Int::IntView;

/// Its state is the space's node. It watches the depth, and the events too where other propagators can move
/// them.
class OrderPropagator : public Gecode::NaryPropagator<IntView, Gecode::Int::PC_INT_BND> {
 public:
  OrderPropagator(Gecode::Space& home, Gecode::ViewArray<IntView>& watched) : NaryPropagator(home, watched) {}
  OrderPropagator(Gecode::Space& home, OrderPropagator& other) : NaryPropagator(home, other) {}

  Gecode::Propagator* copy(Gecode::Space& home) override { return new (home) OrderPropagator(home, *this); }

  [[nodiscard]] Gecode::PropCost cost(const Gecode::Space& /*home*/,
                                      const Gecode::ModEventDelta& /*delta*/) const override {
    return Gecode::PropCost::crazy(Gecode::PropCost::HI, 4);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*delta*/) override {
    auto& space = static_cast<OrderSpace&>(home);
    if (space.accepted) {
      return home.ES_SUBSUMED(*this);
    }
    Lookahead& lookahead = space.context->lookahead;
    ++space.context->nodes;
    space.finding = read_events(space) ? lookahead.examine(space.node, space.cutoff()) : Finding::failed;
    if (space.holds_witness() && (space.finding == Finding::failed || !admits_witness(space))) {
      space.context->fault = "propagation cut off the known timetable";
      return Gecode::ES_FAILED;
    }
    if (space.finding == Finding::failed || !write_events(space)) {
      ++space.context->failures;
      return Gecode::ES_FAILED;
    }
    if (space.finding == Finding::solved) {
      space.solution = lookahead.times();
    } else {
      space.branches = lookahead.branches(space.node);
    }
    return Gecode::ES_FIX;
  }

 private:
  static bool admits_witness(const OrderSpace& space) {
    const Network& network = space.node.orders.network();
    const std::vector<Time>& witness = *space.context->options.witness;
    for (int node = 0; node < std::ssize(witness); ++node) {
      if (witness[node] < network.earliest(node) || witness[node] > network.latest(node)) {
        return false;
      }
    }
    return space.node.bound <= space.context->options.witness_cost;
  }

  static bool read_events(OrderSpace& space) {
    bool alive = true;
    if (space.context->options.eager_resources && space.events.size() > 0) {
      Orders& orders = space.node.orders;
      for_each_event(orders.problem(), [&](int index, Point point) {
        alive = alive && orders.apply({.arc = precede(Point(), point, space.events[index].min())}) &&
                orders.apply({.arc = precede(point, Point(), -space.events[index].max())});
      });
    }
    return alive;
  }

  static bool write_events(OrderSpace& space) {
    bool alive = true;
    if (space.events.size() > 0) {
      const Network& network = space.node.orders.network();
      for_each_event(space.node.orders.problem(), [&](int index, Point point) {
        IntView event(space.events[index]);
        alive = alive && !Gecode::me_failed(event.gq(space, network.earliest(point.node) + point.offset)) &&
                !Gecode::me_failed(event.lq(space, network.latest(point.node) + point.offset));
      });
    }
    return alive;
  }
};

}  // namespace

void post_order_propagator(OrderSpace& home) {
  Gecode::IntVarArgs watched{home.depth};
  if (home.context->options.eager_resources) {
    watched << Gecode::IntVarArgs(home.events);
  }
  Gecode::ViewArray<IntView> views(home, watched);
  (void)new (home) OrderPropagator(home, views);
}

}  // namespace meetpass::cp
