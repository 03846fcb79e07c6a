#include "analysis/windows.hpp"

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/limits.hpp"
#include "cli/questions.hpp"
#include "cli/steps.hpp"
#include "report/answers/windows.hpp"

namespace meetpass::cli {
namespace {

int run_windows(const Arguments& arguments) {
  const analysis::Prober prober{search_options(arguments)};
  const domain::Instance instance = load_instance(arguments);
  check_windows_files(arguments);
  const analysis::Windows windows = analysis::workable_windows(instance, prober);
  print(arguments.has("json") ? report::windows_json(instance, windows)
                              : report::windows_text(instance, windows));
  write_windows_files(arguments, instance, windows);
  if (windows.status == domain::Status::infeasible) {
    point_to_explain(arguments);
  }
  return exit_code(windows.status);
}

Command describe_windows() {
  return {"windows",
          22,
          "Find each train's earliest and latest workable departure",
          {"INSTANCE"},
          with_question_flags(
              {{"output,o", "FILE", "draw the windows (.svg), or write them (.csv, .json)", true}}),
          {"meetpass windows instances/badrud-ardakan-2.yaml --output windows.svg"},
          run_windows};
}

const Registration windows_registration(describe_windows);

}  // namespace

void check_windows_files(const Arguments& arguments) {
  check_files(arguments, "output", {".svg", ".csv", ".json"});
}

void write_windows_files(const Arguments& arguments, const domain::Instance& instance,
                         const analysis::Windows& windows) {
  for (const std::string& path : arguments.all("output")) {
    if (const std::string ending = io::file_ending(path); ending == ".json") {
      io::write_atomically(path, report::windows_json(instance, windows));
    } else if (windows.status == domain::Status::feasible) {
      io::write_atomically(path, ending == ".csv" ? report::windows_csv(instance, windows)
                                                  : report::windows_svg(instance, windows));
    } else {
      warn(path + " is not written: there is no timetable");
    }
  }
}

}  // namespace meetpass::cli
