// The outputs of a timetable that is read from a file, for `draw` and `export`.
#pragma once

#include "cli/command.hpp"

namespace meetpass::cli {

/// Writes the timetable of the second operand to each file of `--output`, over that of `--against` if there
/// is one, and returns the exit code. Of an invalid timetable only the diagrams are written, which mark its
/// violations.
int write_timetable_outputs(const Arguments& arguments, const domain::Instance& instance);

}  // namespace meetpass::cli
