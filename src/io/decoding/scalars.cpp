#include "io/decoding/scalars.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>

#include "text/text.hpp"

namespace meetpass::io {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;
constexpr int most_whole_digits = 12;

bool all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

bool all_zeros(std::string_view text) {
  return text.find_first_not_of('0') == nowhere;
}

// For text that passes `all_digits`. Too many digits give a number above every limit.
std::int64_t value_of_digits(std::string_view digits) {
  std::int64_t value = 0;
  for (const char digit : digits) {
    value = std::min<std::int64_t>(value * 10 + (digit - '0'), 1'000'000'000'000);
  }
  return value;
}

struct Spelling {
  bool negative = false;
  std::string whole;
  /// The decimal mark, or 0.
  char mark = 0;
  std::string fraction;
  std::int64_t exponent = 0;
  bool grouped = false;

  /// As in `1,250`, where the mark could as well set off thousands.
  [[nodiscard]] bool could_be_thousands() const {
    return !grouped && exponent == 0 && fraction.size() == 3 && !whole.empty() && whole.size() <= 3 &&
           whole[0] != '0';
  }
};

bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative || text.starts_with('+') ? 1 : 0);
  return negative;
}

// `1 250`, `1,250,000` and the like: one mark throughout, before each three digits.
bool take_groups(std::string_view text, Spelling& spelling) {
  const std::size_t first = text.find_first_of(" ,.'");
  spelling.whole = text.substr(0, first);
  if (first == nowhere) {
    return text.empty() || all_digits(text);
  }
  spelling.grouped = true;
  for (std::size_t at = first; at < text.size(); at += 4) {
    if (text[at] != text[first] || text[at] == spelling.mark || text.size() < at + 4) {
      return false;
    }
    spelling.whole += text.substr(at + 1, 3);
  }
  return first >= 1 && first <= 3 && all_digits(spelling.whole);
}

std::optional<Spelling> spell(std::string_view text) {
  Spelling spelling;
  spelling.negative = take_sign(text);
  if (const std::size_t e = text.find_first_of("eE"); e != nowhere) {
    std::string_view power = text.substr(e + 1);
    const bool below_one = take_sign(power);
    if (!all_digits(power)) {
      return std::nullopt;
    }
    spelling.exponent = value_of_digits(power) * (below_one ? -1 : 1);
    text = text.substr(0, e);
  }
  if (const std::size_t mark = text.find_last_of(".,"); mark != nowhere && text.find(text[mark]) == mark) {
    spelling.mark = text[mark];
    spelling.fraction = text.substr(mark + 1);
    text = text.substr(0, mark);
  }
  if (!take_groups(text, spelling) || !all_digits(spelling.whole + spelling.fraction)) {
    return std::nullopt;
  }
  return spelling;
}

Parsed<Decimal> decimal_of(const Spelling& spelling, std::int64_t min, std::int64_t max) {
  const std::string digits = spelling.whole + spelling.fraction;
  const auto point = static_cast<std::int64_t>(spelling.whole.size()) + spelling.exponent;
  Decimal number;
  bool too_large = false;
  if (const std::size_t first = digits.find_first_not_of('0'); first != nowhere) {
    const auto last = static_cast<std::int64_t>(digits.find_last_not_of('0'));
    if (last - point >= Decimal::places) {
      return {std::nullopt, fmt::format("has more than {} decimal places", Decimal::places)};
    }
    too_large = point - static_cast<std::int64_t>(first) > most_whole_digits;
    for (auto at = static_cast<std::int64_t>(first); !too_large && at < point + Decimal::places; ++at) {
      number.scaled = number.scaled * 10 + (at <= last ? digits[at] - '0' : 0);
    }
  }
  number.scaled *= spelling.negative ? -1 : 1;
  if (too_large ? spelling.negative : number.scaled < min * Decimal::one) {
    return {std::nullopt,
            min == 0 ? "is negative; the least is 0" : fmt::format("is too small; the least is {}", min)};
  }
  if (too_large || number.scaled > max * Decimal::one) {
    return {std::nullopt, fmt::format("is too large; the limit is {}", max)};
  }
  return {number, ""};
}

bool is_ambiguous(const Spelling& spelling, NumberStyle style, bool wants_whole) {
  if (!spelling.could_be_thousands() || (spelling.mark == '.' && style == NumberStyle::plain)) {
    return false;
  }
  if (spelling.mark == ',') {
    return style != NumberStyle::decimal_comma && (wants_whole || style != NumberStyle::semicolons);
  }
  return style == NumberStyle::decimal_comma || style == NumberStyle::unknown_mark ||
         (wants_whole && style == NumberStyle::semicolons);
}

Parsed<Decimal> parse_number(std::string_view text, NumberStyle style, std::int64_t min, std::int64_t max,
                             bool wants_whole) {
  const std::optional<Spelling> spelling = spell(text::ascii_digits(text));
  if (!spelling) {
    return {std::nullopt, wants_whole ? "is not a whole number" : "is not a number"};
  }
  if (max >= 1000 && is_ambiguous(*spelling, style, wants_whole)) {
    return {std::nullopt,
            fmt::format("is ambiguous; write {0}{1}, or {0}{2}{1}0 if the mark is a decimal one",
                        spelling->whole, spelling->fraction, spelling->mark)};
  }
  return decimal_of(*spelling, min, max);
}

enum class Half { none, morning, afternoon };

// `reading` is folded, so it has no spaces or capitals.
Half take_half(std::string& reading) {
  constexpr std::array<std::string_view, 5> morning{"am", "a.m.", "a.m", "ق.ظ", "قظ"};
  constexpr std::array<std::string_view, 5> afternoon{"pm", "p.m.", "p.m", "ب.ظ", "بظ"};
  for (const Half half : {Half::morning, Half::afternoon}) {
    for (const std::string_view word : half == Half::morning ? morning : afternoon) {
      if (reading.ends_with(word)) {
        reading.resize(reading.size() - word.size());
        return half;
      }
    }
  }
  return Half::none;
}

// Seconds, from `H:MM[:SS]`. Spreadsheets may add a fraction of zeros.
std::optional<std::int64_t> seconds_of(std::string_view reading, Half half) {
  const std::size_t colon = std::min(reading.find(':'), reading.size());
  const std::string_view hours = reading.substr(0, colon);
  std::string_view rest = reading.substr(colon);
  if (!all_digits(hours) || (half != Half::none && value_of_digits(hours) > 12)) {
    return std::nullopt;
  }
  std::int64_t seconds = value_of_digits(hours);
  if (half != Half::none) {
    seconds = seconds % 12 + (half == Half::afternoon ? 12 : 0);
  }
  if (rest.size() > 7 && (rest[6] == '.' || rest[6] == ',') && all_zeros(rest.substr(7))) {
    rest = rest.substr(0, 6);
  }
  for (int part = 0; part < 2; ++part) {
    seconds *= 60;
    if (!rest.empty()) {
      if (rest.size() < 3 || rest[0] != ':' || !all_digits(rest.substr(1, 2)) || rest[1] > '5') {
        return std::nullopt;
      }
      seconds += value_of_digits(rest.substr(1, 2));
      rest.remove_prefix(3);
    }
  }
  return rest.empty() ? std::optional(seconds) : std::nullopt;
}

/// What to write for a number with a fraction, such as 5.4 minutes.
std::string advice_on_fraction(Decimal number, const TimeForm& form) {
  if (form.unit == domain::TimeUnit::second || number.scaled < 0) {
    return "round it";
  }
  const auto seconds = static_cast<std::int64_t>((number.scaled * 60 + Decimal::one / 2) / Decimal::one);
  return fmt::format(
      "for parts of a minute, set 'time_unit: second', under which every plain number counts seconds, and "
      "write {} or {}:{:02}:{:02}",
      seconds, seconds / 3600, seconds / 60 % 60, seconds % 60);
}

Parsed<std::int64_t> parse_count(const std::string& plain, NumberStyle style, const TimeForm& form) {
  const char* units = form.unit == domain::TimeUnit::minute ? "minutes" : "seconds";
  const std::optional<Spelling> spelling = spell(plain);
  if (!spelling) {
    return {std::nullopt, fmt::format("is not a time; write H:MM, or a whole number of {}", units)};
  }
  // A number that is out of range or ambiguous has that fault first.
  const Decimal number = parse_number(plain, style, form.min, form.max, true).value.value_or(Decimal());
  const bool fractional = number.scaled % Decimal::one != 0;
  const bool clock_like =
      spelling->fraction.size() == 2 && spelling->fraction[0] <= '5' && !spelling->negative;
  const std::int64_t hours = value_of_digits(spelling->whole);
  if (clock_like && (fractional || (form.of_day && hours > 0 && hours <= 48))) {
    return {std::nullopt,
            fmt::format(
                "is not a time; write {}:{} with a colon for hours and minutes, or a whole number of {}{}",
                hours, spelling->fraction, units,
                fractional && form.unit == domain::TimeUnit::minute ? "; " + advice_on_fraction(number, form)
                                                                    : "")};
  }
  if (fractional) {
    // A spreadsheet keeps a time as a fraction of a day.
    return {std::nullopt,
            fmt::format("is not a whole number of {}; {}{}", units, advice_on_fraction(number, form),
                        style == NumberStyle::plain
                            ? ""
                            : "; if it is a spreadsheet's time, give the cell a time format")};
  }
  return parse_whole(plain, style, form.min, form.max);
}

}  // namespace

double Decimal::to_double() const {
  // Through text, which gives the double nearest to the decimal.
  const std::string digits = fmt::format("{}e-{}", scaled, places);
  double value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

Parsed<Decimal> parse_decimal(std::string_view text, NumberStyle style, std::int64_t min, std::int64_t max) {
  return parse_number(text, style, min, max, false);
}

Parsed<std::int64_t> parse_whole(std::string_view text, NumberStyle style, std::int64_t min,
                                 std::int64_t max) {
  if (const std::int64_t value = all_digits(text) ? value_of_digits(text) : -1;
      value >= std::max<std::int64_t>(min, 0) && value <= max) {
    return {value, ""};
  }
  const Parsed<Decimal> number = parse_number(text, style, min, max, true);
  if (!number.value) {
    return {std::nullopt, number.problem};
  }
  if (number.value->scaled % Decimal::one != 0) {
    return {std::nullopt, "is not a whole number"};
  }
  return {static_cast<std::int64_t>(number.value->scaled / Decimal::one), ""};
}

Parsed<std::int64_t> parse_time_count(std::string_view text, NumberStyle style, const TimeForm& form) {
  if (all_digits(text)) {
    return parse_whole(text, style, form.min, form.max);
  }
  const std::string plain = text::ascii_digits(text);
  std::string reading = text::fold(plain);
  const Half half = take_half(reading);
  if (half == Half::none && reading.find(':') == nowhere) {
    return parse_count(plain, style, form);
  }
  // Folding drops spaces, but `1 8:30` is not 18:30.
  const std::size_t space = plain.find_first_of(" \t\n");
  const bool split = space != nowhere && plain.find_first_of("0123456789", space) < plain.find(':');
  const bool negative = form.min < 0 && reading.starts_with('-');
  const std::optional<std::int64_t> seconds =
      seconds_of(std::string_view(reading).substr(negative ? 1 : 0), half);
  if (!seconds || split) {
    return {std::nullopt, "is not a time; write H:MM or H:MM:SS without a date, and let hours run past 24"};
  }
  if (*seconds % domain::seconds_in(form.unit) != 0) {
    return {std::nullopt,
            "is not a whole number of minutes; for seconds, the instance needs 'time_unit: second'"};
  }
  const std::int64_t count = *seconds / domain::seconds_in(form.unit);
  if (count > form.max) {
    return {std::nullopt, fmt::format("is too large; the limit is {}", form.max)};
  }
  return {negative ? -count : count, ""};
}

std::optional<bool> parse_yes_or_no(std::string_view text) {
  const std::string word = text::fold(text);
  for (const std::string_view yes : {"true", "yes", "y", "on", "1", "بله"}) {
    if (word == yes) {
      return true;
    }
  }
  for (const std::string_view no : {"false", "no", "n", "off", "0", "خیر"}) {
    if (word == no) {
      return false;
    }
  }
  return std::nullopt;
}

bool is_unlimited(std::string_view text) {
  return text.size() >= 9 && text::fold(text) == "unlimited";
}

bool shows_decimal_mark(std::string_view text, char mark) {
  const std::optional<Spelling> spelling = spell(text::ascii_digits(text));
  return spelling && spelling->mark == mark && !spelling->could_be_thousands();
}

}  // namespace meetpass::io
