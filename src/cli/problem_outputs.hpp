// The files that are written of a DISPLIB solution.
#pragma once

#include "cli/command.hpp"
#include "displib/problem.hpp"

namespace meetpass::cli {

/// Throws an InputError unless each file of `--output` has a known ending and can be written, and is none of
/// the operands.
void check_problem_outputs(const Arguments& arguments);

/// Writes the files of `--output`; one that fails does not hold up the others. Without a solution, each gets
/// a warning instead.
void write_problem_outputs(const Arguments& arguments, const displib::Problem& problem,
                           const std::optional<displib::Solution>& solution, bool is_optimal);

/// `draw` on a problem. Gives the exit code.
int draw_problem(const Arguments& arguments, const displib::Problem& problem);

}  // namespace meetpass::cli
