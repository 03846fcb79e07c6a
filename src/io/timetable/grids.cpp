#include "io/timetable/grids.hpp"

#include <algorithm>

namespace meetpass::io {
namespace {

// A train that joins the line half way is placed as if it had come from its start, as fast as any other.
void sort_columns(Grid& grid, const domain::Timetable& timetable) {
  std::vector<std::optional<domain::Duration>> quickest(grid.stations.size());
  for (const Grid::Column& column : grid.columns) {
    const domain::Journey& journey = timetable[column.train];
    for (const auto& [leg, place] : column.runs) {
      const domain::Duration run = journey[leg + 1].arrival - journey[leg].departure;
      quickest[place] = std::min(quickest[place].value_or(run), run);
    }
  }
  std::vector<domain::Duration> from_start(1);
  for (const std::optional<domain::Duration>& run : quickest) {
    from_start.push_back(from_start.back() + run.value_or(domain::Duration()));
  }
  const auto start = [&](const Grid::Column& column) {
    const auto& [leg, place] = column.runs.front();
    return timetable[column.train][leg].departure - from_start[place];
  };
  std::stable_sort(grid.columns.begin(), grid.columns.end(),
                   [&](const Grid::Column& a, const Grid::Column& b) { return start(a) < start(b); });
}

Grid empty_grid(const domain::Network& network, int line, bool forward) {
  Grid grid{line};
  const std::vector<int>& stations = network.lines()[line].stations;
  const auto size = static_cast<int>(stations.size());
  for (int k = 0; k < size; ++k) {
    const int place = forward ? k : size - 1 - k;
    grid.stations.push_back(stations[place]);
    grid.km.push_back(network.km(line, place));
  }
  return grid;
}

}  // namespace

std::vector<Grid> grids_of(const domain::Instance& instance, const domain::Network& network,
                           const domain::Timetable& timetable, std::size_t most_columns) {
  std::vector<Grid> all;
  for (int line = 0; line < std::ssize(network.lines()); ++line) {
    all.push_back(empty_grid(network, line, true));
    all.push_back(empty_grid(network, line, false));
  }
  for (int train = 0; train < std::ssize(timetable); ++train) {
    for (int k = 0; k + 1 < std::ssize(timetable[train]); ++k) {
      const domain::Leg& leg = domain::route_of(instance.trains[train], timetable[train]).legs[k];
      const bool forward = leg.direction == domain::Direction::forward;
      const int line = network.ends(leg.block).line;
      Grid& grid = all[2 * line + (forward ? 0 : 1)];
      if (grid.columns.empty() || grid.columns.back().train != train) {
        grid.columns.push_back({train, {}});
      }
      const int block = leg.block - network.first_block(line);
      grid.columns.back().runs.push_back(
          {k, forward ? block : static_cast<int>(grid.stations.size()) - 2 - block});
    }
  }
  std::vector<Grid> grids;
  for (Grid& grid : all) {
    sort_columns(grid, timetable);
    for (std::size_t k = 0; k < grid.columns.size(); ++k) {
      if (k % most_columns == 0) {
        grids.push_back({grid.line, grid.stations, grid.km, {}});
      }
      grids.back().columns.push_back(std::move(grid.columns[k]));
    }
  }
  return grids;
}

const std::string& grid_label(const domain::Instance& instance, const domain::Train& train, int label) {
  const std::vector<domain::Stop>& stops = train.routes.front().stops;
  const std::string* labels[] = {&train.number, &train.class_name,
                                 &instance.stations[stops.front().station].name,
                                 &instance.stations[stops.back().station].name};
  return *labels[label];
}

}  // namespace meetpass::io
