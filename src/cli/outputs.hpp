// Where a result goes: the files of `--output`, and the terminal.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "domain/changes.hpp"
#include "domain/result.hpp"

namespace meetpass::cli {

/// The endings that pick a kind of output, as a list in words.
std::string output_endings();

/// `--output FILE`, repeatable, for commands that end with a result. Its values are
/// `arguments.all("output")`.
Flag output_flag();

/// Throws an InputError if `path` cannot be written, is one of `inputs`, or has been read by now, as an
/// instance's tables have.
void check_destination(const std::string& path, const std::vector<std::string>& inputs);

/// Throws an InputError unless each path has a known ending and can be written, the instance has what that
/// kind of file needs, and none is among `inputs`. Call it before solving. It warns of a picture with too
/// many lines.
void check_outputs(const std::vector<std::string>& paths, const domain::Instance& instance,
                   const std::vector<std::string>& inputs, bool plots_every_line = true);

/// Writes what `render` gives for each path; one that fails does not hold up the others. Where it gives
/// nothing, for want of a timetable, the file is left alone and gets a warning.
void write_each(const std::vector<std::string>& paths,
                const std::function<std::optional<std::string>(const std::string&)>& render);

/// Writes each file in the kind of its ending; one that fails does not hold up the others. Without a
/// timetable only a `.json` is written, and not over an earlier timetable. Each file left out gets a warning.
/// With a plan, the JSON lists the changes, and the diagrams have the plan in grey. `json`, if it is given,
/// is written in place of the result's own.
void write_outputs(const std::vector<std::string>& paths, const domain::Instance& instance,
                   const domain::Result& result, const domain::Plan* plan = nullptr,
                   const std::string& json = "");

/// Prints the result's JSON, or else its timetable, its changes from a plan if there is one, and its outcome.
/// The verifier's warnings go to standard error.
void show_result(const domain::Instance& instance, const domain::Result& result, bool json,
                 const domain::Plan* plan = nullptr);

/// The verifier's warnings on standard error: the first few, and a count of the rest.
void show_warnings(const std::vector<std::string>& warnings);

}  // namespace meetpass::cli
