#include "engine/problem/formulate.hpp"

#include <numeric>
#include <utility>

#include "engine/problem/formulation.hpp"
#include "model/horizon.hpp"

namespace meetpass::engine {
namespace {

/// Of arcs between the same two nodes, only the longest is kept.
Adjacency adjacency(int nodes, const std::vector<Arc>& arcs, NodeId Arc::*own, NodeId Arc::*far) {
  Adjacency result{std::vector<int>(nodes + 2), std::vector<Neighbour>(arcs.size())};
  for (const Arc& arc : arcs) {
    ++result.first[(arc.*own).value() + 2];
  }
  std::partial_sum(result.first.begin(), result.first.end(), result.first.begin());
  for (const Arc& arc : arcs) {
    result.neighbours[result.first[(arc.*own).value() + 1]++] = {arc.*far, arc.length};
  }
  IndexedVector<NodeId, int> places(nodes, -1);
  int kept = 0;
  for (int node = 0; node < nodes; ++node) {
    for (int k = std::exchange(result.first[node], kept); k < result.first[node + 1]; ++k) {
      const Neighbour next = result.neighbours[k];
      if (int& place = places[next.node]; place >= result.first[node]) {
        result.neighbours[place].length = std::max(result.neighbours[place].length, next.length);
      } else {
        result.neighbours[place = kept++] = next;
      }
    }
  }
  result.first[nodes] = kept;
  return result;
}

void index_settled_arcs(Formulation& formulation) {
  Problem& problem = formulation.problem;
  problem.successors = adjacency(problem.nodes(), formulation.settled, &Arc::from, &Arc::to);
  problem.predecessors = adjacency(problem.nodes(), formulation.settled, &Arc::to, &Arc::from);
  problem.sweep.reserve(problem.nodes());
  for (const NodeId node : problem.free_nodes()) {
    problem.sweep.push_back(node);
  }
  std::stable_sort(problem.sweep.begin(), problem.sweep.end(),
                   [&](NodeId a, NodeId b) { return problem.reference[a] < problem.reference[b]; });
}

}  // namespace

std::optional<Problem> formulate(const model::Model& model, const Scope& scope, const Deadline& deadline) {
  assert(scope.reference == nullptr || scope.freedom.size() == scope.jobs.size());
  Formulation formulation{model, scope,
                          scope.reference != nullptr ? time_ceiling : model::horizon(model, scope.jobs)};
  formulation.add_node(0, 0);
  add_participants(formulation);
  for (const auto* owners : {&formulation.jobs, &formulation.links}) {
    for (const Participant& owner : *owners) {
      if (deadline.passed() || formulation.is_too_large()) {
        return std::nullopt;
      }
      if (!owner.moves) {
        break;
      }
      add_tasks_and_choices(formulation, owner);
    }
  }
  if (!add_pairs(formulation, deadline)) {
    return std::nullopt;
  }
  add_cumulatives(formulation);
  add_costs(formulation);
  index_settled_arcs(formulation);
  return std::move(formulation.problem);
}

NodeTimes node_times(const Problem& problem, const model::Schedule& schedule) {
  NodeTimes times(problem.nodes());
  for (const Member& member : problem.members) {
    for (const EventId event : member.points.ids()) {
      times[member.points[event].node] = schedule[member.job][event] - member.points[event].offset;
    }
  }
  for (const Maximum& maximum : problem.maxima) {
    times[maximum.node] = std::max(maximum.one.at(times), maximum.other.at(times));
  }
  return times;
}

model::Times times_of(const Member& member, const NodeTimes& solution) {
  model::Times times;
  times.reserve(member.points.size());
  for (const Point& point : member.points) {
    times.add(point.at(solution));
  }
  return times;
}

model::Schedule schedule_of(const model::Model& model, const Problem& problem, const NodeTimes& solution) {
  model::Schedule schedule(model.jobs().size());
  for (const Member& member : problem.members) {
    schedule[member.job] = times_of(member, solution);
  }
  return schedule;
}

}  // namespace meetpass::engine
