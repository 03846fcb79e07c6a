#include "io/workbook/cell_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>

#include "text/text.hpp"

namespace meetpass::io {
namespace {

constexpr double seconds_in_a_day = 86'400;
/// A time of day that holds this many days or more has a date in it.
constexpr double days_of_a_date = 366;
/// Past the last date that a spreadsheet has.
constexpr double most_days = 3e6;

Cell date_cell(double days, int day_zero) {
  const std::chrono::year_month_day date(
      std::chrono::sys_days(std::chrono::days(static_cast<int>(std::floor(days)) + day_zero)));
  return {fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                      static_cast<unsigned>(date.day())),
          Cell::Kind::date};
}

// No binary fraction of a day is just 08:30, so a time is rounded to the second.
Cell time_cell(double days, const CellFormat& format) {
  const double exact = std::abs(days) * seconds_in_a_day;
  const std::int64_t thousandths =
      format.parts_of_seconds ? std::llround(exact * 1000) : std::llround(exact) * 1000;
  const std::int64_t seconds = thousandths / 1000;
  std::string text =
      fmt::format("{}{:02}:{:02}", days < 0 && thousandths > 0 ? "-" : "", seconds / 3600, seconds / 60 % 60);
  if (thousandths % 60'000 != 0) {
    text += fmt::format(":{:02}", seconds % 60);
  }
  if (thousandths % 1000 != 0) {
    text += fmt::format(".{:03}", thousandths % 1000);
  }
  const bool wraps = !format.elapsed && seconds >= (format.hours ? 86'400 : 3600);
  const bool hides_seconds = !format.seconds && seconds % 60 != 0;
  return {text, wraps || hides_seconds ? Cell::Kind::partly_shown_time : Cell::Kind::time};
}

// A spreadsheet shows 15 digits at most, and its sums are off in the last few: 360.5 - 342.1 is not 18.4.
std::string rounded_digits(double size, int least_decimals) {
  constexpr int most_decimals = 9;
  const auto whole_digits = static_cast<int>(fmt::formatted_size("{:.0f}", size));
  std::string digits = fmt::format("{:#.{}f}", size, std::clamp(15 - whole_digits, 0, most_decimals));
  const std::size_t shortest = digits.find('.') + 1 + least_decimals;
  while (digits.size() > shortest && digits.back() == '0') {
    digits.pop_back();
  }
  if (digits.back() == '.') {
    digits.pop_back();
  }
  return digits;
}

/// Fills the pattern from the right, as in `007` or `08:30`. Its first place takes all the digits left over.
std::string in_pattern(std::string_view digits, const std::string& pattern) {
  const std::size_t first = pattern.find_first_of({CellFormat::digit, CellFormat::optional_digit});
  if (first == std::string::npos) {
    return std::string(digits);
  }
  std::string backward;
  for (std::size_t at = pattern.size(); at-- > 0;) {
    if (pattern[at] != CellFormat::digit && pattern[at] != CellFormat::optional_digit) {
      backward += pattern[at];
    } else if (digits.empty()) {
      backward += pattern[at] == CellFormat::digit ? "0" : "";
    } else {
      const std::size_t count = at == first ? digits.size() : 1;
      backward.append(digits.rbegin(), digits.rbegin() + static_cast<std::ptrdiff_t>(count));
      digits.remove_suffix(count);
    }
  }
  return {backward.rbegin(), backward.rend()};
}

std::optional<double> seconds_in_unit(const std::string& unit) {
  static constexpr std::pair<std::string_view, double> units[] = {
      {"s", 1},     {"sec", 1},      {"seconds", 1}, {"min", 60},   {"min.", 60},
      {"mins", 60}, {"minutes", 60}, {"h", 3600},    {"hrs", 3600}, {"hours", 3600}};
  for (const auto& [word, seconds] : units) {
    if (unit == word) {
      return seconds;
    }
  }
  return std::nullopt;
}

}  // namespace

Cell number_cell(double value, const CellFormat& format, int day_zero) {
  if ((format.is_time() || format.date) && std::abs(value) < most_days) {
    const bool is_time = format.elapsed || (format.is_time() && std::abs(value) < days_of_a_date);
    return is_time ? time_cell(value, format) : date_cell(value, day_zero);
  }
  value *= format.scale;
  if (!std::isfinite(value)) {
    return {"#NUM!", Cell::Kind::error};
  }
  const std::string unit = format.suffix.empty() ? "" : text::fold(format.suffix);
  if (const std::optional<double> seconds = seconds_in_unit(unit); seconds && std::abs(value) < most_days) {
    return time_cell(value * *seconds / seconds_in_a_day, {.seconds = true, .elapsed = true});
  }
  // The unit of a length or a speed is left out, on either side.
  const std::size_t prefix = std::min(
      format.pattern.find_first_of({CellFormat::digit, CellFormat::optional_digit}), format.pattern.size());
  const std::string pattern =
      format.pattern.substr(text::fold(format.pattern.substr(0, prefix)) == "km" ? prefix : 0);
  const std::string digits = rounded_digits(std::abs(value), format.least_decimals);
  const std::size_t point = std::min(digits.find('.'), digits.size());
  const bool negative = value < 0 && digits.find_first_not_of("0.") != std::string::npos;
  return {(negative ? "-" : "") + in_pattern(std::string_view(digits).substr(0, point), pattern) +
              digits.substr(point) + (unit == "km" || unit == "km/h" ? "" : format.suffix),
          Cell::Kind::number};
}

std::optional<double> parse_double(std::string_view text) {
  text = text::trim(text);
  text.remove_prefix(text.starts_with('+') ? 1 : 0);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() && std::isfinite(value)
             ? std::optional(value)
             : std::nullopt;
}

std::optional<double> parse_iso_duration(std::string_view text) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative ? 1 : 0);
  const bool is_reading = !text.starts_with('P');
  text.remove_prefix(is_reading ? 0 : 1);
  text.remove_suffix(text.ends_with('Z') ? 1 : 0);
  static constexpr std::pair<char, double> parts[] = {{'D', 86'400}, {'H', 3600}, {'M', 60}, {'S', 1}};
  double seconds = 0;
  for (const auto& [letter, unit] : parts) {
    text.remove_prefix(text.starts_with('T') ? 1 : 0);
    const std::size_t end = text.find(is_reading ? ':' : letter);
    if (text.empty() || (is_reading ? letter == 'D' : end == std::string_view::npos)) {
      continue;
    }
    const std::optional<double> count = parse_double(text.substr(0, end));
    if (!count) {
      return std::nullopt;
    }
    seconds += *count * unit;
    text = end == std::string_view::npos ? "" : text.substr(end + 1);
  }
  return text.empty() ? std::optional((negative ? -seconds : seconds) / seconds_in_a_day) : std::nullopt;
}

std::optional<double> parse_iso_date(std::string_view text, int day_zero) {
  constexpr std::size_t length = 10;
  if (text.size() < length || text[4] != '-' || text[7] != '-') {
    return std::nullopt;
  }
  const auto number_at = [&](std::size_t at, std::size_t digits) {
    int value = 0;
    std::from_chars(text.data() + at, text.data() + at + digits, value);
    return value;
  };
  const std::chrono::year_month_day date =
      std::chrono::year(number_at(0, 4)) / number_at(5, 2) / number_at(8, 2);
  const std::optional<double> time = parse_iso_duration(text.substr(length));
  if (!date.ok() || !time) {
    return std::nullopt;
  }
  return static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count() - day_zero) + *time;
}

}  // namespace meetpass::io
