// `solve` and `check` on a DISPLIB problem. Each gives the exit code.
#pragma once

#include "cli/command.hpp"
#include "displib/problem.hpp"
#include "search/search.hpp"

namespace meetpass::cli {

int solve_problem(const Arguments& arguments, const displib::Problem& problem, search::Options options);

int check_problem(const Arguments& arguments, const displib::Problem& problem, search::Options options);

}  // namespace meetpass::cli
