// What an engine says, before any of it is believed.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compare/engine.hpp"

namespace meetpass::compare {

/// A better timetable, and when it was found.
struct Improvement {
  double seconds = 0;
  double objective = 0;
};

struct Answer {
  enum class Claim { optimal, infeasible, stopped };

  Claim claim = Claim::stopped;
  /// The text of its solution file, or its result. Empty where it found no timetable.
  std::string solution;
  std::optional<double> objective;
  std::optional<double> bound;
  std::optional<double> nodes;
  /// The time of the search alone, where the engine tells it.
  std::optional<double> seconds;
  std::optional<double> first_seconds;
  std::optional<double> rows;
  std::optional<double> columns;
  std::vector<Improvement> trace;
};

/// Reads an outside solver's log and solution file. What makes no sense throws an InputError.
Answer peer_answer(Engine engine, const std::string& log, std::string solution);

/// Reads this program's result, and its trace. What makes no sense throws an InputError.
Answer own_answer(const std::string& result, const std::string& trace);

}  // namespace meetpass::compare
