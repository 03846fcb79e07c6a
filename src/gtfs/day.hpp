// One day's published trains on one line. Times are seconds from the start of the service day.
#pragma once

#include <string>
#include <vector>

#include "gtfs/feed.hpp"

namespace meetpass::gtfs {

struct Point {
  Place place;
  /// Along straight lines. Without coordinates, each block counts 1.
  double km = 0;
  /// Not in the feed: added where trains of one direction were between two stations at once.
  bool is_post = false;
};

struct Visit {
  int arrival = 0;
  int departure = 0;
  /// False for a pass, and for a stop without times.
  bool published = true;
};

/// A train's way over the line, with a visit at every point from `origin` on.
struct Path {
  std::string id;
  std::string kind;
  /// What a planner should know of how it was cut from its trip.
  std::string note;
  int origin = 0;
  /// 1 down the list of points, -1 up it.
  int step = 1;
  std::vector<Visit> visits;

  [[nodiscard]] int legs() const { return static_cast<int>(visits.size()) - 1; }
  [[nodiscard]] int point(int visit) const { return origin + step * visit; }
  [[nodiscard]] int block(int leg) const { return step > 0 ? point(leg) : point(leg + 1); }
};

struct Day {
  std::vector<Point> points;
  /// By first departure.
  std::vector<Path> paths;
  int trips_elsewhere = 0;
  Remarks left_out;
  Remarks changed;
};

/// Cuts the feed's trains to the line. Passes get times in proportion to distance.
Day cut_day(const Feed& feed, const std::vector<int>& line, domain::Date date);

/// Moves the times that are not published so that trains keep clear of each other where they can.
void fit_passes(Day& day, bool double_track, int headway);

/// Splits each block that two trains of one direction use at once, which no timetable may do.
void add_posts(Day& day);

}  // namespace meetpass::gtfs
