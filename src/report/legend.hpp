// How things look in a picture, and the key that says so.
#pragma once

#include <string>

#include "report/layout.hpp"
#include "report/svg.hpp"

namespace meetpass::report {

namespace style {
/// The lines of stations.
inline constexpr const char* main_rule = R"(fill="none" stroke="#777" stroke-width="1")";
inline constexpr const char* loop_rule = R"(fill="none" stroke="#b4b4b4" stroke-width="0.8")";
inline constexpr const char* halt_rule =
    R"(fill="none" stroke="#b4b4b4" stroke-width="0.8" stroke-dasharray="2 4")";
inline constexpr const char* prayer_window = R"(fill="#e8c547" opacity="0.24")";
inline constexpr const char* prayer_stop = R"(fill="#fff" stroke="#222" stroke-width="1.3")";
inline constexpr const char* closure = R"css(fill="url(#hatch)" stroke="#666" stroke-width="0.8")css";
inline constexpr const char* against =
    R"(fill="none" stroke="#c4c4c4" stroke-width="4" stroke-linejoin="round")";
inline constexpr const char* mark = R"(fill="none" stroke="#d0021b" stroke-width="2" rx="4")";
/// For a group, so that marks which overlap grow no darker.
inline constexpr const char* mark_tint = R"(fill="#d0021b" opacity="0.13")";
inline constexpr const char* mark_colour = "#d0021b";
/// A row of the chart of tracks that the station does not have.
inline constexpr const char* beyond_room = R"(class="beyond-room" fill="#d0021b" opacity="0.16")";
inline constexpr const char* turnaround =
    R"(fill="none" stroke="#222" stroke-width="1.4" stroke-linejoin="round")";
inline constexpr const char* connection =
    R"(fill="none" stroke="#5b3cc4" stroke-width="1.4" stroke-dasharray="2 2")";
inline constexpr const char* connection_colour = "#5b3cc4";
/// What `closure` refers to.
inline constexpr const char* definitions =
    R"css(<defs><pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse" )css"
    R"css(patternTransform="rotate(45)"><rect width="1.5" height="6" fill="#999"/></pattern></defs>)css"
    "\n";

std::string of_class(const ClassLook& look);
std::string stand(std::string_view colour);
std::string of_hold(Hold::Kind kind, std::string_view colour);
}  // namespace style

/// Lays entries out in rows.
class Key {
 public:
  Key(Svg& svg, double top, double width);

  /// Writes an entry's text, and returns the middle of the left edge of its sample.
  Point add(const std::string& meaning, double sample);
  void add_line(const std::string& meaning, std::string_view look);
  void add_patch(const std::string& meaning, std::string_view look);
  [[nodiscard]] double bottom() const;

 private:
  Svg& svg_;
  Point next_;
  double width_;
};

/// How many labels found no room.
struct Omissions {
  std::size_t ids = 0;
  /// Those that say where a train goes or comes from, or name its partner.
  std::size_t remarks = 0;
  /// The stations that some plot does not name.
  std::size_t stations = 0;
};

/// Draws the key and the list of marks from `top` down, and returns where they end.
double draw_legend(Svg& svg, const domain::Instance& instance, const Looks& looks,
                   const DiagramOptions& options, double top, double width, Omissions omitted);

}  // namespace meetpass::report
