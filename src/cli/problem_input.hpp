// The operand of a command that takes a DISPLIB problem in place of an instance.
#pragma once

#include <variant>

#include "cli/command.hpp"
#include "displib/problem.hpp"
#include "io/instance/instance_file.hpp"

namespace meetpass::cli {

using Input = std::variant<io::InstanceFile, displib::Problem>;

/// Tells the two apart by content. The file is read once, since it may be a pipe.
Input load_input(const Arguments& arguments, const std::string& path);

/// Of the first operand.
Input load_input(const Arguments& arguments);

/// Throws an InputError if any of these flags is given with a DISPLIB problem.
void refuse_for_problem(const Arguments& arguments, const std::vector<std::string>& flags);

}  // namespace meetpass::cli
