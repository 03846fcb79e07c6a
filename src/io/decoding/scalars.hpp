// Numbers, times and yes or no, as people and spreadsheets write them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "domain/units.hpp"

namespace meetpass::io {

/// What a file shows about its decimal mark. It settles whether `1,250` and `1.250` are above a thousand.
enum class NumberStyle {
  /// YAML and JSON: a point is a decimal point.
  plain,
  /// A table that shows decimal points, or nothing.
  table,
  /// A table with semicolons, the sign of a spreadsheet that writes decimal commas.
  semicolons,
  /// A table with a number that can only have a decimal comma.
  decimal_comma,
  /// Text in a workbook, which has no separator to go by.
  unknown_mark,
};

/// An exact decimal, so that run times from kilometres and speeds are exact.
struct Decimal {
  __extension__ using Scaled = __int128;
  static constexpr int places = 24;
  static constexpr Scaled one = Scaled{1'000'000'000'000} * 1'000'000'000'000;

  /// In units of the last place.
  Scaled scaled = 0;

  [[nodiscard]] double to_double() const;
};

/// A value, or else what is wrong, worded to follow the quoted text.
template <class T>
struct Parsed {
  std::optional<T> value;
  std::string problem;
};

Parsed<Decimal> parse_decimal(std::string_view text, NumberStyle style, std::int64_t min, std::int64_t max);

Parsed<std::int64_t> parse_whole(std::string_view text, NumberStyle style, std::int64_t min,
                                 std::int64_t max);

struct TimeForm {
  domain::TimeUnit unit = domain::TimeUnit::minute;
  /// False for a duration, where `20.00` is not taken for a mistyped 20:00.
  bool of_day = true;
  std::int64_t min = 0;
  std::int64_t max = domain::max_time;
};

/// A whole number of the unit, or a clock reading.
Parsed<std::int64_t> parse_time_count(std::string_view text, NumberStyle style, const TimeForm& form);

std::optional<bool> parse_yes_or_no(std::string_view text);

bool is_unlimited(std::string_view text);

/// Whether the text is a number in which `mark` can only be the decimal mark.
bool shows_decimal_mark(std::string_view text, char mark);

}  // namespace meetpass::io
