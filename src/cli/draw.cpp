// meetpass draw: the diagram of a timetable file, valid or not.
#include "cli/command.hpp"
#include "cli/inputs.hpp"
#include "cli/problem_input.hpp"
#include "cli/problem_outputs.hpp"
#include "cli/timetable_outputs.hpp"

namespace meetpass::cli {
namespace {

int run_draw(const Arguments& arguments) {
  const Input input = load_input(arguments);
  if (const auto* problem = std::get_if<displib::Problem>(&input)) {
    return draw_problem(arguments, *problem);
  }
  return write_timetable_outputs(arguments, std::get<io::InstanceFile>(input).instance);
}

Command describe_draw() {
  return {"draw",
          32,
          "Draw a timetable as a picture or as a page to explore",
          {"INSTANCE", "TIMETABLE"},
          with_input_flags(
              {{"output,o", "FILE",
                "write .svg or .html, or as 'export' does .json, .csv, .xlsx or .zip; may be repeated", true},
               {"against", "OTHER", "draw the timetable OTHER in grey beneath it"},
               {"line", "NAME",
                "plot only this line in the picture, and open the page on it; may be repeated", true}}),
          {"meetpass draw line.yaml day.json --output day.svg",
           "meetpass draw line.yaml edited.csv --against day.json --output changes.html",
           "meetpass draw displib-problem.json solution.json --output chart.html"},
          run_draw};
}

const Registration draw_registration(describe_draw);

}  // namespace
}  // namespace meetpass::cli
