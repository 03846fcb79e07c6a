// Timetable files: the result as JSON, and the calls as CSV.
#pragma once

#include <string>
#include <string_view>

#include "domain/changes.hpp"
#include "domain/result.hpp"
#include "domain/timetable.hpp"
#include "io/files.hpp"
#include "io/json.hpp"

namespace meetpass::io {

/// Reads JSON or CSV, told apart by content. Ids and stations that match the instance's get their declared
/// spelling, and others stay as they are, for the verifier to name.
domain::Listing read_timetable(const std::string& path, const domain::Instance& instance,
                               const ReadOptions& options = {});

/// Reads a file's bytes. Errors cite `name`.
domain::Listing parse_timetable(std::string_view text, const std::string& name,
                                const domain::Instance& instance, const ReadOptions& options = {});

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

}  // namespace meetpass::io
