// A timetable as one row for each call, which the CSV file and a workbook's sheet of calls have in common.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "domain/timetable.hpp"

namespace meetpass::io {

struct CallRow {
  int train = 0;
  /// An index into the train's stops.
  int stop = 0;
  int station = 0;
  std::optional<domain::Instant> arrival;
  std::optional<domain::Instant> departure;
  /// The cells after `dwell`.
  std::vector<std::string> labels;
};

/// `train`, `class`, `station`, `arrival`, `departure` and `dwell`, and then those of the labels.
std::vector<std::string> call_headings(const domain::Instance& instance);

void for_each_call_row(const domain::Instance& instance, const domain::Timetable& timetable,
                       const std::function<void(const CallRow&)>& visit);

}  // namespace meetpass::io
