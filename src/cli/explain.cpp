#include "analysis/explain.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/limits.hpp"
#include "cli/questions.hpp"
#include "cli/steps.hpp"
#include "io/instance/instance_file.hpp"
#include "report/answers/explanation.hpp"
#include "report/answers/rule_text.hpp"

namespace meetpass::cli {
namespace {

void save_repaired(const std::string& path, const io::InstanceFile& file,
                   const analysis::Explanation& explanation) {
  const domain::Instance& instance = file.instance;
  const std::optional<domain::Instance> repaired = repaired_instance(instance, explanation);
  if (!repaired) {
    warn(path + " is not written: there is no repair");
    return;
  }
  io::Comments comments;
  for (int i = 0; i < static_cast<int>(instance.trains.size()); ++i) {
    if (const domain::Window& asked = instance.trains[i].depart; asked != repaired->trains[i].depart) {
      comments.trains[i] =
          "Widened: it was to leave " + report::window_words(asked, instance.time_unit) + ".";
    }
  }
  io::write_atomically(path, io::instance_text(*repaired, comments, file.keep_seen_from(path)));
}

/// Says nothing for the first second, then a line each second while something changes, and seldom otherwise.
class ProgressLines {
 public:
  explicit ProgressLines(domain::TimeUnit unit) : unit_(unit) {}

  void operator()(const analysis::ExplainProgress& progress) {
    const double now = Deadline::now();
    if (now < shown_at_ + 1) {
      return;
    }
    if (std::string line = report::progress_text(progress, unit_); line != shown_ || now >= shown_at_ + 5) {
      tell(fmt::format("{:>4.0f} s  {}", now - started_, line));
      shown_ = std::move(line);
      shown_at_ = now;
    }
  }

 private:
  domain::TimeUnit unit_;
  double started_ = Deadline::now();
  double shown_at_ = started_;
  std::string shown_;
};

int run_explain(const Arguments& arguments) {
  const analysis::Prober prober{search_options(arguments)};
  const io::InstanceFile file = load_instance_file(arguments);
  const domain::Instance& instance = file.instance;
  check_explanation_files(arguments);
  const analysis::Explanation explanation = analysis::explain(
      instance, prober,
      error_stream_is_terminal() ? ProgressLines(instance.time_unit) : analysis::ExplainWatcher());
  print(arguments.has("json") ? report::explanation_json(instance, explanation)
                              : report::explanation_text(instance, explanation));
  write_explanation_files(arguments, file, explanation);
  return exit_code(explanation.status);
}

Command describe_explain() {
  return {"explain",
          21,
          "Say why no timetable exists, and what to change",
          {"INSTANCE"},
          with_question_flags(
              {{"output,o", "FILE", "draw the conflict (.svg, .html), or write the answer (.json)", true},
               {"save", "FILE", "write the instance with the widened windows (.yaml)"}}),
          {"meetpass explain tight.yaml --output conflict.svg --save repaired.yaml"},
          run_explain};
}

const Registration explain_registration(describe_explain);

}  // namespace

void check_explanation_files(const Arguments& arguments) {
  check_files(arguments, "output", {".svg", ".html", ".json"});
  check_files(arguments, "save", {".yaml", ".yml"});
}

void write_explanation_files(const Arguments& arguments, const io::InstanceFile& file,
                             const analysis::Explanation& explanation) {
  const domain::Instance& instance = file.instance;
  for (const std::string& path : arguments.all("output")) {
    if (const std::string ending = io::file_ending(path); ending == ".json") {
      io::write_atomically(path, report::explanation_json(instance, explanation));
    } else if (explanation.status == domain::Status::infeasible) {
      io::write_atomically(path, report::conflict_picture(instance, explanation.conflict, ending == ".html"));
    } else {
      warn(path + " is not written: there is no conflict to draw");
    }
  }
  if (const std::optional<std::string> path = arguments.text("save")) {
    save_repaired(*path, file, explanation);
  }
}

std::optional<domain::Instance> repaired_instance(const domain::Instance& instance,
                                                  const analysis::Explanation& explanation) {
  if (explanation.status != domain::Status::feasible && !explanation.widening.found()) {
    return std::nullopt;
  }
  return analysis::with_windows(instance, explanation.widening.depart);
}

}  // namespace meetpass::cli
