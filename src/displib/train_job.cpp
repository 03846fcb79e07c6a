#include "displib/train_job.hpp"

#include <algorithm>

namespace meetpass::displib {
namespace {

using model::at_least;
using model::at_most;
using model::clipped;
using model::EventId;

/// With more ways on from a node than this, saying of each pair that it is not taken costs more than it
/// saves. A schedule that takes two is only the dearer for it.
constexpr std::size_t most_exclusive = 6;

}  // namespace

std::optional<EventId> flag_of(const RouteGraph& graph, int branch) {
  return branch == 0 ? std::nullopt
                     : std::optional(EventId(static_cast<int>(graph.nodes.size()) + branch - 1));
}

TrainJob::TrainJob(const std::vector<Operation>& train, const RouteGraph& graph, model::Parts& parts)
    : train_(train), graph_(graph), parts_(parts), steps_(train.size()) {
  add_nodes();
  for (int branch = 1; branch < graph.branches(); ++branch) {
    job.windows.add(model::flag_window);
  }
  for (int index = 0; index < std::ssize(graph.nodes); ++index) {
    const RouteGraph::Node& node = graph.nodes[index];
    // This holds whichever way is taken. For a node that is not on the route, it binds nothing that is.
    if (index > 0) {
      task(node.dominator, index, 0, node.head - graph.nodes[node.dominator].head);
    }
    for (const int step : node.out) {
      add_step(step);
    }
    add_fork(index, node.out, true);
    add_fork(index, node.in, false);
  }
}

/// A node's window opens when the train can first be there and go on.
void TrainJob::add_nodes() {
  for (const RouteGraph::Node& node : graph_.nodes) {
    std::int64_t reached = node.in.empty() ? 0 : max_time;
    for (const int index : node.in) {
      const Step& step = graph_.steps[index];
      reached = std::min(reached, std::max<std::int64_t>(job.windows[EventId(step.from)].min,
                                                         train_[step.operation].start_lb) +
                                      step.length);
    }
    std::int64_t allowed = node.out.empty() ? 0 : max_time;
    for (const int index : node.out) {
      allowed = std::min(allowed, train_[graph_.steps[index].operation].start_lb);
    }
    job.windows.add({clipped(std::max(reached, allowed)), model::time_ceiling});
  }
}

model::TaskId TrainJob::task(int from, int to, int branch, std::int64_t length) {
  const auto [entry, is_new] = tasks_.try_emplace({from, to, branch});
  if (is_new) {
    entry->second = job.constraints.tasks.add({EventId(from), EventId(to), {}, flag_of(graph_, branch)});
  }
  model::Time& least = job.constraints.tasks[entry->second].length.min;
  least = std::max(least, clipped(length));
  return entry->second;
}

void TrainJob::require(int branch, model::Choice options) {
  if (const std::optional<EventId> flag = flag_of(graph_, branch)) {
    options.insert(options.begin(), {at_most(*flag, 0)});
  }
  job.constraints.choices.push_back(parts_.choices.add(std::move(options)));
}

void TrainJob::add_step(int index) {
  const Step& step = graph_.steps[index];
  const Operation& operation = train_[step.operation];
  const int branch = graph_.branch_of_step(index);
  const EventId start(step.from);
  steps_[step.operation].push_back(index);
  task(step.from, step.to, branch, step.length);
  if (operation.start_lb > job.windows[start].min) {
    require(branch, {{at_least(start, clipped(operation.start_lb))}});
  }
  if (operation.start_ub && branch == 0) {
    job.windows[start].max = clipped(*operation.start_ub);
  } else if (operation.start_ub) {
    require(branch, {{at_most(start, clipped(*operation.start_ub))}});
  }
  // This follows from the steps. It shows a search what a way costs before the rest of it is chosen.
  if (const RouteGraph::Node& fork = graph_.nodes[step.from]; fork.out.size() > 1) {
    task(step.from, fork.post_dominator, branch,
         step.length + graph_.nodes[step.to].tail - graph_.nodes[fork.post_dominator].tail);
  }
}

/// A node is on the route just if one of these steps is.
void TrainJob::add_fork(int node, const std::vector<int>& steps, bool is_exclusive) {
  if (steps.size() < 2) {
    return;
  }
  model::Choice any;
  for (const int step : steps) {
    const int branch = graph_.branch_of_step(step);
    if (const std::optional<EventId> flag = flag_of(graph_, graph_.branch_of_node(node))) {
      require(branch, {{at_least(*flag, 1)}});
    }
    for (std::size_t k = 0; k < any.size() && is_exclusive && steps.size() <= most_exclusive; ++k) {
      require(branch, {{at_most(any[k].front().to, 0)}});
    }
    any.push_back({at_least(flag_of(graph_, branch).value(), 1)});
  }
  require(graph_.branch_of_node(node), std::move(any));
}

void TrainJob::add_cost(const Component& component) {
  const std::vector<int>& steps = steps_[component.operation];
  if (steps.empty()) {
    // It is on a like track, and the one that stands for all has the same cost.
    return;
  }
  const model::Time threshold = clipped(component.threshold);
  // The exit takes no time, so it may be priced at its end, which every route has.
  std::optional<EventId> sure;
  if (train_[component.operation].successors.empty()) {
    sure = EventId(graph_.steps[steps.front()].to);
  } else if (graph_.branch_of_step(steps.front()) == 0) {
    sure = EventId(graph_.steps[steps.front()].from);
  }
  if (component.coeff > 0) {
    const EventId priced = sure ? *sure : job.windows.add({0, model::time_ceiling});
    job.costs.push_back({model::time_zero, priced, component.coeff, threshold});
    for (std::size_t k = 0; k < steps.size() && !sure; ++k) {
      require(graph_.branch_of_step(steps[k]), {{{EventId(graph_.steps[steps[k]].from), priced, 0}}});
    }
  }
  if (component.increment > 0) {
    const EventId paid = job.windows.add(model::flag_window);
    job.costs.push_back({model::time_zero, paid, component.increment, 0});
    for (std::size_t k = 0; k < (sure ? 1 : steps.size()); ++k) {
      const EventId start = sure.value_or(EventId(graph_.steps[steps[k]].from));
      require(sure ? 0 : graph_.branch_of_step(steps[k]),
              {{at_most(start, threshold - 1)}, {at_least(paid, 1)}});
    }
  }
}

}  // namespace meetpass::displib
