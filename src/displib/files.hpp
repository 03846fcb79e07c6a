// DISPLIB's problem and solution files. Every fault is an InputError with the file, the line and the cause.
#pragma once

#include <string>
#include <string_view>

#include "displib/problem.hpp"
#include "io/files.hpp"

namespace meetpass::displib {

inline constexpr std::size_t max_file_bytes = std::size_t{256} << 20;

Problem read_problem(const std::string& path, const io::ReadOptions& options = {});

/// `text` is decoded already, and messages cite `name`.
Problem parse_problem(std::string_view text, const std::string& name, const io::ReadOptions& options = {});

struct SolutionFile {
  Solution solution;
  /// Without it, the solution's `objective_value` is 0.
  bool states_value = false;
};

/// Whether the solution fits a problem is for `judge` to say.
SolutionFile read_solution(const std::string& path, const io::ReadOptions& options = {});

SolutionFile parse_solution(std::string_view text, const std::string& name);

}  // namespace meetpass::displib
