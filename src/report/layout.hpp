// The choices that the picture and the page make alike: where stations lie, and how classes look.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/diagram.hpp"

namespace meetpass::report {

/// From 0 at the first station to 1 at the last: by km where every station has one, else evenly.
std::vector<double> station_places(const domain::Instance& instance);

/// The first and the last instant that a diagram has to show.
domain::Window time_extent(const domain::Timetable& timetable, const DiagramOptions& options);

/// Width and dashes tell classes apart on their own; colour only helps.
struct ClassLook {
  std::string name;
  std::string_view colour;
  double width = 1;
  /// Lengths in pixels, with spaces between. Empty for a solid line.
  std::string_view dashes;
};

struct Looks {
  /// The heaviest first.
  std::vector<ClassLook> classes;
  /// For each train, an index into `classes`.
  std::vector<int> of_train;
};

Looks class_looks(const domain::Instance& instance);

/// The instance's name, or else the line's two ends.
std::string diagram_title(const domain::Instance& instance);

/// A number of sidings or tracks, or `∞`.
std::string room_words(int room);

}  // namespace meetpass::report
