// Gathers what a reader finds in a workbook, and holds it to the limits.
#pragma once

#include "io/workbook/workbook.hpp"

namespace meetpass::io {

class WorkbookBuilder {
 public:
  explicit WorkbookBuilder(std::string name) : book_{std::move(name), {}} {}

  /// What follows goes into this sheet.
  void begin_sheet(std::string name, bool hidden);
  /// Cells come row by row, and from left to right. An empty one is left out.
  void add(std::int64_t row, std::int64_t column, bool row_is_hidden, Cell cell);
  void merge(std::int64_t row, std::int64_t column, std::int64_t rows, std::int64_t columns);
  void hide_columns(std::int64_t first, std::int64_t last);
  /// Counts something that is kept in memory, such as a string that cells may share.
  void charge(std::size_t bytes);

  /// For a sheet that no spreadsheet would have saved.
  [[noreturn]] void refuse_as_damaged(std::int64_t row, const std::string& cause) const;

  Workbook finish();

 private:
  Workbook book_;
  std::size_t things_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace meetpass::io
