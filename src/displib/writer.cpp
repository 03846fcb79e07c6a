#include "displib/files.hpp"
#include "io/json.hpp"

namespace meetpass::displib {
namespace {

using io::Json;

void set_unless_zero(Json& object, std::string_view key, std::int64_t value) {
  if (value != 0) {
    object.set(key, value);
  }
}

Json operation_json(const Problem& problem, const Operation& operation) {
  Json json = Json::object();
  set_unless_zero(json, "start_lb", operation.start_lb);
  if (operation.start_ub) {
    json.set("start_ub", operation.start_ub);
  }
  json.set("min_duration", operation.min_duration);
  if (!operation.resources.empty()) {
    Json uses = Json::array();
    for (const ResourceUse& use : operation.resources) {
      Json entry = Json::object({{"resource", problem.resources[use.resource]}});
      set_unless_zero(entry, "release_time", use.release_time);
      uses.push(std::move(entry));
    }
    json.set("resources", std::move(uses));
  }
  json.set("successors", operation.successors);
  return json;
}

}  // namespace

std::string problem_text(const Problem& problem) {
  Json objective = Json::array();
  for (const Component& component : problem.objective) {
    Json json =
        Json::object({{"type", "op_delay"}, {"train", component.train}, {"operation", component.operation}});
    set_unless_zero(json, "threshold", component.threshold);
    set_unless_zero(json, "coeff", component.coeff);
    set_unless_zero(json, "increment", component.increment);
    objective.push(std::move(json));
  }
  const auto train_json = [&](std::size_t train) {
    Json json = Json::array();
    for (const Operation& operation : problem.trains[train]) {
      json.push(operation_json(problem, operation));
    }
    return json;
  };
  // An operation is never broken into lines.
  return Json::object({{"objective", objective}}).str_with("trains", {problem.trains.size(), train_json}, 3);
}

std::string with_events(const io::Json& head, const std::vector<Event>& events) {
  const auto event_json = [&](std::size_t k) {
    return Json::object(
        {{"time", events[k].time}, {"train", events[k].train}, {"operation", events[k].operation}});
  };
  return head.str_with("events", {events.size(), event_json}, 2);
}

std::string solution_text(const Solution& solution) {
  return with_events(Json::object({{"objective_value", solution.objective_value}}), solution.events);
}

}  // namespace meetpass::displib
