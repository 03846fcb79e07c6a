// meetpass validate: read an instance, and say what is in it.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/plans.hpp"
#include "cli/problem_input.hpp"
#include "cli/route_list.hpp"
#include "domain/clock.hpp"
#include "io/json.hpp"
#include "report/delay_words.hpp"
#include "text/text.hpp"

namespace meetpass::cli {
namespace {

struct InstanceSummary {
  explicit InstanceSummary(const domain::Instance& instance)
      : unit(instance.time_unit == domain::TimeUnit::minute ? "minute" : "second"),
        objective(instance.objective == domain::Objective::tardiness ? "tardiness" : "travel_time") {
    for (const domain::Block& block : instance.blocks) {
      double_blocks += block.tracks == 2 ? 1 : 0;
      closures += block.closures.size();
    }
    for (const domain::Train& train : instance.trains) {
      forward += train.routes.front().direction_at(0) == domain::Direction::forward ? 1 : 0;
      choosing += train.routes.size() > 1 ? 1 : 0;
      if (train.exact) {
        series.insert(train.exact->series);
      }
      praying += train.prays ? 1 : 0;
      departures = {std::min(departures.min, train.depart.min), std::max(departures.max, train.depart.max)};
    }
  }

  const char* unit;
  const char* objective;
  std::size_t double_blocks = 0;
  std::size_t closures = 0;
  std::size_t forward = 0;
  std::size_t praying = 0;
  std::size_t choosing = 0;
  std::set<int> series;
  domain::Window departures{domain::Instant(domain::unlimited), domain::Instant()};
};

std::string summary_table(const domain::Instance& instance, const std::optional<domain::Plan>& plan) {
  const InstanceSummary summary(instance);
  text::Table table({{}, {}, {}});
  if (!instance.name.empty()) {
    table.add({"name", instance.name});
  }
  const auto add_if_any = [&](const char* label, std::size_t count, const char* words = "") {
    if (count > 0) {
      table.add({label, std::to_string(count) + words});
    }
  };
  if (instance.lines.empty()) {
    table.add({"from", instance.stations.front().name});
    table.add({"to", instance.stations.back().name});
  }
  add_if_any("lines", instance.lines.size());
  table.add({"stations", std::to_string(instance.stations.size())});
  table.add({"blocks", fmt::format("{} ({} double, {} closed periods)", instance.blocks.size(),
                                   summary.double_blocks, summary.closures)});
  // A train that runs over several lines has no one direction.
  const std::string directions =
      fmt::format(" ({} forward, {} backward)", summary.forward, instance.trains.size() - summary.forward);
  table.add(
      {"trains", std::to_string(instance.trains.size()) + (instance.lines.size() > 1 ? "" : directions)});
  add_if_any("choices", summary.choosing, " of the trains can take several routes");
  add_if_any("clock-face", summary.series.size(), " series");
  add_if_any("turnarounds", instance.turnarounds.size());
  add_if_any("connections", instance.connections.size());
  if (instance.grid > domain::Duration(1)) {
    table.add({"grid", domain::duration_words(instance.grid, instance.time_unit)});
  }
  if (!instance.trains.empty()) {
    const domain::Window& span = summary.departures;
    table.add({"departures", fmt::format("{} to {}", domain::clock_reading(span.min, instance.time_unit),
                                         span.bounded() ? domain::clock_reading(span.max, instance.time_unit)
                                                        : "unlimited")});
  }
  table.add(
      {"prayers", fmt::format("{} (kept by {} of the trains)", instance.prayers.size(), summary.praying)});
  table.add({"objective", fmt::format("{} in {}s, at least {}", summary.objective, summary.unit,
                                      instance.base_cost().count())});
  if (plan) {
    table.add(
        {"keep", plan->name + (plan->cost ? ", with " + report::amount_of_delay(
                                                            instance, *plan->cost - instance.base_cost())
                                          : "")});
  }
  const std::vector<ListedRoute> routes = distinct_routes(instance);
  return table.str("  ") + (routes.empty() ? "" : "\nRoutes\n" + routes_text(instance, routes));
}

io::Json summary_json(const domain::Instance& instance) {
  const InstanceSummary summary(instance);
  return io::Json::object({{"format", 1},
                           {"valid", true},
                           {"name", instance.name},
                           {"time_unit", summary.unit},
                           {"stations", instance.stations.size()},
                           {"trains", instance.trains.size()},
                           {"prayers", instance.prayers.size()},
                           {"bound", instance.base_cost()},
                           {"lines", std::max<std::size_t>(instance.lines.size(), 1)},
                           {"blocks", instance.blocks.size()},
                           {"series", summary.series.size()},
                           {"turnarounds", instance.turnarounds.size()},
                           {"connections", instance.connections.size()}})
      .set("routes", routes_json(instance, distinct_routes(instance)));
}

std::string problem_summary(const Arguments& arguments, const displib::Problem& problem) {
  std::size_t operations = 0;
  std::size_t choosing = 0;
  std::size_t on_track = 0;
  for (const std::vector<displib::Operation>& train : problem.trains) {
    operations += train.size();
    choosing += std::ranges::any_of(train, [](const auto& one) { return one.successors.size() > 1; }) ? 1 : 0;
    on_track += train.front().resources.empty() ? 0 : 1;
  }
  if (arguments.has("json")) {
    return io::Json::object({{"format", 1},
                             {"valid", true},
                             {"trains", problem.trains.size()},
                             {"operations", operations},
                             {"resources", problem.resources.size()},
                             {"components", problem.objective.size()}})
        .str();
  }
  text::Table table({{}, {}});
  table.add({"trains", fmt::format("{} ({} with a choice of routes, {} starting on the track)",
                                   problem.trains.size(), choosing, on_track)});
  table.add({"operations", std::to_string(operations)});
  table.add({"resources", std::to_string(problem.resources.size())});
  table.add({"components", std::to_string(problem.objective.size())});
  return fmt::format("{} is a valid DISPLIB problem\n{}", text::shown(arguments.operands().front()),
                     table.str("  "));
}

int run_validate(const Arguments& arguments) {
  const Input input = load_input(arguments);
  if (const auto* problem = std::get_if<displib::Problem>(&input)) {
    print(problem_summary(arguments, *problem));
    return exit_success;
  }
  const auto& file = std::get<io::InstanceFile>(input);
  const domain::Instance& instance = file.instance;
  const std::optional<domain::Plan> plan = load_named_plan(arguments, file);
  print(arguments.has("json") ? summary_json(instance).str()
                              : fmt::format("{} is valid\n{}", text::shown(arguments.operands().front()),
                                            summary_table(instance, plan)));
  return exit_success;
}

const Registration validate_registration([] {
  return Command{"validate",
                 30,
                 "Read an instance without solving it, and print a summary and its routes",
                 {"INSTANCE"},
                 with_input_flags({{"json", "", "print the summary as JSON"}}),
                 {"meetpass validate instances/badrud-ardakan-2.yaml",
                  "meetpass validate line.yaml --encoding windows-1256"},
                 run_validate};
});

}  // namespace
}  // namespace meetpass::cli
