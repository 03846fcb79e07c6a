// A workbook's sheet as the rows of a table.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "io/files.hpp"
#include "io/table/csv.hpp"
#include "io/workbook/workbook.hpp"

namespace meetpass::io {

struct SheetRow : CsvRow {
  /// In a workbook, where the text of each cell comes from. It may be shorter than `cells`.
  std::vector<const Cell*> sources;

  [[nodiscard]] const Cell* source(std::size_t column) const {
    return column < sources.size() ? sources[column] : nullptr;
  }
};

/// The row with its gaps filled by empty cells.
SheetRow spread(const CellRow& row);

/// Visits every row that is filled in. Below the header, a merged cell stands in each column with a heading
/// that it covers, and in each row. In the columns that are `read`, a cell without a value to go by is an
/// InputError, and what the sheet does not show gets a warning. Messages cite `name`.
void for_each_worksheet_row(const Worksheet& sheet, const std::string& name, const CsvRow& header,
                            const std::vector<bool>& read, const ReadOptions& options,
                            const std::function<void(const SheetRow&)>& visit);

/// A warning for things of which there may be very many: it tells of the first, and counts the rest.
class FirstOfMany {
 public:
  void add(const std::function<std::string()>& words);
  void warn(const ReadOptions& options) const;

 private:
  std::string first_;
  std::size_t count_ = 0;
};

}  // namespace meetpass::io
