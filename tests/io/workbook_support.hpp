// Workbooks made by hand, for the tests of reading them.
#pragma once

#include <fmt/format.h>

#include "io/archive.hpp"
#include "io/support.hpp"
#include "io/workbook/workbook.hpp"
#include "io/workbook/xlsx_writer.hpp"

namespace meetpass::test {

struct TextSheet {
  std::string name;
  std::vector<std::vector<std::string>> rows;
  bool hidden = false;
};

/// Every cell is text.
inline std::string xlsx_of(const std::vector<TextSheet>& sheets) {
  io::XlsxWriter out;
  for (const TextSheet& sheet : sheets) {
    out.begin_sheet({.name = sheet.name, .hidden = sheet.hidden});
    for (const std::vector<std::string>& row : sheet.rows) {
      out.begin_row();
      for (const std::string& cell : row) {
        out.text(cell);
      }
    }
  }
  return out.finish();
}

/// Gathers the warnings of a reading, each on a line.
struct Warnings {
  std::string text;

  io::ReadOptions options() {
    return {"", [this](std::string_view warning) { text.append(warning).append("\n"); }};
  }
};

}  // namespace meetpass::test
