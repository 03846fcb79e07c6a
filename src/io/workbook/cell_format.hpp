// What a number in a cell stands for. A spreadsheet keeps a time as a number of days, and only the cell's
// format tells the two apart.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/workbook/workbook.hpp"

namespace meetpass::io {

struct CellFormat {
  /// The parts of a date and a time that are shown.
  bool date = false;
  bool hours = false;
  bool seconds = false;
  bool parts_of_seconds = false;
  /// As in `[h]:mm`, where the hours run past 24.
  bool elapsed = false;

  /// In `pattern`, a digit that is always shown, and one that is shown where the number has it.
  static constexpr char digit = '\1';
  static constexpr char optional_digit = '\2';
  /// All that stands before the decimal point.
  std::string pattern;
  int least_decimals = 0;
  std::string suffix;
  /// What the number is multiplied by, as for a percentage.
  double scale = 1;

  [[nodiscard]] bool is_time() const { return hours || seconds || elapsed; }
};

/// From a code such as `[h]:mm` or `0.0 "km"`.
CellFormat parse_format_code(std::string_view code);

/// The code of a format that .xlsx files name by number alone.
std::string_view built_in_format_code(std::int64_t id);

/// Days are counted from 1970-01-01.
inline constexpr int day_zero_of_1900_system = -25'569;
inline constexpr int day_zero_of_1904_system = -24'107;

/// `day_zero` is the date that the number 0 stands for.
Cell number_cell(double value, const CellFormat& format, int day_zero = day_zero_of_1900_system);

/// A finite number, as XML spells it.
std::optional<double> parse_double(std::string_view text);

/// A duration of ISO 8601, such as `PT32H30M00S`, or a reading such as `08:30:00`, in days.
std::optional<double> parse_iso_duration(std::string_view text);

/// A date such as `2026-03-21`, with or without a time such as `T08:30:00`, in days from `day_zero`.
std::optional<double> parse_iso_date(std::string_view text, int day_zero);

}  // namespace meetpass::io
