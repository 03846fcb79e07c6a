// One train of a problem as a job of the model.
#pragma once

#include <map>
#include <tuple>

#include "displib/route_graph.hpp"
#include "model/model.hpp"

namespace meetpass::displib {

/// Its first events are the graph's nodes. Then comes a flag for each branch but the first, and then the
/// events that its costs need.
class TrainJob {
 public:
  /// It states the routes, with their times. It adds choices to `parts`.
  TrainJob(const std::vector<Operation>& train, const RouteGraph& graph, model::Parts& parts);

  /// The task from one node to another, on the routes that have the branch.
  model::TaskId task(int from, int to, int branch, std::int64_t length = 0);
  void add_cost(const Component& component);

  model::Job job;

 private:
  void add_nodes();
  void add_step(int index);
  void add_fork(int node, const std::vector<int>& steps, bool is_exclusive);
  /// One of the options holds on the routes that have the branch.
  void require(int branch, model::Choice options);

  const std::vector<Operation>& train_;
  const RouteGraph& graph_;
  model::Parts& parts_;
  std::map<std::tuple<int, int, int>, model::TaskId> tasks_;
  /// By operation.
  std::vector<std::vector<int>> steps_;
};

/// Nothing for the branch that is on every route.
std::optional<model::EventId> flag_of(const RouteGraph& graph, int branch);

}  // namespace meetpass::displib
