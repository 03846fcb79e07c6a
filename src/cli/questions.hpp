// What check, explain, windows, capacity and sweep have in common.
#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "domain/instance.hpp"

namespace meetpass::cli {

/// `flags`, followed by --json and the flags for reading and searching.
std::vector<Flag> with_question_flags(std::vector<Flag> flags);

/// Throws an InputError unless each file that `flag` names has one of these endings, can be written, and is
/// neither an operand, a journal nor a file that was read.
void check_files(const Arguments& arguments, const std::string& flag,
                 const std::vector<std::string>& endings);

/// The index of the name that a user typed. An error begins with `what`, such as `--like: no train`.
int find_typed(const std::vector<std::string>& names, const std::string& typed, const std::string& what);

/// After an answer of "infeasible".
void point_to_explain(const Arguments& arguments);

}  // namespace meetpass::cli
