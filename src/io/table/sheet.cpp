#include "io/table/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/decoding/faults.hpp"
#include "io/decoding/keys.hpp"
#include "io/decoding/value.hpp"
#include "meetpass/errors.hpp"
#include "text/text.hpp"

namespace meetpass::io {
namespace {

constexpr std::size_t max_cells = 50'000'000;
/// The header is looked for in so many rows, of those that are not empty.
constexpr int header_rows = 50;

std::string_view top_lines(std::string_view text) {
  constexpr std::size_t most_bytes = 1 << 20;
  std::size_t end = 0;
  for (int line = 0; line < header_rows && end < text.size(); ++line) {
    end = text.find('\n', text.find_first_not_of("\n,;\t ", end));
  }
  return text.substr(0, std::min(end, most_bytes));
}

// Sorting a whole sheet sorts its header in among the rows, and those above it must not pass for a title.
bool looks_like_data(const CsvRow& row, const CsvRow& header) {
  std::size_t headings = 0;
  std::size_t filled = 0;
  bool has_number = false;
  for (std::size_t k = 0; k < header.cells.size(); ++k) {
    headings += header.cells[k].empty() ? 0 : 1;
    const std::string cell = k < row.cells.size() ? text::ascii_digits(row.cells[k]) : "";
    if (!header.cells[k].empty() && !cell.empty()) {
      ++filled;
      has_number = has_number || cell.find_first_not_of("0123456789.,: APM") == std::string::npos;
    }
  }
  return has_number && filled >= 2 && (filled >= 4 || 2 * filled > headings);
}

void tidy(CsvRow& row) {
  for (std::string& cell : row.cells) {
    cell = unguard_cell(text::trim(cell));
  }
}

}  // namespace

const CellRow* header_of(const Worksheet& worksheet, const TableShape& shape) {
  const CellRow* header = nullptr;
  std::ptrdiff_t most = 0;
  for (std::size_t k = 0; k < worksheet.rows.size() && k < header_rows; ++k) {
    const CellRow& row = worksheet.rows[k];
    if (const std::ptrdiff_t known = std::ranges::count_if(row.cells, shape.is_heading, &Cell::text);
        known > most) {
      most = known;
      header = &row;
    }
  }
  return header;
}

Sheet::Sheet(const Worksheet& worksheet, std::string name, const TableShape& shape, ReadOptions options)
    : worksheet_(&worksheet), name_(std::move(name)), options_(std::move(options)) {
  const CellRow* header = header_of(worksheet, shape);
  if (header == nullptr) {
    const bool empty = worksheet.rows.empty();
    refuse(name_, empty ? 0 : worksheet.rows[0].number,
           fmt::format("{}; a table needs a header row such as '{}'",
                       empty ? "the sheet is empty"
                             : "no known column in the row that begins with " +
                                   in_quotes(worksheet.rows[0].cells[0].text),
                       shape.example));
  }
  header_ = {header->number, spread(*header).cells};
  tidy(header_);
  for (const std::string& heading : header_.cells) {
    read_.push_back(!heading.empty() && (shape.reads_every_column || shape.is_heading(heading)));
  }
}

Sheet::Sheet(std::string_view text, std::string name, const TableShape& shape)
    : text_(text), name_(std::move(name)) {
  std::ptrdiff_t most = 0;
  for (const char separator : {',', ';', '\t', '|'}) {
    try {
      for_each_csv_row(top_lines(text), separator, name_, [&](const CsvRow& row) {
        const std::ptrdiff_t known = std::count_if(row.cells.begin(), row.cells.end(), shape.is_heading);
        if (known > most) {
          most = known;
          separator_ = separator;
          header_ = row;
        }
      });
    } catch (const InputError&) {
      // The wrong separator can leave a quote open. With the right one, reading the rows reports it.
      continue;
    }
  }
  if (most == 0) {
    const std::string_view first = text::trim(top_lines(text));
    refuse(name_, 1,
           fmt::format("{}; a table needs a header row such as '{}'",
                       first.empty() ? "the file is empty"
                                     : "no known column in " + in_quotes(first.substr(0, first.find('\n'))),
                       shape.example));
  }
  tidy(header_);
}

NumberStyle Sheet::number_style() const {
  if (worksheet_ != nullptr) {
    return NumberStyle::unknown_mark;
  }
  return separator_ == ';' ? NumberStyle::semicolons : NumberStyle::table;
}

void Sheet::for_each_row(const std::function<void(const SheetRow&)>& visit) const {
  SheetRow tidied;
  std::size_t cells = 0;
  const auto take = [&](const CsvRow& row) {
    if ((cells += std::max(row.cells.size(), header_.cells.size())) > max_cells) {
      refuse(name_, row.line, fmt::format("the table has too many cells; the limit is {}", max_cells));
    }
    if (row.line < header_.line && looks_like_data(row, header_)) {
      const auto first =
          std::ranges::find_if(row.cells, [](const std::string& cell) { return !cell.empty(); });
      refuse(name_, row.line,
             fmt::format("the row of {} stands above the header; move the header to the top",
                         in_quotes(*first)));
    }
    if (row.line <= header_.line) {
      return;
    }
    tidied.line = row.line;
    tidied.cells = row.cells;
    tidy(tidied);
    tidied.cells.resize(std::max(row.cells.size(), header_.cells.size()));
    // Sheets that were pasted together repeat the header.
    if (tidied.cells != header_.cells) {
      visit(tidied);
    }
  };
  if (worksheet_ == nullptr) {
    for_each_csv_row(text_, separator_, name_, take);
    return;
  }
  for_each_worksheet_row(*worksheet_, name_, header_, read_, options_, [&](const SheetRow& row) {
    tidied.sources = row.sources;
    take(row);
  });
}

bool is_sum_label(std::string_view cell) {
  static constexpr auto labels = keys::of("total", "totals", "total:", "sum", "sum:", "subtotal",
                                          "grand total", "جمع", "جمع کل", "مجموع");
  return find_key(labels, cell).has_value();
}

std::string sum_row_fault(std::string_view label) {
  return in_quotes(label) + " looks like a row of sums; delete that row";
}

}  // namespace meetpass::io
