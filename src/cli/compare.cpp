#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/limits.hpp"
#include "cli/outputs.hpp"
#include "cli/problem_input.hpp"
#include "cli/studies.hpp"
#include "compare/comparison.hpp"
#include "compare/trial.hpp"
#include "displib/files.hpp"
#include "io/instance/instance_file.hpp"
#include "meetpass/errors.hpp"
#include "text/text.hpp"

namespace meetpass::cli {
namespace {

using ComparisonWriter = std::string (*)(const compare::Comparison&);

ComparisonWriter comparison_writer(const std::string& path) {
  const std::map<std::string, ComparisonWriter> writers{{".json", compare::json_report},
                                                        {".csv", compare::csv_report},
                                                        {".md", compare::markdown_report},
                                                        {".svg", compare::cactus_plot}};
  const auto found = writers.find(io::file_ending(path));
  if (found == writers.end()) {
    throw InputError(fmt::format("{}: a comparison is written as .json, .csv, .md or .svg", path));
  }
  return found->second;
}

int report_comparison(const study::Findings& findings, const Arguments& arguments,
                      const std::vector<std::string>& outputs) {
  compare::Comparison comparison{compare::parse_settings(findings.study.setup), {}};
  bool own_fault = false;
  for (const std::optional<std::string>& result : findings.results) {
    if (result) {
      const compare::Row& row = comparison.rows.emplace_back(compare::parse_row(*result));
      own_fault = own_fault || (row.status == "error" && compare::is_own(compare::engine_named(row.engine)));
    }
  }
  print(arguments.has("json") ? compare::json_report(comparison) : compare::terminal_report(comparison));
  for (const std::string& path : outputs) {
    io::write_atomically(path, comparison_writer(path)(comparison));
  }
  if (!comparison.contradictions().empty()) {
    tell("The engines contradict each other: " + text::shown(comparison.contradictions().front()));
    return exit_own_fault;
  }
  return own_fault ? exit_own_fault : exit_success;
}

/// One line on a terminal, rewritten as the runs go by.
class ComparisonBar {
 public:
  explicit ComparisonBar(std::size_t total) : total_(total) {}

  void show(std::size_t index, const compare::Trial& trial, double seconds) const {
    constexpr std::size_t width = 24;
    const std::size_t filled = width * index / total_;
    write(fmt::format("[{}{}] {}/{} {:.24} {} {:.0f} s", std::string(filled, '#'),
                      std::string(width - filled, '-'), index + 1, total_,
                      text::harmless(trial.subject->name), compare::name_of(trial.engine), seconds));
  }
  void clear() const { write(""); }

 private:
  void write(const std::string& line) const {
    if (visible_) {
      std::fputs(("\r\x1b[K" + line).c_str(), stderr);
    }
  }

  std::size_t total_;
  bool visible_ = error_stream_is_terminal();
};

/// The values of a list flag, each once, or else the defaults.
std::vector<std::string> chosen_names(const Arguments& arguments, const std::string& flag,
                                      const std::vector<std::string>& defaults) {
  std::vector<std::string> names;
  for (const std::string& name : arguments.list(flag)) {
    if (std::find(names.begin(), names.end(), name) == names.end()) {
      names.push_back(name);
    }
  }
  return names.empty() ? defaults : names;
}

/// An instance goes by its file's name, which is the same on every machine, or by its path if another shares
/// that.
std::vector<compare::Subject> load_subjects(const Arguments& arguments) {
  std::vector<std::string> paths;
  std::map<std::string, int> uses;
  for (const std::string& path : arguments.operands()) {
    if (std::find(paths.begin(), paths.end(), path) == paths.end()) {
      paths.push_back(path);
      ++uses[io::file_stem(path)];
    }
  }
  std::vector<compare::Subject> subjects;
  subjects.reserve(paths.size());
  for (const std::string& path : paths) {
    const std::string stem = io::file_stem(path);
    compare::Subject& subject = subjects.emplace_back(compare::Subject{uses[stem] == 1 ? stem : path, path});
    Input input = load_input(arguments, path);
    if (auto* problem = std::get_if<displib::Problem>(&input)) {
      subject.problem = std::move(*problem);
    } else {
      subject.instance = std::get<io::InstanceFile>(std::move(input)).instance;
    }
  }
  return subjects;
}

std::vector<compare::Trial> plan_trials(const Arguments& arguments,
                                        const std::vector<compare::Subject>& subjects) {
  const bool only_problems = std::ranges::all_of(
      subjects, [](const compare::Subject& subject) { return subject.problem.has_value(); });
  if (only_problems) {
    refuse_for_problem(arguments, {"formulation", "without"});
  }
  std::vector<compare::Trial> entrants;
  for (const std::string& name :
       chosen_names(arguments, "engine", {"cp", only_problems ? "cp-sat" : "cbc"})) {
    const compare::Engine engine = compare::engine_named(name);
    compare::require_installed(engine);
    for (const std::string& formulation : chosen_names(arguments, "formulation", {"tight"})) {
      const milp::Formulation known = milp::formulation_named(formulation);
      if (compare::is_milp(engine)) {
        entrants.push_back({nullptr, engine, known});
      }
    }
    if (!compare::is_milp(engine)) {
      entrants.push_back({nullptr, engine, std::nullopt});
    }
  }
  std::vector<compare::Trial> trials;
  for (const compare::Subject& subject : subjects) {
    for (const compare::Trial& entrant : entrants) {
      trials.push_back({&subject, entrant.engine, entrant.formulation});
    }
  }
  return trials;
}

study::Study comparison_study(const compare::Settings& settings,
                              const std::vector<compare::Subject>& subjects,
                              const std::vector<compare::Trial>& trials) {
  io::Json fingerprints = io::Json::array();
  for (const compare::Subject& subject : subjects) {
    fingerprints.push(study::fingerprint(subject.problem ? displib::problem_text(*subject.problem)
                                                         : io::instance_text(subject.instance)));
  }
  io::Json setup = compare::settings_json(settings);
  setup.set("root_bound", settings.root_bound).set("trace", settings.trace).set("without", settings.without);
  study::Study study{"compare", setup.set("instances", fingerprints).compact(), {}};
  for (const compare::Trial& trial : trials) {
    study.cases.push_back(fmt::format("{}: {}{}{}", trial.subject->name, compare::name_of(trial.engine),
                                      trial.formulation ? " " : "",
                                      trial.formulation ? milp::name_of(*trial.formulation) : ""));
  }
  return study;
}

int run_compare(const Arguments& arguments) {
  const compare::Settings settings{
      .time_limit = time_limit(arguments),
      .threads = static_cast<int>(arguments.whole("threads", 1, 1024).value_or(1)),
      .seed = search_options(arguments).seed,
      .feasibility = arguments.has("feasibility"),
      .root_bound = !arguments.has("no-root-bound"),
      .trace = arguments.has("trace"),
      .without = arguments.list("without"),
      .encoding = read_options(arguments).encoding};
  if (settings.feasibility && !settings.without.empty()) {
    throw InputError("--without applies to solving, and cannot go with --feasibility");
  }
  const Deadline interrupt = interruptible_deadline(1e15);
  const study::Share share = study_share(arguments);
  const std::vector<compare::Subject> subjects = load_subjects(arguments);
  for (const std::string& path : arguments.all("output")) {
    comparison_writer(path);
    check_destination(path, arguments.operands());
  }
  const std::vector<compare::Trial> trials = plan_trials(arguments, subjects);
  const ComparisonBar bar(trials.size());
  const auto run_case = [&](int index) -> std::optional<std::string> {
    const double start = Deadline::now();
    const auto tick = [&] { bar.show(index, trials[index], Deadline::now() - start); };
    tick();
    const std::optional<compare::Row> row = compare::run_trial(trials[index], settings, interrupt, tick);
    bar.clear();
    if (row && row->status == "error") {
      warn(text::shown(fmt::format("{}, {}: {}", row->instance, row->entrant(), row->note)));
    }
    return row ? std::optional(compare::row_json(*row).compact()) : std::nullopt;
  };
  return show_findings(study::run(comparison_study(settings, subjects, trials), share, run_case), share.shard,
                       arguments);
}

Command describe_compare() {
  return {"compare",
          51,
          "Race this program against other solvers, and check their answers",
          {"INSTANCE..."},
          with_input_flags(with_study_flags(
              {{"engine", "NAMES",
                "from cp, cp-intervals, cp-plain, cbc, highs, scip, cp-sat, minizinc (default cp,cbc, and "
                "for DISPLIB problems cp,cp-sat)",
                true},
               {"formulation", "NAMES", "for cbc, highs and scip: paper, tight, time-indexed (default tight)",
                true},
               {"feasibility", "", "race on whether there is any timetable"},
               {"time-limit", "SECONDS", "wall-clock time for each run (default 60)"},
               {"threads", "N", "threads for each run (default 1)"},
               {"seed", "N", "seed of each engine's random choices (default 0)"},
               {"no-root-bound", "", "skip the extra run that solves each model's LP relaxation"},
               {"trace", "", "list each better timetable's time and cost in the JSON"},
               {"without", "TECHNIQUES", "switch these off in cp, as solve does", true},
               {"json", "", "print the comparison as JSON"},
               {"output,o", "FILE", "write it as .json, .csv, .md, or a cactus plot as .svg", true}})),
          {"meetpass compare instances/*.yaml --time-limit 10 --output cactus.svg",
           "meetpass compare line.yaml --engine cp,highs,cp-sat --formulation paper,tight"},
          run_compare};
}

const Registration compare_registration(describe_compare);
const StudyRegistration compare_study_registration("compare", report_comparison);

}  // namespace
}  // namespace meetpass::cli
