// DISPLIB's problem and solution files. Every fault is an InputError with the file, the line and the cause.
#pragma once

#include <string>
#include <string_view>

#include "displib/problem.hpp"
#include "io/files.hpp"
#include "io/json.hpp"

namespace meetpass::displib {

inline constexpr std::size_t max_file_bytes = std::size_t{256} << 20;

/// Whether decoded text is meant as a problem, and not as an instance: its trains or its objective are lists
/// where an instance has none.
bool is_problem(std::string_view text);

Problem read_problem(const std::string& path, const io::ReadOptions& options = {});

/// `text` is decoded already, and messages cite `name`.
Problem parse_problem(std::string_view text, const std::string& name, const io::ReadOptions& options = {});

struct SolutionFile {
  Solution solution;
  /// It has an `objective_value` that is a whole number. Without one, the solution's `objective_value` is 0.
  bool states_value = false;
  /// It has the other keys of a result, which DISPLIB's own verifier refuses.
  bool is_result = false;
};

/// It also takes a result as `--json` prints it. Whether the solution fits a problem is for `judge` to say.
SolutionFile read_solution(const std::string& path, const io::ReadOptions& options = {});

SolutionFile parse_solution(std::string_view text, const std::string& name);

std::string problem_text(const Problem& problem);

/// Exactly the two keys that DISPLIB's own verifier allows.
std::string solution_text(const Solution& solution);

/// A document of the members of `head`, and then `events`.
std::string with_events(const io::Json& head, const std::vector<Event>& events);

}  // namespace meetpass::displib
