// How things look in a picture, and the key that says so.
#pragma once

#include <string>

#include "report/layout.hpp"
#include "report/svg.hpp"

namespace meetpass::report {

namespace style {
inline constexpr const char* prayer_window = R"(fill="#e8c547" opacity="0.24")";
inline constexpr const char* prayer_stop = R"(fill="#fff" stroke="#222" stroke-width="1.3")";
inline constexpr const char* closure = R"css(fill="url(#hatch)" stroke="#666" stroke-width="0.8")css";
inline constexpr const char* against =
    R"(fill="none" stroke="#c4c4c4" stroke-width="4" stroke-linejoin="round")";
inline constexpr const char* mark = R"(fill="none" stroke="#d0021b" stroke-width="2" rx="4")";
/// For a group, so that marks which overlap grow no darker.
inline constexpr const char* mark_tint = R"(fill="#d0021b" opacity="0.13")";
inline constexpr const char* mark_colour = "#d0021b";
/// What `closure` refers to.
inline constexpr const char* definitions =
    R"css(<defs><pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse" )css"
    R"css(patternTransform="rotate(45)"><rect width="1.5" height="6" fill="#999"/></pattern></defs>)css"
    "\n";

std::string of_class(const ClassLook& look);
}  // namespace style

/// Draws the key and the list of marks from `top` down, and returns where they end. `unlabelled` counts the
/// trains for whose id there was no room.
double draw_legend(Svg& svg, const domain::Instance& instance, const Looks& looks,
                   const DiagramOptions& options, double top, double width, std::size_t unlabelled);

}  // namespace meetpass::report
