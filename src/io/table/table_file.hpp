// A file that holds a table: delimited text, or a workbook in which one sheet has to be found.
#pragma once

#include <optional>
#include <string>

#include "io/table/sheet.hpp"

namespace meetpass::io {

/// A path such as `book.xlsx#Trains`, taken apart.
struct TablePath {
  /// Only a `#` after a workbook's ending names a sheet, and not where a file has the whole path as its name.
  explicit TablePath(const std::string& path);

  std::string file;
  std::optional<std::string> sheet;
};

/// Whether the path ends as a workbook's does, and for `is_table_ending` or else as delimited text does.
bool is_workbook_ending(const std::string& path);
bool is_table_ending(const std::string& path);

class TableFile {
 public:
  /// `bytes` are the file's, and tell whether it is a workbook.
  TableFile(std::string bytes, const TablePath& path, const ReadOptions& options);
  static TableFile read(const std::string& path, const ReadOptions& options,
                        std::size_t max_bytes = max_file_bytes);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Decoded. Empty for a workbook.
  [[nodiscard]] const std::string& text() const { return text_; }
  /// Null for text.
  [[nodiscard]] const Workbook* workbook() const { return book_ ? &*book_ : nullptr; }
  /// The sheet that the path names, or null.
  [[nodiscard]] const Worksheet* named_sheet() const { return sheet_ ? book_->find(*sheet_) : nullptr; }
  [[nodiscard]] const ReadOptions& options() const { return options_; }

  /// Of the sheets that are not hidden, the one with the shape's name, or else the only one with such a
  /// header. Null where none has, and an InputError where several have.
  [[nodiscard]] const Worksheet* find(const TableShape& shape) const;

  /// The text, the sheet that the path names, the one that `find` gives, or the only one that is filled in.
  /// The file must outlive it.
  [[nodiscard]] Sheet sheet(const TableShape& shape) const;
  [[nodiscard]] Sheet sheet(const Worksheet& worksheet, const TableShape& shape) const;

 private:
  std::string name_;
  std::optional<std::string> sheet_;
  ReadOptions options_;
  std::string text_;
  std::optional<Workbook> book_;
};

}  // namespace meetpass::io
