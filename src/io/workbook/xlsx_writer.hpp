// Writing an .xlsx file, sheet by sheet and row by row. Equal content gives equal bytes.
#pragma once

#include <compare>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace meetpass::io {

struct CellStyle {
  /// The two for times let hours run past 24.
  enum class Format : std::uint8_t { general, text, minutes, seconds, tenths, hundredths };
  /// A title or a note may run on over the cells beside it, and does not widen its column.
  enum class Font : std::uint8_t { plain, bold, faint, title, note };
  enum class Fill : std::uint8_t { none, heading, marked };

  Format format = Format::general;
  Font font = Font::plain;
  Fill fill = Fill::none;
  bool right_aligned = false;

  auto operator<=>(const CellStyle&) const = default;
};

struct SheetLayout {
  /// One that `SheetNames` gave.
  std::string name;
  /// These stay in view, and are printed on every page.
  int heading_rows = 0;
  int heading_columns = 0;
  /// The first row gets buttons to sort and filter by.
  bool sortable = false;
  bool fits_page_width = true;
  bool hidden = false;
};

/// Makes names that a spreadsheet takes: short, different from each other, and without certain marks.
class SheetNames {
 public:
  std::string take(std::string_view wanted);

 private:
  /// Excel keeps this one for itself.
  std::set<std::string> taken_{"history"};
};

class XlsxWriter {
 public:
  void begin_sheet(SheetLayout layout);
  /// Returns the new row's number.
  int begin_row();

  // Each of these fills the row's next cell.
  /// It stays text, whatever it looks like, and also when it is typed again.
  void text(std::string_view text, CellStyle style = {});
  void number(double value, CellStyle style = {});
  /// `value` is the formula's result, for programs that do not calculate.
  void formula(std::string_view formula, double value, CellStyle style = {});
  void skip() { ++column_; }

  /// The file. Throws an InputError if it would be too large to be read again.
  std::string finish();

 private:
  struct OpenSheet {
    SheetLayout layout;
    std::string rows;
    int row_count = 0;
    /// In digits.
    std::vector<int> widths;
  };

  void put(std::string_view type, std::string_view content, int width, CellStyle style);
  [[nodiscard]] static std::string sheet_part(const OpenSheet& sheet);
  [[nodiscard]] std::string book_part() const;
  [[nodiscard]] std::string styles_part() const;

  std::vector<OpenSheet> sheets_;
  int column_ = 0;
  std::size_t cells_ = 0;
  std::vector<CellStyle> styles_{{}};
  std::unordered_map<std::string, std::size_t> string_indices_;
  std::string strings_;
};

}  // namespace meetpass::io
