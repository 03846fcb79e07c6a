#include "io/workbook/workbook_builder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/decoding/faults.hpp"

namespace meetpass::io {
namespace {

constexpr std::size_t max_sheets = 10'000;

int clamped_index(std::int64_t value, int most) {
  return static_cast<int>(std::clamp<std::int64_t>(value, 0, most));
}

}  // namespace

void WorkbookBuilder::begin_sheet(std::string name, bool hidden) {
  if (book_.sheets.size() == max_sheets) {
    refuse(book_.name, 0, fmt::format("the workbook has too many sheets; the limit is {}", max_sheets));
  }
  charge(name.size());
  book_.sheets.push_back({std::move(name), hidden});
}

void WorkbookBuilder::add(std::int64_t row, std::int64_t column, bool row_is_hidden, Cell cell) {
  if (text::trim(cell.text).empty()) {
    return;
  }
  if (row < 1 || row > max_sheet_rows || column < 0 || column >= max_sheet_columns) {
    refuse(book_.place_of(book_.sheets.back()), 0,
           fmt::format("a cell lies outside the sheet; the limits are {} rows and {} columns", max_sheet_rows,
                       max_sheet_columns));
  }
  std::vector<CellRow>& rows = book_.sheets.back().rows;
  if (rows.empty() || rows.back().number < row) {
    rows.push_back({static_cast<int>(row), row_is_hidden, {}});
  } else if (rows.back().number > row || rows.back().cells.back().column >= column) {
    refuse_as_damaged(row, "its cells are out of order");
  }
  charge(cell.text.size());
  cell.column = static_cast<int>(column);
  rows.back().cells.push_back(std::move(cell));
}

void WorkbookBuilder::merge(std::int64_t row, std::int64_t column, std::int64_t rows, std::int64_t columns) {
  if (rows >= 1 && columns >= 1 && (rows > 1 || columns > 1)) {
    charge(0);
    book_.sheets.back().merged.push_back(
        {clamped_index(row, max_sheet_rows), clamped_index(row + rows - 1, max_sheet_rows),
         clamped_index(column, max_sheet_columns), clamped_index(column + columns - 1, max_sheet_columns)});
  }
}

void WorkbookBuilder::hide_columns(std::int64_t first, std::int64_t last) {
  std::vector<std::pair<int, int>>& hidden = book_.sheets.back().hidden_columns;
  if (hidden.size() < max_sheet_columns) {
    hidden.emplace_back(clamped_index(first, max_sheet_columns), clamped_index(last, max_sheet_columns));
  }
}

void WorkbookBuilder::charge(std::size_t bytes) {
  if (++things_ > max_workbook_cells || (bytes_ += bytes) > max_unpacked_bytes) {
    refuse(book_.name, 0,
           fmt::format("the workbook holds too much; the limits are {} cells and {} MB of text",
                       max_workbook_cells, max_unpacked_bytes >> 20));
  }
}

void WorkbookBuilder::refuse_as_damaged(std::int64_t row, const std::string& cause) const {
  refuse(book_.place_of(book_.sheets.back()), clamped_index(row, max_sheet_rows),
         "the sheet is damaged: " + cause);
}

Workbook WorkbookBuilder::finish() {
  for (Worksheet& sheet : book_.sheets) {
    std::stable_sort(sheet.merged.begin(), sheet.merged.end(),
                     [](const MergedCells& a, const MergedCells& b) { return a.top < b.top; });
  }
  return std::move(book_);
}

}  // namespace meetpass::io
