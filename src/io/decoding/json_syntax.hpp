// What every reader of JSON says about text that is none.
#pragma once

#include <exception>
#include <string>
#include <string_view>

namespace meetpass::io {

/// The cause, with the text near it. `position` and `error` are what nlohmann's parser reports.
std::string json_syntax_fault(std::string_view text, std::size_t position, const std::exception& error);

}  // namespace meetpass::io
