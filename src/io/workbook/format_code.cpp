// The codes of number formats, as ECMA-376 has them in part 1, 18.8.30 and 18.8.31.
#include <algorithm>

#include "io/workbook/cell_format.hpp"

namespace meetpass::io {
namespace {

/// Only a code's first section is read. The others are for negative numbers, zero and text.
class FormatCodeParser {
 public:
  explicit FormatCodeParser(std::string_view code) : code_(code), lower_(code) {
    for (char& c : lower_) {
      c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
  }

  CellFormat parse() {
    while (at_ < code_.size() && code_[at_] != ';') {
      read_token();
    }
    for (; commas_ > 0; --commas_) {
      format_.scale /= 1000;
    }
    // An `m` is the month where there are no hours or seconds.
    format_.date = format_.date || (has_m_ && !format_.is_time());
    // Words in place of a number, as in `"yes";;"no"`, and sections that depend on the number's size.
    if (format_.pattern.empty() || (has_condition_ && format_.pattern.find(':') == std::string::npos)) {
      format_.pattern.clear();
      format_.suffix.clear();
    }
    return format_;
  }

 private:
  bool take(std::string_view word) {
    const bool found = std::string_view(lower_).substr(at_).starts_with(word);
    at_ += found ? word.size() : 0;
    return found;
  }

  std::string_view take_until(char end) {
    const std::size_t stop = std::min(code_.find(end, at_), code_.size());
    const std::string_view inside = code_.substr(at_, stop - at_);
    at_ = stop + 1;
    return inside;
  }

  std::string_view take_character() {
    const std::size_t start = at_;
    while (at_ < code_.size() && (at_ == start || (code_[at_] & 0xc0) == 0x80)) {
      ++at_;
    }
    return code_.substr(start, at_ - start);
  }

  void read_token() {
    if (take("general")) {
      add_digit(CellFormat::optional_digit);
    } else if (take("am/pm") || take("a/p")) {
      format_.hours = true;
    } else if (take("e+") || take("e-") || take("?/")) {
      // Exponents and fractions are other ways to show the same number.
      format_.pattern.clear();
      format_.least_decimals = 0;
      at_ = code_.size();
    } else {
      read_character();
    }
  }

  void read_character() {
    switch (const char c = lower_[at_++]) {
      case '"':
        format_.suffix += take_until('"');
        break;
      case '\\':
        format_.suffix += take_character();
        break;
      case '_':
      case '*':
        take_character();
        break;
      case '[':
        read_bracket();
        break;
      case '0':
      case '#':
      case '?':
        add_digit(c == '0' ? CellFormat::digit : CellFormat::optional_digit);
        break;
      case '.':
        after_point_ = true;
        break;
      case ',':
        ++commas_;
        break;
      case '%':
        format_.scale *= 100;
        format_.suffix += c;
        break;
      case 'y':
      case 'd':
        format_.date = true;
        break;
      case 'm':
        has_m_ = true;
        break;
      case 'h':
        format_.hours = true;
        break;
      case 's':
        format_.seconds = true;
        break;
      default:
        format_.suffix += code_[at_ - 1];
    }
  }

  // Elapsed time, a condition, a colour, or a language with its currency.
  void read_bracket() {
    const std::string_view inside = take_until(']');
    if (inside.find_first_not_of("hHmMsS") == std::string_view::npos) {
      format_.elapsed = true;
      format_.seconds = format_.seconds || inside.find_first_of("sS") == 0;
    } else if (inside.find_first_of("<=>") == 0) {
      has_condition_ = true;
    } else if (inside.starts_with('$')) {
      format_.suffix += inside.substr(1, inside.find('-') - 1);
    }
  }

  void add_digit(char kind) {
    // A comma between digits sets off thousands, and one after them divides by a thousand.
    commas_ = 0;
    if (!after_point_ || format_.pattern.empty()) {
      format_.pattern += format_.suffix + (after_point_ ? CellFormat::optional_digit : kind);
    }
    format_.suffix.clear();
    format_.least_decimals += after_point_ && kind == CellFormat::digit ? 1 : 0;
    format_.parts_of_seconds = after_point_ && format_.seconds;
  }

  std::string_view code_;
  std::string lower_;
  std::size_t at_ = 0;
  CellFormat format_;
  int commas_ = 0;
  bool after_point_ = false;
  bool has_m_ = false;
  bool has_condition_ = false;
};

}  // namespace

CellFormat parse_format_code(std::string_view code) {
  // No spreadsheet takes a longer one.
  constexpr std::size_t longest = 1024;
  return FormatCodeParser(code.substr(0, longest)).parse();
}

std::string_view built_in_format_code(std::int64_t id) {
  struct Formats {
    int first;
    int last;
    std::string_view code;
  };
  // Those from 27 to 36 and from 50 on are East Asian and Thai. Formats that show the same parts count as
  // one.
  static constexpr Formats known[] = {
      {2, 2, "0.00"},        {4, 4, "0.00"},        {9, 10, "0%"},       {14, 17, "y-m-d"},
      {18, 18, "h:mm"},      {19, 19, "h:mm:ss"},   {20, 20, "h:mm"},    {21, 21, "h:mm:ss"},
      {22, 22, "y h:mm"},    {27, 31, "y-m-d"},     {32, 32, "h:mm"},    {33, 33, "h:mm:ss"},
      {34, 34, "h:mm"},      {35, 35, "h:mm:ss"},   {36, 36, "y-m-d"},   {39, 40, "0.00"},
      {45, 45, "mm:ss"},     {46, 46, "[h]:mm:ss"}, {47, 47, "mm:ss.0"}, {50, 54, "y-m-d"},
      {55, 55, "h:mm"},      {56, 56, "h:mm:ss"},   {57, 58, "y-m-d"},   {71, 74, "y-m-d"},
      {75, 75, "h:mm"},      {76, 76, "h:mm:ss"},   {77, 77, "y h:mm"},  {78, 78, "mm:ss"},
      {79, 79, "[h]:mm:ss"}, {80, 80, "mm:ss.0"},   {81, 81, "y-m-d"}};
  for (const Formats& formats : known) {
    if (formats.first <= id && id <= formats.last) {
      return formats.code;
    }
  }
  return "General";
}

}  // namespace meetpass::io
