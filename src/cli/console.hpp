// Standard output and standard error.
#pragma once

#include <string_view>

namespace meetpass::cli {

/// Writes to standard output. A full disk throws an InputError. If the reader has left, as `head` does, the
/// text is dropped, and the command goes on to write its files and give its own exit code.
void print(std::string_view text);

/// Writes one or more lines to standard error, with control characters made harmless.
void tell(std::string_view lines);

/// As `tell`, marked as a warning.
void warn(std::string_view text);

bool error_stream_is_terminal();

}  // namespace meetpass::cli
