// What the sheets of a timetable's workbook are written with.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "domain/meetings.hpp"
#include "domain/result.hpp"
#include "io/timetable/grids.hpp"
#include "io/workbook/xlsx_writer.hpp"

namespace meetpass::io {

struct WorkbookSheets {
  WorkbookSheets(const domain::Instance& of_instance, const domain::Result& of_result);

  /// A user's text, such that reading gives it back.
  void name(const std::string& text, CellStyle style = {});
  /// A time cell, from a count of the instance's unit.
  void time(std::int64_t count, CellStyle style = {});
  void time(std::optional<domain::Instant> instant);
  /// A row of headings. Those from `first_number` up to `last_number` stand over numbers, and so on the
  /// right.
  void headings(const std::vector<std::string>& words, std::size_t first_number, std::size_t last_number);

  const domain::Instance& instance;
  const domain::Result& result;
  domain::Network network;
  std::vector<Grid> grids;
  /// The sheets of the grids.
  std::vector<std::string> grid_names;
  std::vector<domain::Meet> meets;
  XlsxWriter out;
};

/// The totals, and train-km and train-hours by class, by line and by train.
void write_summary_sheet(WorkbookSheets& book);

}  // namespace meetpass::io
