// One service day of a GTFS feed, or of one line in it, as an instance.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "domain/timetable.hpp"

namespace meetpass::gtfs {

/// How far a train may move from its published times.
struct Freedom {
  /// Of the first departure, either way.
  int shift_seconds = 600;
  double faster_percent = 0;
  double slower_percent = 20;
  /// Beyond the least dwell.
  int wait_seconds = 1800;
};

struct ImportOptions {
  /// Stops, each an id or a name. Without them the whole network is taken.
  std::string from;
  std::string to;
  std::vector<std::string> via;
  domain::Date date;
  /// Ids or names. Where there are none, all are taken.
  std::vector<std::string> routes;
  std::vector<std::string> agencies;
  /// By default a minute or half a minute, where all published times allow it.
  std::optional<int> grid_seconds;
  Freedom freedom;
  int max_headway_seconds = 300;
  bool double_track = false;
  bool all_modes = false;
  std::string encoding;
  /// What the instance names in `keep`, if anything.
  std::string keep;
};

struct Imported {
  /// The instance file, with its inferences as comments.
  std::string text;
  /// What that file reads back as.
  domain::Instance instance;
  /// It has passed the verifier.
  domain::Timetable published;
  /// Lines on what was kept, inferred, assumed and left out.
  std::string summary;
  /// Of values that cannot be true, faulty rows, and inferences that need a look.
  std::vector<std::string> warnings;
};

Imported import_feed(const std::string& path, const ImportOptions& options);

}  // namespace meetpass::gtfs
