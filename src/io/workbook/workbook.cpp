#include "io/workbook/workbook.hpp"

#include <algorithm>

#include "io/decoding/faults.hpp"
#include "io/workbook/readers.hpp"

namespace meetpass::io {
namespace {

/// Excel's files before 2007 begin so, and so do its later ones once they have a password.
constexpr std::string_view compound_file_mark = "\xd0\xcf\x11\xe0";

}  // namespace

const Worksheet* Workbook::find(std::string_view sheet) const {
  auto found =
      std::find_if(sheets.begin(), sheets.end(), [&](const Worksheet& s) { return s.name == sheet; });
  if (found == sheets.end()) {
    const std::string key = text::fold(sheet);
    found = std::find_if(sheets.begin(), sheets.end(),
                         [&](const Worksheet& s) { return text::fold(s.name) == key; });
  }
  return found == sheets.end() ? nullptr : &*found;
}

bool is_workbook(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with(compound_file_mark);
}

Workbook parse_workbook(std::string_view bytes, const std::string& name) {
  if (bytes.starts_with(compound_file_mark)) {
    refuse(name, 0,
           "this is an .xls workbook, or one with a password; save it as .xlsx or .ods, without one");
  }
  Package package(bytes, name);
  WorkbookBuilder builder(name);
  if (package.has("_rels/.rels")) {
    read_xlsx(package, builder);
  } else if (package.has("content.xml") || package.has("encrypted-package")) {
    read_ods(package, builder);
  }
  Workbook book = builder.finish();
  if (book.sheets.empty()) {
    refuse(name, 0, "this archive has no sheets; a workbook is an .xlsx or .ods file");
  }
  return book;
}

std::string column_letters(int column) {
  std::string letters;
  for (int rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
  }
  return letters;
}

std::string cell_name(int row, int column) {
  return column_letters(column) + std::to_string(row);
}

}  // namespace meetpass::io
