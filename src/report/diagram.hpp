// The time-distance diagram, as a picture and as a page to explore.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "domain/timetable.hpp"
#include "verify/verify.hpp"

namespace meetpass::report {

struct DiagramOptions {
  /// Beneath the title, which is the instance's name.
  std::string caption;
  /// Each is numbered, listed by its `text`, and outlined where it has a station or a block and a time.
  std::vector<verify::Violation> marks;
  /// What the list of marks is headed.
  std::string marks_heading = "Violations";
  /// A second timetable of the same instance, drawn in grey beneath the first.
  std::optional<domain::Timetable> against;
  std::string against_name = "the other timetable";
  /// The lines that a picture plots, without the map; all if it is empty. A page opens on the first.
  std::vector<int> lines;
};

/// The timetable has a journey for each train. It may be invalid, and a journey may be empty.
std::string diagram_svg(const domain::Instance& instance, const domain::Timetable& timetable,
                        const DiagramOptions& options = {});

/// The same as one HTML file that needs no network.
std::string diagram_page(const domain::Instance& instance, const domain::Timetable& timetable,
                         const DiagramOptions& options = {});

}  // namespace meetpass::report
