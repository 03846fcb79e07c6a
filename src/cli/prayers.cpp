#include <fmt/format.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "domain/clock.hpp"
#include "io/json.hpp"
#include "meetpass/errors.hpp"
#include "sun/calendar.hpp"
#include "sun/prayers.hpp"
#include "text/text.hpp"

namespace meetpass::cli {
namespace {

io::Json prayers_json(const domain::Instance& instance) {
  io::Json prayers = io::Json::array();
  for (const domain::Prayer& prayer : instance.prayers) {
    io::Json at = io::Json::object();
    for (std::size_t station = 0; station < instance.stations.size(); ++station) {
      const domain::Window& window = prayer.windows[station];
      at.set(instance.stations[station].name,
             io::Json::array({window.min, window.bounded() ? io::Json(window.max) : io::Json()}));
    }
    prayers.push(io::Json::object({{"name", prayer.name}, {"at", at}}));
  }
  return io::Json::object({{"prayers", prayers}});
}

/// The stations' windows for the prayers from `first` up to `end`.
std::string prayers_table(const domain::Instance& instance, std::size_t first, std::size_t end) {
  std::vector<text::Table::Column> columns{{"Station"}, {"Prayer room"}};
  for (std::size_t prayer = first; prayer < end; ++prayer) {
    columns.push_back({instance.prayers[prayer].name});
  }
  text::Table table(columns);
  for (std::size_t station = 0; station < instance.stations.size(); ++station) {
    std::vector<std::string> cells{instance.stations[station].name,
                                   instance.stations[station].prayer_room ? "yes" : "no"};
    for (std::size_t prayer = first; prayer < end; ++prayer) {
      const domain::Window& window = instance.prayers[prayer].windows[station];
      cells.push_back(
          domain::clock_reading(window.min, instance.time_unit) + "-" +
          (window.bounded() ? domain::clock_reading(window.max, instance.time_unit) : "unlimited"));
    }
    table.add(cells);
  }
  return table.str();
}

domain::Instance instance_under_rule(const Arguments& arguments) {
  const std::optional<std::string> name = arguments.text("high-latitude");
  if (!name) {
    return load_instance(arguments);
  }
  const auto& names = sun::high_latitude_names;
  const auto rule = std::ranges::find(names, *name) - names.begin();
  if (rule == std::ssize(names)) {
    throw InputError(fmt::format("--high-latitude: unknown rule '{}'; choose from {}", text::shown(*name),
                                 fmt::join(names, ", ")));
  }
  return io::read_instance(arguments.operands().front(), read_options(arguments),
                           static_cast<sun::HighLatitude>(rule));
}

int run_prayers(const Arguments& arguments) {
  const domain::Instance instance = instance_under_rule(arguments);
  if (arguments.has("json")) {
    print(prayers_json(instance).str());
    return exit_success;
  }
  if (instance.prayers.empty()) {
    print("This instance has no prayers: it has neither 'prayers' nor 'prayer_times'.\n");
    return exit_success;
  }
  if (instance.date) {
    print(fmt::format("Day 1 is {} ({}){}{}. Hours run past 24.\n\n", sun::iso_date(*instance.date),
                      sun::jalali_date(*instance.date), instance.timezone.empty() ? "" : " in ",
                      instance.timezone));
  }
  // Computed prayers come last, three to a day, so counting back from the end gives each day a table.
  const std::size_t count = instance.prayers.size();
  for (std::size_t first = 0, end = (count - 1) % 3 + 1; first < count; first = end, end += 3) {
    print((first == 0 ? "" : "\n") + prayers_table(instance, first, end));
  }
  return exit_success;
}

const Registration prayers_command([] {
  return Command{"prayers",
                 40,
                 "List each prayer's window at each station",
                 {"INSTANCE"},
                 with_input_flags({{"json", "", "print JSON"},
                                   {"high-latitude", "RULE",
                                    fmt::format("try a rule in place of the instance's: {}",
                                                fmt::join(sun::high_latitude_names, ", "))}}),
                 {"meetpass prayers instances/badrud-kerman.yaml",
                  "meetpass prayers north.yaml --high-latitude seventh_of_night"},
                 run_prayers};
});

}  // namespace
}  // namespace meetpass::cli
