// The words by which the sheets of a timetable's workbook are known again when it is read.
#pragma once

#include "io/decoding/keys.hpp"

namespace meetpass::io::workbook_words {

inline constexpr const char* calls_sheet = "Calls";
/// A hidden copy of the calls. It shows which of a grid and the calls was edited, where the two differ.
inline constexpr const char* written_sheet = "As written";
/// Its further columns, which name the grids that have a call's two times.
inline constexpr auto grid_columns = keys::of("arrival_grid", "departure_grid");

/// A grid's columns before those of its trains. The last says what a row holds: an event or a label.
inline constexpr auto grid_headings = keys::of("station", "km", "arr/dep");
inline constexpr auto grid_events = keys::of("arr", "dep");
inline constexpr auto grid_labels = keys::of("number", "class", "from", "to");

}  // namespace meetpass::io::workbook_words
