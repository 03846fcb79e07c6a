// The rows of a comparison, and what they add up to.
#pragma once

#include "compare/row.hpp"

namespace meetpass::compare {

/// Added to each time before the geometric mean is taken, so that the quickest runs do not rule it.
inline constexpr double shift_seconds = 1;

/// One engine with one formulation, over all instances.
struct Standing {
  std::string entrant;
  std::string engine;
  std::string formulation;
  int runs = 0;
  /// The times of the runs that answered the question, in rising order.
  std::vector<double> solved;
  /// The shifted geometric mean of the times. A run that did not answer counts as the time limit.
  double mean_seconds = 0;
};

struct Comparison {
  Settings settings;
  std::vector<Row> rows;

  /// In the order in which the entrants first appear.
  [[nodiscard]] std::vector<Standing> standings() const;
  /// A sentence for each proof that a verified timetable refutes.
  [[nodiscard]] std::vector<std::string> contradictions() const;
};

std::string terminal_report(const Comparison& comparison);
std::string markdown_report(const Comparison& comparison);
std::string csv_report(const Comparison& comparison);
std::string json_report(const Comparison& comparison);

/// An SVG plot of how many instances each entrant solves within each time.
std::string cactus_plot(const Comparison& comparison);

}  // namespace meetpass::compare
