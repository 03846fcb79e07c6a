#include "gtfs/import.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "io/files.hpp"
#include "io/instance/instance_file.hpp"
#include "io/timetable/timetable_file.hpp"
#include "meetpass/errors.hpp"
#include "report/delay_words.hpp"
#include "sun/calendar.hpp"
#include "text/text.hpp"

namespace meetpass::cli {
namespace {

gtfs::ImportOptions import_options(const Arguments& arguments) {
  gtfs::ImportOptions options{.via = arguments.all("via"),
                              .routes = arguments.all("route"),
                              .agencies = arguments.all("agency"),
                              .grid_seconds = arguments.whole("grid", 1, 3600)};
  if (arguments.has("from") || arguments.has("to") || arguments.has("via")) {
    options.from = arguments.required("from");
    options.to = arguments.required("to");
    if (options.from.empty() || options.to.empty()) {
      throw InputError("--from and --to each need a stop; leave both out to import the whole network");
    }
  }
  const std::string date = arguments.required("date");
  try {
    options.date = sun::parse_date(date);
  } catch (const InputError& error) {
    throw InputError(fmt::format("--date: {}", error.what()));
  }
  const auto read_minutes = [&](const char* flag, int& seconds) {
    if (const std::optional<double> minutes = arguments.number(flag, 0, 1440)) {
      seconds = static_cast<int>(std::lround(*minutes * 60));
    }
  };
  gtfs::Freedom& freedom = options.freedom;
  read_minutes("shift", freedom.shift_seconds);
  read_minutes("wait", freedom.wait_seconds);
  read_minutes("max-headway", options.max_headway_seconds);
  freedom.faster_percent = arguments.number("faster", 0, 90).value_or(freedom.faster_percent);
  freedom.slower_percent = arguments.number("slower", 0, 1000).value_or(freedom.slower_percent);
  options.double_track = arguments.has("double-track");
  options.all_modes = arguments.has("all-modes");
  options.encoding = arguments.text("encoding").value_or("");
  return options;
}

void check_import_output(const char* flag, const std::string& path, std::vector<std::string> endings,
                         const std::string& feed) {
  if (std::ranges::count(endings, io::file_ending(path)) == 0) {
    const std::string last = endings.back();
    endings.pop_back();
    throw InputError(
        fmt::format("{} takes a {} or {} file, not '{}'", flag, fmt::join(endings, ", "), last, path));
  }
  if (io::same_file(path, feed)) {
    throw InputError(fmt::format("{}: would overwrite the feed", path));
  }
  io::check_output_path(path);
}

std::string published_file(const gtfs::Imported& imported, const std::string& path) {
  if (io::file_ending(path) == ".csv") {
    return io::timetable_csv(imported.instance, imported.published);
  }
  const domain::Result result{domain::Status::feasible, imported.published,
                              domain::cost(imported.instance, imported.published),
                              imported.instance.base_cost()};
  return io::file_ending(path) == ".xlsx" ? io::timetable_xlsx(imported.instance, result)
                                          : io::result_json(imported.instance, result);
}

/// The plan that an earlier instance at this path names, or nothing.
std::string earlier_plan(const std::string& output) {
  try {
    const std::optional<io::NamedPlan> keep = io::read_instance_file(output).keep;
    return keep ? keep->path : "";
  } catch (const InputError&) {
    return "";
  }
}

/// A name for the published times, beside the instance. A file that is there already is replaced only along
/// with the instance that names it.
std::string published_name(const std::string& output, const std::string& folder) {
  std::error_code error;
  const std::string earlier = std::filesystem::is_regular_file(output, error) ? earlier_plan(output) : "";
  std::string stem = io::file_stem(output);
  // In an instance, a backslash parts folders.
  std::replace(stem.begin(), stem.end(), '\\', '-');
  for (int number = 1;; ++number) {
    std::string name = fmt::format("{}.published{}.csv", stem, number > 1 ? fmt::format("-{}", number) : "");
    const std::filesystem::file_status status = std::filesystem::symlink_status(folder + name, error);
    if (!exists(status) || (is_regular_file(status) && io::same_file(folder + name, earlier))) {
      return name;
    }
  }
}

int run_import(const Arguments& arguments) {
  const std::string& feed = arguments.operands()[0];
  gtfs::ImportOptions options = import_options(arguments);
  const std::string output = arguments.required("output");
  const std::optional<std::string> timetable = arguments.text("timetable");
  check_import_output("--output", output, {".yaml", ".yml"}, feed);
  if (timetable) {
    check_import_output("--timetable", *timetable, {".json", ".csv", ".xlsx"}, feed);
  }
  const std::string folder = output.substr(0, output.rfind('/') + 1);
  options.keep = published_name(output, folder);
  const std::string published = folder + options.keep;
  io::check_output_path(published);
  const gtfs::Imported imported = gtfs::import_feed(feed, options);
  io::write_atomically(published, published_file(imported, published));
  io::write_atomically(output, imported.text);
  if (timetable) {
    io::write_atomically(*timetable, published_file(imported, *timetable));
  }
  for (const std::string& warning : imported.warnings) {
    warn(warning);
  }
  print(text::harmless_lines(fmt::format(
      "{}The published timetable is valid, with {} beyond the free runs.\nWrote {}{}\nWrote {}, the "
      "published times, which 'solve' keeps to\n",
      imported.summary,
      report::amount_of_delay(imported.instance, domain::cost(imported.instance, imported.published) -
                                                     imported.instance.base_cost()),
      output, timetable ? " and " + *timetable : "", published)));
  return exit_success;
}

Command describe_import() {
  return {"import",
          41,
          "Make an instance of one day of a GTFS feed, a folder or a zip",
          {"FEED"},
          {{"from", "STOP", "one end of a line, by id or name (default: the whole network)"},
           {"to", "STOP", "the other end"},
           {"via", "STOP", "a station on the way, where there are several routes; repeatable", true},
           {"route", "ROUTE", "only the trips of this route, by id or name; repeatable", true},
           {"agency", "AGENCY", "only the trips of this agency, by id or name; repeatable", true},
           {"date", "DATE", "the service day, such as 2026-03-18"},
           {"output,o", "INSTANCE", "the .yaml file to write"},
           {"timetable", "FILE", "also write the published times, as .json, .csv or .xlsx"},
           {"grid", "SECONDS",
            "keep all times on multiples of this (default 60 or 30 where the feed allows, else 1)"},
           {"shift", "MINUTES", "how far a first departure may move either way (default 10)"},
           {"faster", "PERCENT", "how much less time a run may take (default 0)"},
           {"slower", "PERCENT", "how much more time a run may take (default 20)"},
           {"wait", "MINUTES", "how long a train may wait beyond its least dwell (default 30)"},
           {"max-headway", "MINUTES", "the greatest headway to infer (default 5)"},
           {"double-track", "", "every block has two tracks, whether or not trains cross there"},
           {"all-modes", "", "take buses and other trips for trains too"},
           {"encoding", "NAME", "the code page of a feed that is not UTF-8, such as windows-1256"}},
          {"meetpass import feed.zip --from Buzau --to Nehoiasu --date 2026-03-18 --output line.yaml "
           "--timetable published.json",
           "meetpass import feed.zip --date 2026-03-18 --output network.yaml"},
          run_import};
}

const Registration import_command(describe_import);

}  // namespace
}  // namespace meetpass::cli
