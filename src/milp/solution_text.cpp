// The notations of solution files.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>
#include <vector>

#include "meetpass/errors.hpp"
#include "milp/solution.hpp"
#include "text/text.hpp"

namespace meetpass::milp {
namespace {

/// Far above any time, and small enough to round to a whole number.
constexpr double max_solution_value = 1e13;

/// How solvers begin a file that holds no timetable. CBC goes on to list values all the same.
constexpr std::array no_solution_marks{
    "Infeasible", "Integer infeasible", "Unbounded", "no solution available", "solution status: infeasible",
    "None"};
constexpr std::array solution_marks{
    "Optimal",           "Stopped on",           "Model status", "solution status:", "objective value:",
    "# Objective value", "# Solution for model", "<?xml",        "<CPLEXSolution"};

template <class Marks>
bool begins_with_any(std::string_view line, const Marks& marks) {
  return std::any_of(marks.begin(), marks.end(), [&](const char* mark) { return line.starts_with(mark); });
}

std::string_view take_until(std::string_view& rest, std::string_view separators) {
  const std::size_t end = std::min(rest.find_first_of(separators), rest.size());
  const std::string_view part = rest.substr(0, end);
  rest.remove_prefix(std::min(end + 1, rest.size()));
  return part;
}

std::string_view xml_attribute(std::string_view line, const std::string& key) {
  const std::size_t start = line.find(" " + key + "=\"");
  line.remove_prefix(start == std::string_view::npos ? line.size() : start + key.size() + 3);
  return take_until(line, "\"");
}

/// The name and the value on a line, or an empty name.
std::pair<std::string_view, std::string_view> name_and_value(std::string_view line) {
  if (line.starts_with("<variable ")) {
    return {xml_attribute(line, "name"), xml_attribute(line, "value")};
  }
  std::vector<std::string_view> words;
  while (!line.empty()) {
    const std::string_view word = take_until(line, " \t=");
    // CBC puts the column's number first, and stars before a value that is slightly out of bounds.
    const bool prefix = words.empty() && word.find_first_not_of("*0123456789") == std::string_view::npos;
    if (!word.empty() && !prefix) {
      words.push_back(word);
    }
  }
  // Every column but time zero has an underscore in its name, and no word of a heading has.
  if (words.empty() || words[0].find('_') == std::string_view::npos || words[0].starts_with('#')) {
    return {};
  }
  return {words[0], words.size() > 1 ? words[1] : ""};
}

/// What a file is and what to do instead, if it is in one of the solvers' other notations. Otherwise empty.
std::string_view other_notation(std::string_view text) {
  const auto unindented = [](std::string_view rest) {
    return rest.substr(std::min(rest.find_first_not_of(" \t\r\n"), rest.size()));
  };
  text = unindented(text);
  if (text.starts_with('{')) {
    return unindented(text.substr(1)).starts_with("\"SolutionInfo\"")
               ? "Gurobi's JSON, which meetpass does not read; have Gurobi write a .sol file, as with "
                 "ResultFile=model.sol"
               : "";
  }
  const std::string_view first = text::trim(take_until(text, "\n"));
  const std::string_view second = text::trim(take_until(text, "\n"));
  if (first == "Columns" && second.starts_with("Index Status")) {
    return "HiGHS's pretty style, which rounds its values; have HiGHS write it with write_solution_style = 0";
  }
  if ((first.starts_with("Problem:") && second.starts_with("Rows:")) ||
      (first.starts_with("c Problem:") && second.starts_with("c Rows:"))) {
    return "GLPK's style, which meetpass does not read; have HiGHS write it with write_solution_style = 0, "
           "or "
           "give lines of a name and a value";
  }
  return "";
}

}  // namespace

bool is_solution(std::string_view text) {
  if (!other_notation(text).empty()) {
    return true;
  }
  while (!text.empty()) {
    const std::string_view line = text::trim(take_until(text, "\n"));
    if (begins_with_any(line, solution_marks) || begins_with_any(line, no_solution_marks)) {
      return line.find_first_of(",;\t") == std::string_view::npos;
    }
    // A timetable opens with a brace or a row of headings, never with a column.
    if (!line.empty() && !line.starts_with('#')) {
      const auto [column, value] = name_and_value(line);
      return line.starts_with("zero") ||
             (!value.empty() && line.find_first_of("{[,;") == std::string_view::npos &&
              std::isdigit(static_cast<unsigned char>(column.back())) != 0);
    }
  }
  return false;
}

Values parse_solution(std::string_view text, const std::string& name) {
  if (const std::string_view notation = other_notation(text); !notation.empty()) {
    throw InputError(fmt::format("{}:1: this solution is in {}", name, notation));
  }
  Values values;
  bool has_heading = false;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = text::trim(take_until(text, "\n"));
    // HiGHS goes on to the rows, and CPLEX to the other solutions of its pool.
    if (line.starts_with("# Rows") || line.starts_with("</variables>")) {
      break;
    }
    if (begins_with_any(line, no_solution_marks) ||
        line.find("no integer solution") != std::string_view::npos) {
      throw InputError(fmt::format("{}:{}: the solver found no solution, and wrote '{}'", name, number,
                                   text::shown(line)));
    }
    has_heading = has_heading || begins_with_any(line, solution_marks);
    const auto [column, digits] = name_and_value(line);
    if (column.empty() || column.starts_with('<')) {
      continue;
    }
    double value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || end != digits.data() + digits.size() ||
        !(std::abs(value) < max_solution_value)) {
      throw InputError(fmt::format("{}:{}: the value of {} is '{}', which is no number in range", name,
                                   number, text::shown(column), text::shown(digits)));
    }
    if (!values.emplace(column, value).second) {
      throw InputError(fmt::format("{}:{}: {} has a value already", name, number, text::shown(column)));
    }
  }
  if (values.empty() && !has_heading) {
    throw InputError(fmt::format("{}: holds no names and values", name));
  }
  return values;
}

}  // namespace meetpass::milp
