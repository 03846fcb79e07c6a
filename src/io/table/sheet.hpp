// A table as a spreadsheet saves it: in a workbook or with any separator, and perhaps under a title.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "io/decoding/scalars.hpp"
#include "io/table/worksheet_rows.hpp"

namespace meetpass::io {

/// How to know a table.
struct TableShape {
  /// A workbook's sheet of this name is taken for it.
  std::string_view name;
  std::function<bool(std::string_view)> is_heading;
  /// A header to suggest where none is found.
  const char* example;
  /// Whether the columns under other headings are read too.
  bool reads_every_column = false;
};

/// The header is the row, among the first, with the most cells that the shape knows as headings.
class Sheet {
 public:
  /// The text, or the worksheet, must outlive the sheet. Without a header, both throw an InputError.
  Sheet(std::string_view text, std::string name, const TableShape& shape);
  Sheet(const Worksheet& worksheet, std::string name, const TableShape& shape, ReadOptions options);

  /// The file, and in a workbook the sheet too.
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const CsvRow& header() const { return header_; }
  /// Null for text.
  [[nodiscard]] const Worksheet* worksheet() const { return worksheet_; }
  /// 0 in a workbook.
  [[nodiscard]] char separator() const { return separator_; }
  /// Of the cells that are text.
  [[nodiscard]] NumberStyle number_style() const;

  /// Visits the rows below the header, with trimmed and unguarded cells, at least as many as the header has.
  void for_each_row(const std::function<void(const SheetRow&)>& visit) const;

 private:
  std::string_view text_;
  const Worksheet* worksheet_ = nullptr;
  std::string name_;
  ReadOptions options_;
  char separator_ = 0;
  CsvRow header_;
  std::vector<bool> read_;
};

/// The row that a `Sheet` would take for its header, or null.
const CellRow* header_of(const Worksheet& worksheet, const TableShape& shape);

/// Whether a cell has a word such as `Total`, which begins a row of sums.
bool is_sum_label(std::string_view cell);
/// The cause to give for such a row.
std::string sum_row_fault(std::string_view label);

}  // namespace meetpass::io
