#include "cli/timetable_outputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/outputs.hpp"
#include "io/files.hpp"
#include "meetpass/errors.hpp"
#include "report/delay_words.hpp"
#include "report/diagram.hpp"
#include "report/lines.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace meetpass::cli {
namespace {

std::vector<std::string> checked_outputs(const Arguments& arguments, const domain::Instance& instance) {
  std::vector<std::string> paths = arguments.all("output");
  if (paths.empty()) {
    throw InputError("--output is required: name a file that ends in " + output_endings());
  }
  std::vector<std::string> inputs = arguments.all("against");
  inputs.insert(inputs.end(), arguments.operands().begin(), arguments.operands().end());
  check_outputs(paths, instance, inputs, !arguments.has("line"));
  return paths;
}

std::string violations_words(const verify::Verdict& verdict) {
  return (verdict.truncated ? "more than " : "") + report::counted(verdict.violations.size(), "violation");
}

std::string verdict_caption(const domain::Instance& instance, const domain::Timetable& timetable,
                            const verify::Verdict& verdict) {
  const std::string cost =
      verdict.objective ? report::delay_words(instance, timetable, *verdict.objective) : "Incomplete";
  return cost + (verdict.valid() ? ", valid" : ", invalid: " + violations_words(verdict));
}

/// A name that is no line's is answered with the lines that have it in their name or in a station's.
int line_named(const std::vector<report::LineAxis>& lines, const domain::Instance& instance,
               const std::string& name) {
  const std::string key = text::fold(name);
  std::vector<std::string> known;
  known.reserve(lines.size() + instance.stations.size());
  std::ranges::transform(lines, std::back_inserter(known), &report::LineAxis::name);
  std::ranges::transform(instance.stations, std::back_inserter(known), &domain::Station::name);
  const std::optional<std::string> meant = text::nearest(name, known);
  const auto has_key = [&](const std::string& own) {
    return own == meant || text::fold(own).find(key) != std::string::npos;
  };
  constexpr std::size_t most_offered = 12;
  std::vector<std::string> offered;
  for (const report::LineAxis& line : lines) {
    if (text::fold(line.name()) == key) {
      return line.index();
    }
    bool related = lines.size() <= most_offered || has_key(line.name());
    for (int place = 0; place < line.size() && !related; ++place) {
      related = has_key(instance.stations[line.station(place)].name);
    }
    if (related && offered.size() < most_offered) {
      offered.push_back(text::harmless(line.name()));
    }
  }
  throw InputError(fmt::format(
      "--line: there is no line '{}'; {}{}", text::shown(name),
      offered.empty() ? "give a station's name to see the lines through it" : "perhaps one of these:\n  ",
      fmt::join(offered, "\n  ")));
}

std::vector<int> chosen_lines(const Arguments& arguments, const domain::Instance& instance) {
  const std::vector<report::LineAxis> lines = report::line_axes(instance, domain::Network(instance));
  std::vector<int> chosen;
  for (const std::string& name : arguments.all("line")) {
    if (const int line = line_named(lines, instance, name); std::ranges::count(chosen, line) == 0) {
      chosen.push_back(line);
    }
  }
  return chosen;
}

report::DiagramOptions diagram_options(const Arguments& arguments, const domain::Instance& instance,
                                       const domain::Timetable& timetable, const verify::Verdict& verdict) {
  report::DiagramOptions options{verdict_caption(instance, timetable, verdict), verdict.violations};
  options.lines = chosen_lines(arguments, instance);
  if (const std::optional<std::string> other = arguments.text("against")) {
    const domain::Listing listing = load_timetable(arguments, *other, instance);
    options.against = domain::fit(instance, listing);
    // Without its folders, which say nothing to whoever is sent the diagram.
    options.against_name = other->substr(other->rfind('/') + 1);
    options.caption +=
        fmt::format(". In grey, {}: {}.", options.against_name,
                    verdict_caption(instance, *options.against, verify::judge(instance, listing)));
  }
  return options;
}

}  // namespace

int write_timetable_outputs(const Arguments& arguments, const domain::Instance& instance) {
  const std::vector<std::string> paths = checked_outputs(arguments, instance);
  const std::string& source = arguments.operands()[1];
  const domain::Listing listing = load_timetable(arguments, source, instance);
  const verify::Verdict verdict = verify::judge(instance, listing);
  // Nothing was searched, so nothing is proven but the bound that holds for every timetable.
  const domain::Result result{.status = domain::Status::feasible,
                              .timetable = domain::fit(instance, listing),
                              .objective = verdict.objective,
                              .bound = instance.base_cost()};
  const report::DiagramOptions options = diagram_options(arguments, instance, result.timetable, verdict);
  std::vector<std::string> others;
  for (const std::string& path : paths) {
    if (io::file_ending(path) == ".svg") {
      io::write_atomically(path, report::diagram_svg(instance, result.timetable, options));
    } else if (io::file_ending(path) == ".html") {
      io::write_atomically(path, report::diagram_page(instance, result.timetable, options));
    } else {
      others.push_back(path);
    }
  }
  if (verdict.valid()) {
    write_outputs(others, instance, result);
  } else {
    warn(fmt::format("{} is invalid; {} {}", source,
                     others.size() < paths.size() ? "the diagram shows" : "'meetpass verify' lists",
                     violations_words(verdict)));
    for (const std::string& path : others) {
      warn(fmt::format("{}: not written, as only a diagram can show that a timetable is invalid", path));
    }
  }
  show_warnings(verdict.warnings);
  return verdict.valid() || others.empty() ? exit_success : exit_no;
}

}  // namespace meetpass::cli
