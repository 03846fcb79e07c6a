#include "displib/translation.hpp"

#include <algorithm>

#include "displib/holds.hpp"
#include "displib/train_job.hpp"

namespace meetpass::displib {
namespace {

using model::EventId;
using model::JobId;

/// An event's time and then its tick, which is the order of a solution's list.
using Moment = std::pair<std::int64_t, std::int64_t>;

Moment moment_of(const model::Times& times, int node) {
  return {times[EventId(node)], times[EventId(times.size() / 2 + node)]};
}

model::Time gap_of(std::int64_t release) {
  return release == never_released ? model::unbounded : model::clipped(release);
}

/// A use's family is its release time, since that is all that the next train must know of it.
void add_unary_resources(const std::vector<std::vector<Hold>>& holds, std::vector<TrainJob>& jobs,
                         const std::vector<std::optional<model::CumulativeId>>& pooled, model::Parts& parts) {
  std::vector<model::Range> gaps(pooled.size(), {model::unbounded, 0});
  for (const std::vector<Hold>& own : holds) {
    for (const Hold& hold : own) {
      model::Range& range = gaps[hold.resource];
      range = {std::min(range.min, gap_of(hold.release)), std::max(range.max, gap_of(hold.release))};
    }
  }
  for (const model::Range& range : gaps) {
    model::Disjunctive resource{{model::Separation::Kind::apart, range.max}};
    if (range.min < range.max) {
      resource.by_family = [](model::FamilyId first, model::FamilyId /*second*/) {
        return model::Separation{model::Separation::Kind::apart, first.value()};
      };
    }
    parts.disjunctives.add(std::move(resource));
  }
  for (std::size_t train = 0; train < jobs.size(); ++train) {
    for (const Hold& hold : holds[train]) {
      if (!pooled[hold.resource]) {
        const model::TaskId task = jobs[train].task(hold.from, hold.to, hold.branch);
        jobs[train].job.constraints.disjunctive_uses.push_back({task, model::DisjunctiveId(hold.resource),
                                                                model::FamilyId(gap_of(hold.release)),
                                                                gaps[hold.resource].max});
      }
    }
  }
}

/// Where the resources are not interchangeable, this says nothing new. But it lets a search see that a
/// station is full before it has chosen any track.
void add_pool(const Pool& pool, const std::vector<RouteGraph>& graphs, std::vector<TrainJob>& jobs,
              model::Parts& parts) {
  const model::CumulativeId resource = parts.cumulatives.add({static_cast<int>(pool.resources.size())});
  for (const auto& [train, steps, release] : pool.bundles) {
    const RouteGraph& graph = graphs[train];
    const Step& first = steps.front();
    const std::vector<int>& out = graph.nodes[first.from].out;
    const auto is_parallel = [&](int index) { return graph.steps[index].to == first.to; };
    if (pool.is_interchangeable || std::ranges::all_of(out, is_parallel)) {
      const int branch = pool.is_interchangeable
                             ? graph.branch_of_step(*std::ranges::find_if(out, is_parallel))
                             : graph.branch_of_node(first.from);
      const model::TaskId task = jobs[train].task(first.from, first.to, branch);
      jobs[train].job.constraints.cumulative_uses.push_back({task, resource, model::clipped(release)});
    }
  }
}

/// `pooled` has the cumulative resource that stands for each resource, if one does.
std::vector<model::Step> shorthand_of(const std::vector<Operation>& train, const RouteGraph& graph,
                                      const std::vector<std::optional<model::CumulativeId>>& pooled,
                                      const model::Parts& parts) {
  std::vector<model::Step> steps;
  for (const Step& step : graph.steps) {
    const Operation& operation = train[step.operation];
    const model::Range window{model::clipped(operation.start_lb),
                              model::clipped(operation.start_ub.value_or(model::time_ceiling))};
    model::Step own{EventId(step.from), EventId(step.to), model::clipped(step.length), window,
                    flag_of(graph, graph.branch_of_step(static_cast<int>(steps.size())))};
    for (const auto& [resource, release] : operation.resources) {
      const model::DisjunctiveId id(resource);
      if (pooled[resource]) {
        own.cumulatives.emplace_back(*pooled[resource], model::clipped(release));
      } else {
        own.disjunctives.emplace_back(id, parts.disjunctives[id].usual.gap);
      }
    }
    steps.push_back(std::move(own));
  }
  return steps;
}

struct Listed {
  Moment moment;
  int train;
  int node;
  int operation;

  auto operator<=>(const Listed&) const = default;
};

/// The trains come in order of time, and each takes the first resource that is free. There always is one,
/// since no more trains are there at once than there are resources. `routes` has each train's events.
void give_out(const Pool& pool, const model::Schedule& schedule, std::vector<std::vector<Listed>>& routes) {
  std::vector<std::pair<Listed*, const Bundle*>> comers;
  for (const Bundle& bundle : pool.bundles) {
    std::vector<Listed>& route = routes[bundle.train];
    const auto own = std::ranges::lower_bound(route, bundle.steps.front().from, {}, &Listed::node);
    if (own != route.end() && own->node == bundle.steps.front().from &&
        own->operation == bundle.steps.front().operation) {
      comers.emplace_back(&*own, &bundle);
    }
  }
  std::ranges::sort(comers, {}, [](const auto& comer) { return *comer.first; });
  std::vector<Moment> free_from(pool.resources.size());
  for (const auto& [event, bundle] : comers) {
    const auto taken = std::ranges::find_if(free_from.begin(), free_from.end() - 1,
                                            [now = event->moment](Moment free) { return free <= now; });
    const Moment end = moment_of(schedule[JobId(bundle->train)], bundle->steps.front().to);
    *taken = {end.first + bundle->release, end.second + (bundle->release == 0 ? 1 : 0)};
    event->operation = bundle->steps[taken - free_from.begin()].operation;
  }
}

/// Raises each event that only costs need, and that is no node or flag of a branch, to the least that the
/// choices allow. Such an event is the end of the last option of a choice.
void settle_priced_events(const model::Model& model, const model::Job& job, int first, model::Times& times) {
  const int ticks = job.windows.size();
  for (const model::ChoiceId id : job.constraints.choices) {
    const model::Choice& choice = model.choices()[id];
    const model::Arc& arc = choice.back().front();
    const auto holds = [&](const model::Option& option) { return model::holds(option, times); };
    if (arc.to.value() >= first && std::none_of(choice.begin(), choice.end() - 1, holds)) {
      times[arc.to] = std::max(times[arc.to], model::time_of(times, arc.from) + arc.length);
      times[arc.to + ticks] = arc.from == model::time_zero ? 0 : times[arc.from + ticks];
    }
  }
}

}  // namespace

Translation::Translation(const Problem& problem) : problem_(problem), model_(translate()) {}

model::Parts Translation::translate() {
  for (const std::vector<Operation>& train : problem_.trains) {
    graphs_.emplace_back(steps_of(train));
  }
  pools_ = find_pools(problem_, graphs_);
  std::vector<std::optional<model::CumulativeId>> pooled(problem_.resources.size());
  std::vector<char> is_stood_for(problem_.resources.size());
  for (const Pool& pool : pools_) {
    for (std::size_t k = 0; k < pool.resources.size() && pool.is_interchangeable; ++k) {
      pooled[pool.resources[k]] = model::CumulativeId(static_cast<int>(&pool - pools_.data()));
      is_stood_for[pool.resources[k]] = k > 0 ? 1 : 0;
    }
  }
  model::Parts parts;
  parts.has_ticks = true;
  std::vector<TrainJob> jobs;
  std::vector<std::vector<Hold>> holds;
  jobs.reserve(graphs_.size());
  for (RouteGraph& graph : graphs_) {
    const std::vector<Operation>& train = problem_.trains[jobs.size()];
    std::erase_if(graph.steps, [&](const Step& step) {
      const std::vector<ResourceUse>& uses = train[step.operation].resources;
      return !uses.empty() && is_stood_for[uses.front().resource] != 0;
    });
    graph = RouteGraph(std::move(graph.steps));
    jobs.emplace_back(train, graph, parts);
    holds.push_back(holds_of(train, graph));
  }
  add_unary_resources(holds, jobs, pooled, parts);
  for (const Pool& pool : pools_) {
    add_pool(pool, graphs_, jobs, parts);
  }
  for (const Component& component : problem_.objective) {
    jobs[component.train].add_cost(component);
  }
  for (TrainJob& own : jobs) {
    const int train = parts.jobs.size();
    own.job.steps = shorthand_of(problem_.trains[train], graphs_[train], pooled, parts);
    parts.jobs.add(std::move(own.job));
  }
  return parts;
}

Solution Translation::solution_of(const model::Schedule& schedule) const {
  std::vector<std::vector<Listed>> routes(graphs_.size());
  for (int train = 0; train < std::ssize(graphs_); ++train) {
    const RouteGraph& graph = graphs_[train];
    const model::Times& times = schedule[JobId(train)];
    for (int node = 0; !graph.nodes[node].out.empty();) {
      const std::vector<int>& out = graph.nodes[node].out;
      const Step& step = graph.steps[*std::find_if(out.begin(), out.end() - 1, [&](int index) {
        return times[flag_of(graph, graph.branch_of_step(index)).value()] > 0;
      })];
      routes[train].push_back({moment_of(times, node), train, node, step.operation});
      node = step.to;
    }
  }
  for (const Pool& pool : pools_) {
    if (pool.is_interchangeable) {
      give_out(pool, schedule, routes);
    }
  }
  std::vector<Listed> all;
  for (const std::vector<Listed>& route : routes) {
    all.insert(all.end(), route.begin(), route.end());
  }
  std::ranges::sort(all);
  Solution solution;
  for (const Listed& event : all) {
    solution.events.push_back({event.moment.first, event.train, event.operation});
  }
  return solution;
}

/// `places` has the train's events in the solution's list. An event's place there serves as its tick.
std::optional<model::Times> Translation::times_of(int train, const Solution& solution,
                                                  const std::vector<int>& places) const {
  const RouteGraph& graph = graphs_[train];
  const std::vector<Operation>& operations = problem_.trains[train];
  const model::Job& job = model_.job(JobId(train));
  const int events = job.windows.size();
  model::Times times(2 * static_cast<std::size_t>(events));
  int next = 0;
  std::size_t taken = 0;
  for (int node = 0; node < std::ssize(graph.nodes); ++node) {
    const RouteGraph::Node& own = graph.nodes[node];
    const int place = places[std::min(taken, places.size() - 1)];
    const Moment before = moment_of(times, own.dominator);
    const Moment moment =
        node == next ? Moment(solution.events[place].time, place)
                     : std::max(Moment(job.windows[EventId(node)].min, 0),
                                {before.first + own.head - graph.nodes[own.dominator].head, before.second});
    if (moment.first > model::time_ceiling) {
      return std::nullopt;
    }
    times[EventId(node)] = static_cast<model::Time>(moment.first);
    times[EventId(events + node)] = static_cast<model::Time>(moment.second);
    if (node != next || own.out.empty()) {
      continue;
    }
    // An operation that has no step is on a like track, for which its only parallel step stands.
    const int operation = solution.events[places[taken++]].operation;
    const int step = *std::ranges::max_element(own.out, {}, [&](int index) {
      const int candidate = graph.steps[index].operation;
      return std::pair(candidate == operation,
                       operations[candidate].successors == operations[operation].successors);
    });
    for (const int branch : {graph.branch_of_node(node), graph.branch_of_step(step)}) {
      if (const std::optional<EventId> flag = flag_of(graph, branch)) {
        times[*flag] = 1;
      }
    }
    next = graph.steps[step].to;
  }
  settle_priced_events(model_, job, static_cast<int>(graph.nodes.size()) + graph.branches() - 1, times);
  return times;
}

std::optional<model::Schedule> Translation::schedule_of(const Solution& solution) const {
  std::vector<std::vector<int>> places(graphs_.size());
  for (int place = 0; place < std::ssize(solution.events); ++place) {
    places[solution.events[place].train].push_back(place);
  }
  model::Schedule schedule;
  for (int train = 0; train < std::ssize(graphs_); ++train) {
    std::optional<model::Times> times = times_of(train, solution, places[train]);
    if (!times) {
      return std::nullopt;
    }
    schedule.add(std::move(*times));
  }
  return schedule;
}

}  // namespace meetpass::displib
