// A feed that a test writes trip by trip. Stations A to F lie 0.1 degrees apart on the equator, X far off it.
#pragma once

#include <fmt/format.h>

#include <map>
#include <sstream>
#include <string>

#include "gtfs/export.hpp"
#include "gtfs/import.hpp"
#include "gtfs/table.hpp"
#include "meetpass/errors.hpp"
#include "support/program.hpp"

namespace meetpass::gtfs {

class SmallFeed {
 public:
  std::map<std::string, std::string> files{
      {"agency.txt", "agency_name,agency_url,agency_timezone\nRail,https://example.org/,Europe/Bucharest\n"},
      {"stops.txt",
       "stop_id,stop_name,stop_lat,stop_lon,parent_station\n"
       "A,A,0,10,\nB,B,0,10.1,\nC,C,0,10.2,\nD,D,0,10.3,\nE,E,0,10.4,\nF,F,0,10.5,\nX,X,0.5,10.2,\n"},
      {"routes.txt", "route_id,route_short_name,route_type\nrail,R,2\nbus,,3\n"},
      {"calendar.txt",
       "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
       "daily,1,1,1,1,1,1,1,20260101,20261231\n"},
      {"trips.txt", "route_id,service_id,trip_id,block_id,trip_short_name\n"},
      {"stop_times.txt",
       "stop_sequence,stop_id,departure_time,trip_id,arrival_time,pickup_type,drop_off_type,timepoint\n"}};
  /// 2026-03-18 is a Wednesday.
  ImportOptions options{.from = "A", .to = "E", .date = {2026, 3, 18}};

  /// `calls` is like `A 8:00 B 8:10-8:12 C - D 8:30`, where `-` is a stop without times. A stop may have its
  /// pickup_type and drop_off_type, as in `B/10`, and approximate times begin with `~`. Rows are written last
  /// call first, with gaps in the sequence.
  void trip(const std::string& id, const std::string& calls, const std::string& service = "daily",
            const std::string& route = "rail", const std::string& block = "") {
    files["trips.txt"] += fmt::format("{},{},{},{}\n", route, service, id, block);
    std::istringstream words(calls);
    std::string rows;
    int sequence = 0;
    for (std::string stop, times; words >> stop >> times; sequence += 7) {
      const auto full = [](const std::string& time) { return time.empty() ? time : time + ":00"; };
      const bool approximate = times.starts_with('~');
      times.erase(0, approximate ? 1 : 0);
      const std::size_t slash = stop.find('/');
      const std::string types =
          slash == std::string::npos ? "," : std::string{stop[slash + 1], ',', stop[slash + 2]};
      rows.insert(0, fmt::format("{},{},{},{},{},{},{}\n", sequence, stop.substr(0, slash),
                                 full(times.substr(times.find('-') + 1)), id,
                                 full(times.substr(0, times.find('-'))), types, approximate ? "0" : ""));
    }
    files["stop_times.txt"] += rows;
  }

  SmallFeed& whole() {
    options.from = options.to = "";
    return *this;
  }

  [[nodiscard]] Imported import() const {
    const test::Scratch scratch;
    for (const auto& [name, bytes] : files) {
      scratch.write(name, bytes);
    }
    return import_feed(scratch.folder(), options);
  }

  [[nodiscard]] std::string fault() const {
    try {
      return "no fault: " + import().summary;
    } catch (const InputError& error) {
      return error.what();
    }
  }
};

inline std::string stations_of(const Imported& imported) {
  std::string names;
  for (const domain::Station& station : imported.instance.stations) {
    names += (names.empty() ? "" : " ") + station.name;
  }
  return names;
}

/// Each train as `id: A 8:00 B 8:10-8:12 C 8:20`, to the minute, with `; ` between trains.
inline std::string trains_of(const Imported& imported) {
  const auto clock = [](domain::Instant t) {
    return fmt::format("{}:{:02}", t.count() / 3600, t.count() / 60 % 60);
  };
  std::string words;
  for (std::size_t t = 0; t < imported.published.size(); ++t) {
    const domain::Train& train = imported.instance.trains[t];
    words += (t == 0 ? "" : "; ") + train.id + ":";
    for (std::size_t k = 0; k < train.route().stops.size(); ++k) {
      const domain::Call& call = imported.published[t][k];
      words += " " + imported.instance.stations[train.route().stops[k].station].name + " " +
               clock(call.arrival) + (call.arrival == call.departure ? "" : "-" + clock(call.departure));
    }
  }
  return words;
}

/// The summary and the warnings, on one line.
inline std::string told(const Imported& imported) {
  std::istringstream words(fmt::format("{} {}", imported.summary, fmt::join(imported.warnings, " ")));
  std::string line;
  for (std::string word; words >> word;) {
    line += word + " ";
  }
  return line;
}

/// As `t1>t2 60..` for a turnaround, and `t1>t2@B 60..120` for a connection.
inline std::string links_of(const domain::Instance& instance) {
  std::vector<std::string> links;
  const auto add = [&](const auto& link, const std::string& place) {
    links.push_back(fmt::format("{}>{}{} {}..{}", instance.trains[link.arrives].id,
                                instance.trains[link.leaves].id, place, link.gap.min.count(),
                                link.gap.bounded() ? std::to_string(link.gap.max.count()) : ""));
  };
  for (const domain::Turnaround& turnaround : instance.turnarounds) {
    add(turnaround, "");
  }
  for (const domain::Connection& connection : instance.connections) {
    add(connection, "@" + instance.stations[connection.station].name);
  }
  return fmt::format("{}", fmt::join(links, "; "));
}

class ExportedFeed {
 public:
  ExportedFeed(const domain::Instance& instance, const domain::Timetable& timetable)
      : path_(scratch_.write("feed.zip", feed_zip(instance, timetable))) {}
  explicit ExportedFeed(const Imported& imported) : ExportedFeed(imported.instance, imported.published) {}

  [[nodiscard]] const std::string& path() const { return path_; }

  /// With commas between cells, and `; ` between rows.
  [[nodiscard]] std::string columns(const char* file, const std::vector<std::string>& names) const {
    std::vector<std::string> rows;
    read_table(Source(path_, ""), file, Presence::optional, names, [&](const Row& row) {
      std::string& cells = rows.emplace_back();
      for (const std::string& name : names) {
        cells += (&name == names.data() ? "" : ",") + row.label(name);
      }
    });
    return fmt::format("{}", fmt::join(rows, "; "));
  }

  /// Each trip's calls, as `SmallFeed::trip` takes them.
  [[nodiscard]] std::map<std::string, std::string> trips() const {
    std::map<std::string, std::string> calls;
    read_table(Source(path_, ""), "stop_times.txt", Presence::required, {}, [&](const Row& row) {
      const auto clock = [&](const char* column) {
        const int time = row.time(column).value_or(-1);
        return fmt::format("{}:{:02}", time / 3600, time / 60 % 60);
      };
      const std::string types = row.label("pickup_type") + row.label("drop_off_type");
      std::string& words = calls[row.label("trip_id")];
      words += fmt::format(
          "{}{}{} {}{}{}", words.empty() ? "" : " ", row.text("stop_id"),
          types.empty() || types == "00" ? "" : "/" + types, row.text("timepoint") == "0" ? "~" : "",
          clock("arrival_time"),
          row.text("arrival_time") == row.text("departure_time") ? "" : "-" + clock("departure_time"));
    });
    return calls;
  }

 private:
  test::Scratch scratch_;
  std::string path_;
};

}  // namespace meetpass::gtfs
