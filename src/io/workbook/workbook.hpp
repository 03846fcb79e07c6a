// The sheets of an .xlsx or .ods file, with each cell as the text that a planner would type for it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace meetpass::io {

inline constexpr int max_sheet_columns = 16'384;
inline constexpr int max_sheet_rows = 1'048'576;
/// Those that are filled in, over all sheets.
inline constexpr std::size_t max_workbook_cells = 6'000'000;
/// Of the parts that are unpacked, and again of the cells' text, since many cells can share one string.
inline constexpr std::size_t max_unpacked_bytes = std::size_t{256} << 20;

struct Cell {
  enum class Kind : std::uint8_t {
    text,
    /// With a decimal point, and nothing between its thousands.
    number,
    /// A clock reading whose hours run past 24.
    time,
    /// The same, where the cell's format leaves out its days or its seconds.
    partly_shown_time,
    date,
    /// Such as `#REF!`.
    error,
    /// A formula that was saved without its result.
    uncalculated,
  };

  std::string text;
  Kind kind = Kind::text;
  bool has_formula = false;
  bool struck_through = false;
  /// Counted from 0.
  int column = 0;
};

struct CellRow {
  /// Counted from 1, as a spreadsheet shows it.
  int number = 0;
  bool hidden = false;
  /// Those that are filled in, from left to right. There is at least one.
  std::vector<Cell> cells;
};

/// Cells that show as one. All four edges are included.
struct MergedCells {
  int top = 0;
  int bottom = 0;
  int left = 0;
  int right = 0;
};

struct Worksheet {
  std::string name;
  bool hidden = false;
  /// From top to bottom.
  std::vector<CellRow> rows;
  /// By their top rows.
  std::vector<MergedCells> merged;
  /// The first and the last of each stretch.
  std::vector<std::pair<int, int>> hidden_columns;
};

struct Workbook {
  /// The file, for messages.
  std::string name;
  std::vector<Worksheet> sheets;

  /// The sheet whose name matches, as the names of stations do.
  [[nodiscard]] const Worksheet* find(std::string_view sheet) const;
  /// Such as `book.xlsx#Trains`.
  [[nodiscard]] std::string place_of(const Worksheet& sheet) const { return name + "#" + sheet.name; }
};

/// Whether the bytes begin as those of a workbook do, of a kind that is read or not.
bool is_workbook(std::string_view bytes);

/// Tells .xlsx from .ods by content. Errors cite `name`.
Workbook parse_workbook(std::string_view bytes, const std::string& name);

/// `A` for 0, and `AA` for 26.
std::string column_letters(int column);

/// Such as `C5`.
std::string cell_name(int row, int column);

}  // namespace meetpass::io
