// Stepping through UTF-8. None of this loads ICU's data.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace meetpass::text {

/// The code point at `at`, which moves past it. Negative for bytes that are not UTF-8.
int next_code_point(std::string_view text, std::size_t& at);

void append_code_point(std::string& text, int code_point);

bool is_ascii(std::string_view text);

/// The offset of the first byte that is not UTF-8, or `npos`.
std::size_t first_invalid_byte(std::string_view text);

/// A space of any width, a tab or a line end.
bool is_space(int code_point);

/// A direction mark, a zero-width space or a stray byte-order mark: typed or pasted by accident, and unseen.
bool is_stray_mark(int code_point);

/// A character that a terminal may obey: a control, a line separator, or a change of direction that lasts.
bool is_control(int code_point);

}  // namespace meetpass::text
