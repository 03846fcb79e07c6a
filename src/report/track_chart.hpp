// The chart beneath a plot: a row for each siding or track of the line's stations, and a bar for each train
// on it.
#pragma once

#include "report/frame.hpp"
#include "report/layout.hpp"
#include "report/occupancy.hpp"

namespace meetpass::report {

class TrackChart {
 public:
  TrackChart(const domain::Instance& instance, const Occupancy& use, const Looks& looks,
             const std::vector<LineAxis>& lines);

  /// Draws from `top` down, on the plot's time axis, and returns where it ends. A station whose tracks no
  /// train holds in that time is left out.
  double draw(Svg& svg, const TimeAxis& time, const LineAxis& line, const Plot& plot, double top) const;

 private:
  /// The sidings of one direction, or the tracks.
  struct Pool {
    int station = 0;
    int index = 0;
    int rows = 0;
    std::vector<const Hold*> holds;
  };

  [[nodiscard]] std::vector<Pool> pools_in(const LineAxis& line, const Plot& plot) const;
  [[nodiscard]] std::string holders(const Hold& hold) const;
  [[nodiscard]] std::string bar_style(const Hold& hold) const;
  void draw_rows(Svg& svg, const Pool& pool, const Plot& area) const;
  void draw_bars(Svg& svg, const std::vector<const Hold*>& holds, const Plot& row) const;
  void draw_merged_bars(Svg& svg, const std::vector<const Hold*>& holds, const Plot& row) const;

  const domain::Instance& instance_;
  const Occupancy& use_;
  const Looks& looks_;
  /// For each train that arrives in a turnaround, the one that leaves.
  std::vector<int> turns_into_;
  /// With very many holds, rows are low, and bars have neither ids nor tooltips.
  bool dense_ = false;
};

}  // namespace meetpass::report
