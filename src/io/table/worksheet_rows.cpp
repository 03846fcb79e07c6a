#include "io/table/worksheet_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/decoding/faults.hpp"
#include "io/table/sheet.hpp"

namespace meetpass::io {
namespace {

void put_cell(SheetRow& row, std::size_t column, const Cell* cell) {
  row.cells.resize(std::max(row.cells.size(), column + 1));
  row.sources.resize(row.cells.size());
  row.cells[column] = cell != nullptr ? cell->text : "";
  row.sources[column] = cell;
}

/// Follows the merged cells down a sheet.
class MergeFiller {
 public:
  MergeFiller(const Worksheet& sheet, const CsvRow& header, const std::string& name)
      : sheet_(sheet), header_(header), name_(name) {}

  /// A covered cell may hold a value of its own, which nobody sees.
  void fill(SheetRow& row) {
    for (; next_ < sheet_.merged.size() && sheet_.merged[next_].top <= row.line; ++next_) {
      if (const MergedCells& range = sheet_.merged[next_]; range.top > header_.line) {
        open_.emplace_back(range, range.top == row.line ? row.source(range.left) : nullptr);
      }
    }
    std::erase_if(open_, [&](const auto& entry) { return entry.first.bottom < row.line; });
    std::size_t covered = 0;
    for (const auto& [range, cell] : open_) {
      const auto end =
          std::min<std::size_t>(range.right + 1, std::max(row.cells.size(), header_.cells.size()));
      covered += std::max<std::size_t>(end, range.left + 1) - range.left;
      if (covered > std::max(row.cells.size(), header_.cells.size()) + spare) {
        refuse(name_, row.line, "the sheet is damaged: its merged cells overlap");
      }
      for (std::size_t column = range.left; column < end; ++column) {
        const bool headed = column < header_.cells.size() && !header_.cells[column].empty();
        put_cell(row, column, headed || static_cast<int>(column) == range.left ? cell : nullptr);
      }
    }
  }

 private:
  /// For merged cells that lie beside the table.
  static constexpr std::size_t spare = 256;

  const Worksheet& sheet_;
  const CsvRow& header_;
  const std::string& name_;
  std::size_t next_ = 0;
  std::vector<std::pair<MergedCells, const Cell*>> open_;
};

/// Empty for a cell that can be read.
std::string why_unreadable(const Cell& cell) {
  switch (cell.kind) {
    case Cell::Kind::date:
      return fmt::format(
          "holds a date, {}; type a time without a date and let hours run past 24, or format a name as text",
          in_quotes(cell.text));
    case Cell::Kind::error:
      return fmt::format("holds the error {}; mend its formula", in_quotes(cell.text));
    case Cell::Kind::uncalculated:
      return fmt::format(
          "holds the formula {} without its result; recalculate the workbook in a spreadsheet, and save it",
          in_quotes(cell.text));
    default:
      return "";
  }
}

void warn_of_hidden_columns(const Worksheet& sheet, const std::string& name, const CsvRow& header,
                            const std::vector<bool>& read, const ReadOptions& options) {
  FirstOfMany hidden;
  for (int column = 0; column < std::ssize(read); ++column) {
    const auto covers = [&](const auto& stretch) {
      return stretch.first <= column && column <= stretch.second;
    };
    if (read[column] && std::ranges::any_of(sheet.hidden_columns, covers)) {
      hidden.add([&] {
        return fmt::format("{}: column {}, {}, is hidden, and is read all the same", text::harmless(name),
                           column_letters(column), in_quotes(header.cells[column]));
      });
    }
  }
  hidden.warn(options);
}

}  // namespace

SheetRow spread(const CellRow& row) {
  SheetRow whole;
  whole.line = row.number;
  for (const Cell& cell : row.cells) {
    put_cell(whole, cell.column, &cell);
  }
  return whole;
}

void for_each_worksheet_row(const Worksheet& sheet, const std::string& name, const CsvRow& header,
                            const std::vector<bool>& read, const ReadOptions& options,
                            const std::function<void(const SheetRow&)>& visit) {
  MergeFiller merges(sheet, header, name);
  Faults faults;
  FirstOfMany hidden_rows;
  FirstOfMany hidden_times;
  FirstOfMany struck;
  for (const CellRow& stored : sheet.rows) {
    if (stored.cells.front().text.starts_with("```")) {
      refuse(name, stored.number, "the table was pasted with its Markdown fence; delete the rows of ```");
    }
    SheetRow row = spread(stored);
    merges.fill(row);
    const std::size_t earlier_faults = faults.count();
    // A row of sums is refused as that, whatever its formulas hold.
    const bool is_data =
        row.line > header.line && !(&stored == &sheet.rows.back() && is_sum_label(stored.cells.front().text));
    for (int column = 0; is_data && column < std::ssize(read); ++column) {
      const Cell* cell = read[column] ? row.source(column) : nullptr;
      if (const std::string why = cell != nullptr ? why_unreadable(*cell) : ""; !why.empty()) {
        faults.add(name, row.line, fmt::format("cell {} {}", cell_name(row.line, column), why));
      } else if (cell != nullptr && cell->kind == Cell::Kind::partly_shown_time) {
        hidden_times.add([&] {
          return fmt::format(
              "{}:{}: cell {} is read as {}, of which it shows only part; the format [h]:mm:ss shows all",
              text::harmless(name), row.line, cell_name(row.line, column), cell->text);
        });
      }
    }
    const auto is_struck = [&](const Cell& cell) {
      return cell.struck_through && cell.column < std::ssize(read) && read[cell.column];
    };
    if (const auto cell = std::ranges::find_if(stored.cells, is_struck);
        cell != stored.cells.end() && row.line >= header.line) {
      struck.add([&] {
        return fmt::format("{}:{}: {} is struck through, and is read all the same", text::harmless(name),
                           row.line, in_quotes(cell->text));
      });
    }
    if (stored.hidden && row.line > header.line) {
      hidden_rows.add([&] {
        return fmt::format("{}:{}: the row is hidden or filtered out, and is read all the same",
                           text::harmless(name), row.line);
      });
    }
    if (faults.count() == earlier_faults) {
      visit(row);
    }
  }
  faults.throw_if_any();
  warn_of_hidden_columns(sheet, name, header, read, options);
  hidden_rows.warn(options);
  hidden_times.warn(options);
  struck.warn(options);
}

void FirstOfMany::add(const std::function<std::string()>& words) {
  if (count_++ == 0) {
    first_ = words();
  }
}

void FirstOfMany::warn(const ReadOptions& options) const {
  if (count_ > 0 && options.warn) {
    options.warn(first_ + (count_ > 1 ? fmt::format(" (and {} more like it)", count_ - 1) : ""));
  }
}

}  // namespace meetpass::io
