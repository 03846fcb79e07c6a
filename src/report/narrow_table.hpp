// A table that fits a terminal of 80 columns. Nothing is cut: what is too long goes on in the next line.
#pragma once

#include <string>
#include <vector>

#include "text/text.hpp"

namespace meetpass::report {

class NarrowTable {
 public:
  /// Only columns that are aligned left are ever narrowed, the widest first.
  explicit NarrowTable(std::vector<text::Table::Column> columns) : columns_(std::move(columns)) {}

  /// Cells take raw text. Missing ones are empty.
  void add(std::vector<std::string> cells);
  /// A line across all columns, which is not indented. It may be empty.
  void add_heading(std::string words);

  /// Each row is indented by two spaces.
  [[nodiscard]] std::string str() const;

 private:
  struct Row {
    std::vector<std::string> cells;
    bool is_heading = false;
  };

  [[nodiscard]] std::vector<int> widths() const;
  [[nodiscard]] std::string row_text(const std::vector<std::string>& cells,
                                     const std::vector<int>& widths) const;

  std::vector<text::Table::Column> columns_;
  std::vector<Row> rows_;
};

}  // namespace meetpass::report
