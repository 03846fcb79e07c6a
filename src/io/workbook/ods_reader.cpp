// Reading an .ods file. Each of its cells has a type, a value and the text that it shows, so no style is
// needed to tell a time from a number.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "io/decoding/faults.hpp"
#include "io/workbook/cell_format.hpp"
#include "io/workbook/readers.hpp"

namespace meetpass::io {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

/// Whether digits and marks are the size, rounded, with either mark as the decimal one.
bool shows_size(std::string_view shown, double size) {
  return std::ranges::any_of(std::string_view(".,"), [&](char mark) {
    std::string plain;
    for (const char c : shown) {
      if (c == mark || std::string_view("., '?").find(c) == std::string_view::npos) {
        plain += c == mark ? '.' : c;
      }
    }
    return std::abs(parse_double(plain).value_or(-1) - size) <= 0.5;
  });
}

/// `may_be_scaled` says that some format of the file divides by a thousand.
Cell shown_number(double value, const std::string& text, bool may_be_scaled) {
  const std::string shown = text::ascii_digits(text);
  const std::size_t first = shown.find_first_of(decimal_digits);
  if (first == std::string::npos) {
    return number_cell(value, {});
  }
  const std::size_t end = shown.find_last_of(decimal_digits) + 1;
  const std::string digits = shown.substr(first, end - first);
  // Exponents, fractions and `.5` are other ways to show the same number.
  if (digits.find_first_of("E/") != std::string::npos || shown.find_first_of(".,") == 0) {
    return number_cell(value, {});
  }
  // As where 830 shows as `08:30`, or 18500 as `18.500` in either sense.
  const bool ends_in_three_digits = digits.size() > 4 && digits.find_last_of(".,") == digits.size() - 4;
  if (!shows_size(digits, std::abs(value)) ||
      (may_be_scaled && ends_in_three_digits && std::abs(value) >= 1000)) {
    return {text};
  }
  CellFormat format;
  if (value >= 0) {
    format.pattern = shown.substr(0, first);
  }
  const std::size_t mark = std::min(digits.find_first_not_of(decimal_digits), digits.size());
  format.pattern.append(digits.starts_with('0') ? mark : 1, CellFormat::digit);
  format.least_decimals = digits.size() == mark + 3 ? 2 : 0;
  if (end < shown.size() && shown.back() != ')') {
    format.suffix = shown.substr(end);
  }
  return number_cell(value, format);
}

Cell shown_time(double days, const std::string& text, int day_zero) {
  const std::string shown = text::ascii_digits(text);
  const std::size_t first = std::min(shown.find_first_of(decimal_digits), shown.size());
  const double leading =
      parse_double(shown.substr(first, shown.find_first_not_of(decimal_digits, first) - first)).value_or(0);
  const double seconds = std::round(std::abs(days) * 86'400);
  const auto leads_with = [&](double unit) { return leading == std::floor(seconds / unit); };
  const std::size_t mark = shown.find_last_of(".,");
  return number_cell(
      days,
      {.hours = true,
       .seconds = shown.empty() || leads_with(1) ||
                  shown.find(fmt::format(":{:02.0f}", std::fmod(seconds, 60))) != std::string::npos,
       .parts_of_seconds = mark != std::string::npos && mark > shown.rfind(':'),
       .elapsed = shown.empty() || leads_with(3600) || leads_with(60) || leads_with(1)},
      day_zero);
}

class OdsReader {
 public:
  explicit OdsReader(WorkbookBuilder& builder) : builder_(builder) {}

  void read(Package& package) {
    if (package.has("styles.xml")) {
      package.parse("styles.xml", {[&](const XmlElement& element) { take_setting(element); }});
    }
    package.parse(
        "content.xml",
        {[&](const XmlElement& element) { open(element); }, [&](std::string_view name) { close(name); },
         [&](std::string_view text) { cell_.shown += in_paragraph_ && skipped_ == 0 ? text : ""; }});
  }

 private:
  struct OpenCell {
    std::string type;
    std::optional<std::string> value;
    std::string formula;
    std::string shown;
    int paragraphs = 0;
    std::int64_t repeats = 1;
    bool struck_through = false;
  };

  static bool is_cell(std::string_view name) { return name == "table-cell" || name == "covered-table-cell"; }
  static bool is_hidden(const XmlElement& element) {
    return !element["visibility"].empty() && element["visibility"] != "visible";
  }

  void open(const XmlElement& element) {
    if (skipped_ > 0 || !take(element)) {
      ++skipped_;
    }
  }

  /// False for an element that is no part of the cells, such as a comment or a drawing.
  bool take(const XmlElement& element) {
    if (in_paragraph_) {
      return take_text(element);
    }
    if (is_cell(element.parent)) {
      in_paragraph_ = element.name == "p" || element.name == "h";
      cell_.shown += in_paragraph_ && cell_.paragraphs++ > 0 ? "\n" : "";
      return in_paragraph_;
    }
    if (element.name == "table") {
      row_ = 1;
      column_ = 0;
      in_sheet_ = element.parent == "spreadsheet";
      if (in_sheet_) {
        builder_.begin_sheet(std::string(element["name"]),
                             hidden_styles_.contains(std::string(element["style-name"])));
      }
      return in_sheet_;
    }
    if (in_sheet_) {
      take_layout(element);
    } else {
      take_setting(element);
    }
    return element.name != "shapes";
  }

  bool take_text(const XmlElement& element) {
    if (element.name == "s") {
      const auto spaces = static_cast<std::size_t>(element.count("c", 1));
      builder_.charge(spaces);
      cell_.shown.append(spaces, ' ');
    } else if (element.name == "tab" || element.name == "line-break") {
      cell_.shown += element.name == "tab" ? '\t' : '\n';
    }
    return element.name != "annotation" && element.name != "ruby-text" && element.name != "frame";
  }

  void take_setting(const XmlElement& element) {
    if (element.name == "style") {
      style_ = element["name"];
    } else if (element.name == "table-properties" && element["display"] == "false") {
      builder_.charge(style_.size());
      hidden_styles_.insert(style_);
    } else if (element.name == "text-properties" && element.parent == "style" &&
               !element["text-line-through-style"].empty() && element["text-line-through-style"] != "none") {
      builder_.charge(style_.size());
      struck_styles_.insert(style_);
    } else if (element.name == "number" && !element["display-factor"].empty()) {
      has_scaled_format_ = true;
    } else if (element.name == "null-date") {
      day_zero_ =
          static_cast<int>(parse_iso_date(element["date-value"].substr(0, 10), 0).value_or(day_zero_));
    }
  }

  void take_layout(const XmlElement& element) {
    if (element.name == "table-column") {
      const std::int64_t first = column_;
      column_ += element.count("number-columns-repeated", 1);
      if (is_hidden(element)) {
        builder_.hide_columns(first, column_ - 1);
      }
    } else if (element.name == "table-row") {
      column_ = 0;
      row_repeats_ = element.count("number-rows-repeated", 1);
      row_is_hidden_ = is_hidden(element);
      cells_.clear();
    } else if (is_cell(element.name)) {
      cell_ = {std::string(element.has("value-type", "error") ? "error" : element["value-type"])};
      const bool is_number = cell_.type == "float" || cell_.type == "currency";
      if (const std::string_view value = element[is_number ? "value" : cell_.type + "-value"];
          !value.empty()) {
        cell_.value = value;
      }
      cell_.formula = element["formula"];
      cell_.struck_through = struck_styles_.contains(element["style-name"]);
      cell_.repeats = element.count("number-columns-repeated", 1);
      builder_.merge(row_, column_, element.count("number-rows-spanned", 1),
                     element.count("number-columns-spanned", 1));
    }
  }

  void close(std::string_view name) {
    if (skipped_ > 0) {
      --skipped_;
    } else if (in_paragraph_) {
      in_paragraph_ = name != "p" && name != "h";
    } else if (in_sheet_ && is_cell(name)) {
      close_cell();
    } else if (in_sheet_ && name == "table-row") {
      for (std::int64_t copy = 1; copy < row_repeats_ && !cells_.empty(); ++copy) {
        for (const Cell& cell : cells_) {
          builder_.add(row_ + copy, cell.column, row_is_hidden_, cell);
        }
      }
      row_ += row_repeats_;
    } else if (name == "table") {
      in_sheet_ = false;
    }
  }

  void close_cell() {
    Cell cell = content();
    cell.has_formula = !cell_.formula.empty();
    cell.struck_through = cell_.struck_through;
    for (std::int64_t copy = 0; copy < cell_.repeats && !text::trim(cell.text).empty(); ++copy) {
      builder_.add(row_, column_ + copy, row_is_hidden_, cell);
      cell.column = static_cast<int>(column_ + copy);
      cells_.push_back(cell);
    }
    column_ += cell_.repeats;
  }

  [[nodiscard]] double number_or_refuse(std::optional<double> number) const {
    if (!number) {
      builder_.refuse_as_damaged(row_, in_quotes(cell_.value.value_or("")) + " is no value for a cell");
    }
    return *number;
  }

  [[nodiscard]] Cell content() const {
    if (cell_.type == "error") {
      return {cell_.shown.empty() ? "#N/A" : cell_.shown, Cell::Kind::error};
    }
    if (!cell_.value) {
      const bool lacks_result = !cell_.formula.empty() && cell_.paragraphs == 0 && cell_.type != "string";
      return lacks_result ? Cell{cell_.formula.substr(cell_.formula.starts_with("of:") ? 3 : 0),
                                 Cell::Kind::uncalculated}
                          : Cell{cell_.shown};
    }
    const std::string& value = *cell_.value;
    if (cell_.type == "boolean") {
      return {value == "false" || value == "0" ? "FALSE" : "TRUE"};
    }
    if (cell_.type == "time") {
      return shown_time(number_or_refuse(parse_iso_duration(value)), cell_.shown, day_zero_);
    }
    if (cell_.type == "date") {
      const std::optional<double> days = parse_iso_date(value, day_zero_);
      return days && *days >= 0 && cell_.shown.find(':') != std::string::npos
                 ? number_cell(*days, {.hours = true, .seconds = true}, day_zero_)
                 : Cell{value, Cell::Kind::date};
    }
    return cell_.type == "string"
               ? Cell{value}
               : shown_number(number_or_refuse(parse_double(value)), cell_.shown, has_scaled_format_);
  }

  WorkbookBuilder& builder_;
  std::string style_;
  std::set<std::string> hidden_styles_;
  std::set<std::string, std::less<>> struck_styles_;
  bool has_scaled_format_ = false;
  int day_zero_ = day_zero_of_1900_system;
  /// How deep inside an element that is left out.
  int skipped_ = 0;
  bool in_sheet_ = false;
  bool in_paragraph_ = false;
  std::int64_t row_ = 1;
  std::int64_t column_ = 0;
  std::int64_t row_repeats_ = 1;
  bool row_is_hidden_ = false;
  OpenCell cell_;
  /// Those of the open row, in case it is repeated.
  std::vector<Cell> cells_;
};

}  // namespace

void read_ods(Package& package, WorkbookBuilder& builder) {
  if (const std::string manifest = "META-INF/manifest.xml"; package.has(manifest)) {
    package.parse(manifest, {[&](const XmlElement& element) {
                    if (element.name == "encryption-data") {
                      refuse(package.name(), 0, "the workbook has a password; save it without one");
                    }
                  }});
  }
  OdsReader(builder).read(package);
}

}  // namespace meetpass::io
