#include "cp/tree/order_space.hpp"

#include "cp/model/interval_model.hpp"

namespace meetpass::cp {
namespace {

bool keeps(const Problem& problem, const Step& step, const Time* times) {
  if (step.kind == Step::Kind::duty) {
    return problem.holds(problem.prayer_options[step.low].arcs, times);
  }
  if (step.kind == Step::Kind::ladder) {
    const Ladder& ladder = problem.ladders[step.subject];
    // Where both sides of a rung hold, the witness counts as lying at the last position that it fits.
    int position = 0;
    while (position < ladder.rungs &&
           problem.holds(problem.rungs[ladder.first_rung + position].before, times)) {
      ++position;
    }
    return step.low <= position && position <= step.high;
  }
  return step.kind == Step::Kind::drop_option || step.arc.excess(times) <= 0;
}

}  // namespace

OrderSpace::OrderSpace(Node root, const Branch& subtree, TreeContext& shared)
    : context(&shared),
      node(std::move(root)),
      witness_inside(shared.options.witness != nullptr),
      depth(*this, 0, Gecode::Int::Limits::max) {
  if (context->options.statement) {
    Gecode::IntVarArgs variables;
    const Network& network = node.orders.network();
    for_each_event(node.orders.problem(), [&](int /*index*/, Point point) {
      variables << Gecode::IntVar(*this, network.earliest(point.node) + point.offset,
                                  network.latest(point.node) + point.offset);
    });
    events = Gecode::IntVarArray(*this, variables);
    if (context->options.eager_resources) {
      post_resources();
    }
  }
  if (failed() || !enter(subtree)) {
    fail();
    return;
  }
  post_order_propagator(*this);
  post_order_brancher(*this);
}

OrderSpace::OrderSpace(OrderSpace& other)
    : Space(other),
      context(other.context),
      node(other.node),
      trail(other.trail),
      finding(other.finding),
      solution(other.solution),
      accepted(other.accepted),
      witness_inside(other.witness_inside),
      cutoff_(other.cutoff_) {
  events.update(*this, other.events);
  depth.update(*this, other.depth);
}

void OrderSpace::constrain(const Gecode::Space& best) {
  cutoff_ = std::min(cutoff_, static_cast<const OrderSpace&>(best).node.bound);
}

bool OrderSpace::holds_witness() const {
  return witness_inside && context->options.witness_cost < cutoff();
}

bool OrderSpace::enter(const Branch& branch) {
  node.bound = std::max(node.bound, branch.bound);
  for (const Step& step : branch.steps) {
    witness_inside = witness_inside && keeps(node.orders.problem(), step, context->options.witness->data());
  }
  const bool alive =
      node.bound < cutoff() && std::all_of(branch.steps.begin(), branch.steps.end(),
                                           [&](const Step& step) { return node.orders.apply(step); });
  if (!alive) {
    if (holds_witness()) {
      context->fault = "a branch cut off the known timetable";
    }
    return false;
  }
  trail = std::make_shared<const Trail>(Trail{branch.steps, std::move(trail)});
  Gecode::Int::IntView counter(depth);
  return !Gecode::me_failed(counter.gr(*this, counter.min()));
}

void OrderSpace::post_resources() {
  const Statement& statement = *context->options.statement;
  post_interval_model(*this, *statement.instance, *statement.headways, node.orders.problem().trains, events,
                      {});
}

bool OrderSpace::accept() {
  accepted = true;
  if (!context->options.statement) {
    return true;
  }
  bool fits = true;
  for_each_event(node.orders.problem(), [&](int index, Point point) {
    fits =
        fits && !Gecode::me_failed(Gecode::Int::IntView(events[index]).eq(*this, point.at(solution.data())));
  });
  if (fits && !context->options.eager_resources) {
    post_resources();
  }
  return fits && !failed();
}

}  // namespace meetpass::cp
