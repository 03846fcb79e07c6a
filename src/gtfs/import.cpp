#include "gtfs/import.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "domain/clock.hpp"
#include "gtfs/line.hpp"
#include "gtfs/links.hpp"
#include "gtfs/names.hpp"
#include "gtfs/selection.hpp"
#include "gtfs/summary.hpp"
#include "gtfs/tracks.hpp"
#include "gtfs/trains.hpp"
#include "meetpass/errors.hpp"
#include "sun/calendar.hpp"
#include "verify/verify.hpp"

namespace meetpass::gtfs {
namespace {

/// How many trips are named for one reason.
constexpr std::size_t named_on_terminal = 5;
constexpr std::size_t named_in_file = 1000;

/// Where there is no line, the trips that could not be read may be the reason.
std::vector<int> line_for(const Feed& feed, const ImportOptions& options) {
  const std::vector<int> waypoints = find_waypoints(feed, options);
  try {
    return find_line(feed, waypoints);
  } catch (const InputError& error) {
    Remarks left_out = feed.notes.left_out;
    for (const Trip& trip : feed.trips) {
      if (trip.is_train && trip.fault != nullptr) {
        left_out[trip.fault].push_back(trip.blamed());
      }
    }
    throw InputError(
        error.what() +
        (left_out.empty() ? "" : "\nTrips left out:\n" + remark_lines(left_out, named_on_terminal)));
  }
}

Layout layout_for(const Feed& feed, const ImportOptions& options) {
  const bool is_whole = options.from.empty() && options.to.empty();
  Layout layout = is_whole ? find_network(feed) : Layout(feed.stops, {line_for(feed, options)});
  if (std::ssize(layout.places()) > domain::max_stations) {
    throw InputError(fmt::format("this {} has {} stations, and an instance at most {}; import a part of it{}",
                                 is_whole ? "network" : "line", layout.places().size(), domain::max_stations,
                                 is_whole ? ", with --agency, --route, or --from and --to" : ""));
  }
  return layout;
}

/// None unless most of the line's stations have a position.
std::vector<double> km_along(const std::vector<int>& line, const Layout& layout,
                             const domain::Railway& railway) {
  if (2 * std::ranges::count_if(
              line, [&](int station) { return railway.stations[station].position.has_value(); }) <=
      std::ssize(line)) {
    return {};
  }
  std::vector<double> km{0};
  double exact = 0;
  for (std::size_t k = 1; k < line.size(); ++k) {
    exact += layout.km(line[k - 1], line[k]);
    km.push_back(std::round(exact * 1000) / 1000);
  }
  return km;
}

domain::Instance bare_railway(const Feed& feed, const Layout& layout) {
  domain::Instance instance;
  instance.time_unit = domain::TimeUnit::second;
  instance.date = feed.date;
  instance.timezone = feed.routes.timezone;
  NameGiver station_names;
  for (const int place : layout.places()) {
    instance.stations.push_back(
        {station_names.give(feed.stops.places[place].name), std::nullopt, feed.stops.places[place].position});
  }
  NameGiver line_names;
  for (const std::vector<int>& line : layout.lines()) {
    instance.lines.push_back(
        {line_names.give(instance.stations[line.front()].name + " - " + instance.stations[line.back()].name),
         line, km_along(line, layout, instance)});
  }
  if (instance.lines.size() == 1) {
    const domain::Line line = std::exchange(instance.lines, {}).front();
    instance.name = line.name;
    for (std::size_t station = 0; station < line.km.size(); ++station) {
      instance.stations[station].km = line.km[station];
    }
  }
  return instance;
}

std::string network_name(const domain::Publication& publication) {
  const std::size_t count = publication.agencies.size();
  return count == 1 ? NameGiver().give(publication.agencies.front().name)
                    : fmt::format("Network{}", count > 1 ? fmt::format(" of {} agencies", count) : "");
}

void doubt_stations(const Feed& feed, const Layout& layout, Notes& notes) {
  const std::string& zone = feed.routes.timezone;
  const auto keeps_the_clock = [&](const std::string& own) {
    try {
      sun::check_timezone(own);
      return sun::utc_offset(own, feed.date, sun::seconds_per_day / 2) ==
             sun::utc_offset(zone, feed.date, sun::seconds_per_day / 2);
    } catch (const InputError&) {
      return false;
    }
  };
  for (const int index : layout.places()) {
    const Place& place = feed.stops.places[index];
    if (!zone.empty() && !place.timezone.empty() && place.timezone != zone &&
        !keeps_the_clock(place.timezone)) {
      notes
          .doubts[fmt::format("a stop_timezone differs from the feed's clock, and all times are those of {}",
                              zone)]
          .push_back(fmt::format("{} ({})", place.name, place.timezone));
    }
    if (place.is_misplaced) {
      notes.doubts["no train could reach a station's position in its time, so that is not used for distances"]
          .push_back(place.name);
    }
  }
}

/// A train and an exact time of it that is off this grid, if there is one.
std::optional<std::string> off_grid(const Day& day, int grid) {
  for (const Path& path : day.paths) {
    for (const Visit& visit : path.visits) {
      for (const int time : {visit.arrival, visit.departure}) {
        if (visit.timing == Timing::exact && time % grid != 0) {
          return fmt::format("train {} has the time {}", path.id,
                             domain::clock_reading(domain::Instant(time), domain::TimeUnit::second));
        }
      }
    }
  }
  return std::nullopt;
}

int grid_for(const Day& day, std::optional<int> wanted) {
  if (!wanted) {
    return !off_grid(day, 60) ? 60 : !off_grid(day, 30) ? 30 : 1;
  }
  if (const std::optional<std::string> example = off_grid(day, *wanted)) {
    throw InputError(
        fmt::format("--grid: the published times are no multiples of {} s; {}", *wanted, *example));
  }
  return *wanted;
}

/// The day's trains, with a time at every station. Sets the instance's grid.
Day timed_day(const Feed& feed, const Layout& layout, const ImportOptions& options,
              domain::Instance& instance) {
  const domain::Network network(instance);
  Day day = cut_day(feed, layout, network);
  if (day.paths.empty()) {
    throw InputError("no train has two calls there on that day\n" + omissions(day, feed, named_on_terminal));
  }
  couple_trips(day, layout);
  name_paths(day, feed);
  const int grid = grid_for(day, options.grid_seconds);
  instance.grid = domain::Duration(grid);
  time_passes(day, layout, grid);
  // Estimated times say little, so they are kept at most two minutes from others, and not a long headway.
  fit_passes(day, network.blocks(), options.double_track, std::min(120, options.max_headway_seconds), grid);
  hold_overtaken(day, instance);
  return day;
}

/// All but `instance`, which is to be read from the text.
Imported imported_text(const std::string& path, const ImportOptions& options) {
  Feed feed = read_feed(Source(path, options.encoding), options.date);
  pick_trips(feed, options);
  doubt_values(feed);
  const Layout layout = layout_for(feed, options);
  domain::Instance instance = bare_railway(feed, layout);
  Day day = timed_day(feed, layout, options, instance);
  doubt_stations(feed, layout, day.notes);

  io::Comments comments;
  instance.trains = loosened_trains(day, feed, options.freedom, static_cast<int>(instance.grid.count()));
  for (int train = 0; train < std::ssize(day.paths); ++train) {
    if (!day.paths[train].note.empty()) {
      comments.trains[train] = day.paths[train].note;
    }
  }
  add_source_ids(day, feed, layout, instance);
  instance.name = instance.name.empty() ? network_name(instance.publication) : instance.name;
  link_trains(day, feed, layout, options.freedom.wait_seconds, instance);
  Findings findings{.headways = infer_blocks(day, options, instance, comments)};
  findings.meets = infer_stations(day, instance, comments);

  comments.head = "Imported from GTFS. " + summary_of(instance, day, feed, findings, options, named_in_file);
  for (const std::string& warning : warnings_of(day.notes, named_in_file)) {
    comments.head += "Warning: " + warning + "\n";
  }
  comments.head +=
      "A station with 'tracks: 1' never had two trains at once, and overtaking is allowed only where it was "
      "seen:\n"
      "correct them where you know better. Each km is measured along straight lines between stations.";
  return {.text = io::instance_text(instance, comments, options.keep),
          .published = published_times(day),
          .summary = summary_of(instance, day, feed, findings, options, named_on_terminal),
          .warnings = warnings_of(day.notes, named_on_terminal)};
}

}  // namespace

Imported import_feed(const std::string& path, const ImportOptions& options) {
  Imported imported = imported_text(path, options);
  imported.instance = io::parse_instance(imported.text, "the imported instance");
  const verify::Verdict verdict = verify::judge(imported.instance, imported.published);
  if (!verdict.valid()) {
    throw InternalError("the published timetable breaks the imported instance: " +
                        verdict.violations[0].text);
  }
  return imported;
}

}  // namespace meetpass::gtfs
