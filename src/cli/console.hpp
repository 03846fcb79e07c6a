// Standard output and standard error.
#pragma once

#include <string_view>

namespace meetpass::cli {

/// Writes to standard output. A closed pipe or a full disk throws an InputError.
void print(std::string_view text);

/// Writes one or more lines to standard error, with control characters made harmless.
void tell(std::string_view lines);

/// As `tell`, marked as a warning.
void warn(std::string_view text);

bool error_stream_is_terminal();

}  // namespace meetpass::cli
