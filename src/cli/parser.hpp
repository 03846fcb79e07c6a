// Command lines and help texts, through Boost.Program_options.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"

namespace meetpass::cli {

/// Parses the words after a command's name. Gives nothing where they ask for help.
std::optional<Arguments> parse(const Command& command, const std::vector<std::string>& words);

std::string command_help(const Command& command);
std::string program_help();

}  // namespace meetpass::cli
