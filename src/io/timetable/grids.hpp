// A timetable as grids of stations by trains, one for each line and direction.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "domain/network.hpp"
#include "domain/timetable.hpp"

namespace meetpass::io {

/// A run over a block, with its departure and its arrival, is in the grid of that block's line and direction.
/// So every time of a timetable is in just one grid.
struct Grid {
  struct Run {
    /// An index into the train's legs.
    int leg = 0;
    /// Of the station at which the run begins, in `stations`.
    int place = 0;
  };

  struct Column {
    int train = 0;
    std::vector<Run> runs;
  };

  int line = 0;
  /// In the order in which the trains pass them.
  std::vector<int> stations;
  std::vector<std::optional<double>> km;
  /// In the order in which they run down the line. There is at least one.
  std::vector<Column> columns;
};

/// A line and direction without trains has no grid, and one with more than `most_columns` has several.
std::vector<Grid> grids_of(const domain::Instance& instance, const domain::Network& network,
                           const domain::Timetable& timetable, std::size_t most_columns);

/// What a grid says of a train in the row of `workbook_words::grid_labels[label]`.
const std::string& grid_label(const domain::Instance& instance, const domain::Train& train, int label);

}  // namespace meetpass::io
