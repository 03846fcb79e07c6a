// Timetable files: the result as JSON, the calls as CSV, and a workbook.
#pragma once

#include <string>
#include <string_view>

#include "domain/changes.hpp"
#include "domain/result.hpp"
#include "domain/timetable.hpp"
#include "io/files.hpp"
#include "io/json.hpp"

namespace meetpass::io {

class TableFile;

inline constexpr std::size_t max_timetable_bytes = std::size_t{256} << 20;

/// Reads JSON, CSV or a workbook, told apart by content. `book.xlsx#Sheet` picks a sheet. Ids and stations
/// that match the instance's get their declared spelling, and others stay as they are, for the verifier to
/// name.
domain::Listing read_timetable(const std::string& path, const domain::Instance& instance,
                               const ReadOptions& options = {});

/// Reads a file's bytes. Errors cite `name`.
domain::Listing parse_timetable(std::string_view text, const std::string& name,
                                const domain::Instance& instance, const ReadOptions& options = {});

domain::Listing parse_timetable(const TableFile& file, const domain::Instance& instance);

/// A document of the members of `head`, and then `meets` and `trains`. Trains with an empty journey are left
/// out.
std::string timetable_json(const Json& head, const domain::Instance& instance,
                           const domain::Timetable& timetable);

/// The result document. `proven` is true for `optimal` and `infeasible`. With a plan and a timetable it has
/// `changes` too.
std::string result_json(const domain::Instance& instance, const domain::Result& result,
                        const domain::Plan* plan = nullptr);

/// Its members before `trains`.
Json result_head(const domain::Instance& instance, const domain::Result& result, const domain::Plan* plan);

/// One row for each call, with a byte-order mark so that spreadsheets take it for UTF-8.
std::string timetable_csv(const domain::Instance& instance, const domain::Timetable& timetable);

/// An .xlsx file with a summary, the calls, the meets, and a grid for each line and direction.
std::string timetable_xlsx(const domain::Instance& instance, const domain::Result& result);

/// Throws an InputError if the instance's timetables are too large for that.
void check_fits_a_workbook(const domain::Instance& instance);

}  // namespace meetpass::io
