#include "cli/problem_outputs.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/outputs.hpp"
#include "displib/files.hpp"
#include "meetpass/errors.hpp"
#include "report/dispatch/chart.hpp"
#include "report/wording.hpp"

namespace meetpass::cli {
namespace {

bool is_solution_file(const std::string& path) {
  return io::file_ending(path) == ".json";
}

std::string rendered_chart(const Arguments& arguments, const std::string& path, report::DispatchChart chart,
                           std::string caption) {
  chart.title = io::file_stem(arguments.operands().front());
  chart.caption = std::move(caption);
  return io::file_ending(path) == ".svg" ? report::chart_svg(chart) : report::chart_page(chart);
}

std::string solution_caption(const displib::Verdict& verdict) {
  return (verdict.objective ? fmt::format("Cost {}", *verdict.objective) : "Incomplete") +
         (verdict.valid() ? ", valid"
                          : fmt::format(", invalid: {}{}", verdict.truncated ? "more than " : "",
                                        report::counted(verdict.violations.size(), "violation")));
}

}  // namespace

void check_problem_outputs(const Arguments& arguments) {
  std::vector<std::string> inputs = arguments.all("against");
  inputs.insert(inputs.end(), arguments.operands().begin(), arguments.operands().end());
  for (const std::string& path : arguments.all("output")) {
    if (!is_solution_file(path) && io::file_ending(path) != ".svg" && io::file_ending(path) != ".html") {
      throw InputError(fmt::format(
          "{}: the ending picks the kind of output, and for a DISPLIB problem must be .json, .svg or .html",
          path));
    }
    check_destination(path, inputs);
  }
}

void write_problem_outputs(const Arguments& arguments, const displib::Problem& problem,
                           const std::optional<displib::Solution>& solution, bool is_optimal) {
  write_each(arguments.all("output"), [&](const std::string& path) -> std::optional<std::string> {
    if (!solution) {
      return std::nullopt;
    }
    return is_solution_file(path)
               ? displib::solution_text(*solution)
               : rendered_chart(arguments, path, {problem, *solution},
                                fmt::format("Cost {}, {}", solution->objective_value,
                                            is_optimal ? "proven best" : "not proven best"));
  });
}

int draw_problem(const Arguments& arguments, const displib::Problem& problem) {
  if (!arguments.has("output")) {
    throw InputError("--output is required: name a file that ends in .svg, .html or .json");
  }
  check_problem_outputs(arguments);
  const std::string& source = arguments.operands()[1];
  displib::Solution solution = displib::read_solution(source, read_options(arguments)).solution;
  const displib::Verdict verdict = displib::judge(problem, solution);
  solution.objective_value = verdict.objective.value_or(0);
  std::string caption = solution_caption(verdict);
  std::optional<displib::Solution> other;
  if (const std::optional<std::string> path = arguments.text("against")) {
    other = displib::read_solution(*path, read_options(arguments)).solution;
    caption += fmt::format(". In grey, {}: {}.", io::file_stem(*path),
                           solution_caption(displib::judge(problem, *other)));
  }
  if (!verdict.valid()) {
    warn(fmt::format("{} is invalid; 'meetpass verify' lists {}", source,
                     report::counted(verdict.violations.size(), "violation")));
  }
  const report::DispatchChart chart(problem, solution, verdict.violations, other ? &*other : nullptr);
  std::vector<std::string> paths = arguments.all("output");
  const std::size_t left_out = std::erase_if(paths, [&](const std::string& path) {
    if (verdict.valid() || !is_solution_file(path)) {
      return false;
    }
    warn(fmt::format("{}: not written, as only a chart can show that a solution is invalid", path));
    return true;
  });
  write_each(paths, [&](const std::string& path) {
    return is_solution_file(path) ? displib::solution_text(solution)
                                  : rendered_chart(arguments, path, chart, caption);
  });
  return left_out == 0 ? exit_success : exit_no;
}

}  // namespace meetpass::cli
