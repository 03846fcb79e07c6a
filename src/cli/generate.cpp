#include "generate/generate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/console.hpp"
#include "cli/limits.hpp"
#include "generate/brink.hpp"
#include "io/instance/instance_file.hpp"
#include "meetpass/errors.hpp"

namespace meetpass::cli {
namespace {

struct GeneratedShape {
  std::string name;
  domain::Instance (*make)(const generate::Recipe&);
  /// The flags that mean nothing for it.
  std::vector<std::string> refused;
};

GeneratedShape generated_shape(const Arguments& arguments) {
  const std::vector<GeneratedShape> shapes{
      {"tiny",
       [](const generate::Recipe& recipe) { return generate::tiny(recipe); },
       {"days", "seconds", "shared-tracks"}},
      {"corridor", generate::corridor, {"days", "basic"}},
      {"line", generate::line, {"basic"}},
      {"dispatch", generate::dispatch, {"days", "basic"}},
      {"network", generate::network, {"days", "shared-tracks", "basic"}}};
  const std::string& name = arguments.operands()[0];
  const auto shape =
      std::find_if(shapes.begin(), shapes.end(), [&](const GeneratedShape& one) { return one.name == name; });
  if (shape == shapes.end()) {
    throw InputError(
        fmt::format("the shape must be tiny, corridor, line, dispatch or network, not '{}'", name));
  }
  for (const std::string& flag : shape->refused) {
    if (arguments.has(flag)) {
      throw InputError(fmt::format("--{} does not apply to the shape {}", flag, name));
    }
  }
  return *shape;
}

/// Whether a flag that takes one of two words has the first.
std::optional<bool> first_of_two(const Arguments& arguments, const std::string& flag, std::string_view first,
                                 std::string_view second) {
  const std::optional<std::string> word = arguments.text(flag);
  if (word && *word != first && *word != second) {
    throw InputError(fmt::format("--{} must be {} or {}, not '{}'", flag, first, second, *word));
  }
  return word ? std::optional(*word == first) : std::nullopt;
}

generate::Recipe read_recipe(const Arguments& arguments, std::uint64_t seed) {
  generate::Recipe recipe{
      .seed = seed,
      .trains = arguments.whole("trains", 1, domain::max_trains),
      .stations = arguments.whole("stations", 2, domain::max_stations),
      .window = arguments.whole("window", 0, 10'000),
      .days = static_cast<int>(arguments.whole("days", 1, 366).value_or(1)),
      .seconds = arguments.has("seconds"),
      .shared_tracks = static_cast<int>(arguments.whole("shared-tracks", 0, 100).value_or(0)),
      .basic = arguments.has("basic")};
  if (const std::optional<bool> travel = first_of_two(arguments, "objective", "travel_time", "tardiness")) {
    recipe.objective = *travel ? domain::Objective::travel_time : domain::Objective::tardiness;
  }
  // No shape has more trains or stations of its own accord than a line.
  const int stations = recipe.stations.value_or(generate::usual_line_stations);
  const std::int64_t trains =
      std::int64_t{recipe.trains.value_or(generate::usual_daily_trains(stations))} * recipe.days;
  const std::string& shape = arguments.operands()[0];
  const int calls =
      shape == "line" || shape == "network" ? std::min(stations, generate::longest_through_line) : stations;
  if (trains > domain::max_trains || trains * calls > 2'000'000) {
    throw InputError(
        fmt::format("{} trains on {} stations are too many: the limits are {} trains and 2000000 calls",
                    trains, stations, domain::max_trains));
  }
  return recipe;
}

/// The command that makes the same file again. Every word of it has been checked by now.
std::string generating_command(const Arguments& arguments) {
  std::string command = "meetpass generate " + arguments.operands()[0];
  for (const char* flag :
       {"seed", "trains", "stations", "days", "window", "shared-tracks", "objective", "brink", "tighten"}) {
    if (const std::optional<std::string> value = arguments.text(flag)) {
      command += fmt::format(" --{} {}", flag, *value);
    }
  }
  return command + (arguments.has("seconds") ? " --seconds" : "") +
         (arguments.has("basic") ? " --basic" : "");
}

int run_generate(const Arguments& arguments) {
  const search::Options options = search_options(arguments);
  const GeneratedShape shape = generated_shape(arguments);
  const std::optional<bool> feasible_side = first_of_two(arguments, "brink", "feasible", "infeasible");
  const std::optional<bool> by_ranges = first_of_two(arguments, "tighten", "ranges", "headways");
  if (by_ranges && !feasible_side) {
    throw InputError("--tighten goes with --brink");
  }
  const std::optional<std::string> output = arguments.text("output");
  if (output) {
    io::check_output_path(*output);
  }
  domain::Instance instance = shape.make(read_recipe(arguments, options.seed));
  if (feasible_side) {
    const std::optional<generate::Brink> brink = generate::brink(
        instance, options.seed, options,
        by_ranges.value_or(true) ? generate::Tightened::ranges : generate::Tightened::headways);
    if (!brink) {
      tell("Stopped before the brink was found. Try a longer --time-limit, or fewer trains.");
      return exit_unknown;
    }
    instance = *feasible_side ? brink->feasible : brink->infeasible;
    instance.name += *feasible_side ? "-brink-feasible" : "-brink-infeasible";
  }
  const std::string text = io::instance_text(instance, {"Synthetic: " + generating_command(arguments)});
  if (output) {
    io::write_atomically(*output, text);
  } else {
    print(text);
  }
  return exit_success;
}

Command describe_generate() {
  return {
      "generate",
      53,
      "Make a synthetic instance of the shape tiny, corridor, line, dispatch or network",
      {"SHAPE"},
      with_search_flags(
          {{"output,o", "FILE", "write the instance to FILE, not to standard output"},
           {"trains", "N", "the number of trains; for line, of each day"},
           {"stations", "N", "the number of stations"},
           {"days", "N", "the days of traffic on a line (default 1)"},
           {"window", "MINUTES", "the width of each departure window"},
           {"seconds", "", "count time in seconds"},
           {"shared-tracks", "PERCENT", "the share of stations with tracks for both directions (default 0)"},
           {"basic", "", "for tiny: one line and no operating rules, which every formulation can state"},
           {"objective", "NAME", "travel_time or tardiness"},
           {"brink", "SIDE",
            "tighten the instance until it flips, and give the feasible or the infeasible side"},
           {"tighten", "WHAT", "for --brink: ranges (the default), or headways, which is harder to check"}}),
      {"meetpass generate corridor --seed 7 --trains 12 --output corridor.yaml",
       "meetpass generate line --days 7 --output week.yaml",
       "meetpass generate network --stations 300 --trains 1000 --output network.yaml",
       "meetpass generate corridor --seed 7 --brink infeasible --output brink.yaml"},
      run_generate};
}

const Registration generate_registration(describe_generate);

}  // namespace
}  // namespace meetpass::cli
