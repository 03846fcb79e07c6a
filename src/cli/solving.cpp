#include "cli/solving.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/limits.hpp"
#include "cli/outputs.hpp"
#include "cli/progress_table.hpp"
#include "engine/techniques.hpp"
#include "meetpass/errors.hpp"
#include "verify/verify.hpp"

namespace meetpass::cli {
namespace {

/// A fraction, or a percentage with its sign.
double chosen_gap(const Arguments& arguments) {
  std::string text = arguments.text("gap").value_or("0");
  if (!text.ends_with('%')) {
    return arguments.number("gap", 0, 1).value_or(0);
  }
  text.pop_back();
  return *Arguments({}, {{"gap", {text}}}).number("gap", 0, 100) / 100;
}

domain::Timetable read_witness(const Arguments& arguments, const std::string& path,
                               const domain::Instance& instance) {
  const domain::Listing listing = load_timetable(arguments, path, instance);
  if (!verify::judge(instance, listing).valid()) {
    throw InputError(fmt::format("{}: --witness needs a valid timetable; see 'meetpass verify'", path));
  }
  return domain::fit(instance, listing);
}

/// The best cost and the bound over time, as CSV.
class CostTrace {
 public:
  void note(double seconds, std::optional<domain::Cost> best, domain::Cost bound) {
    const std::string figures =
        fmt::format("{},{}\n", best ? std::to_string(best->count()) : "", bound.count());
    if (figures != last_) {
      text_ += fmt::format("{:.4f},{}", seconds, figures);
      last_ = figures;
    }
  }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_ = "seconds,objective,bound\n";
  std::string last_;
};

}  // namespace

std::vector<Flag> with_solving_flags(std::vector<Flag> flags) {
  flags.insert(
      flags.end(),
      {
          {"json", "", "print the result as JSON"},
          output_flag(),
          {"gap", "FRACTION", "stop once the cost is this near its bound, such as 0.01 or 1%"},
          strategy_flag(),
          {"without", "TECHNIQUE,...",
           "switch techniques off, to measure them: " + engine::Techniques::names(), true},
          {"trace", "FILE", "write the best cost and the bound over time, as CSV"},
          {"witness", "TIMETABLE", "for debugging: exit 4 at the step that wrongly cuts this timetable off"},
      });
  return with_input_flags(with_search_flags(std::move(flags)));
}

search::Options solving_options(const Arguments& arguments) {
  search::Options options = search_options(arguments);
  options.strategy = chosen_strategy(arguments);
  options.gap = chosen_gap(arguments);
  options.without = arguments.list("without");
  return options;
}

int run_solving(const Arguments& arguments, const domain::Instance& instance, search::Options options,
                std::vector<std::string> taken, const Solving& solving) {
  if (const std::optional<std::string> path = arguments.text("witness")) {
    options.witness = read_witness(arguments, *path, instance);
  }
  return run_solving(arguments, std::move(options), std::move(taken), solving, &instance);
}

int run_solving(const Arguments& arguments, search::Options options, std::vector<std::string> taken,
                const Solving& solving, const domain::Instance* instance) {
  const std::vector<std::string> outputs = arguments.all("output");
  const std::optional<std::string> trace_path = arguments.text("trace");
  if (trace_path) {
    taken.insert(taken.end(), outputs.begin(), outputs.end());
    check_destination(*trace_path, taken);
  }

  CostTrace trace;
  ProgressTable table(instance);
  options.on_progress = [&](const search::Progress& progress) {
    trace.note(progress.seconds, progress.best, progress.bound);
    if (error_stream_is_terminal()) {
      table.show(progress);
    }
  };
  if (!outputs.empty()) {
    options.on_timetable = [&](const domain::Result& so_far) {
      try {
        solving.write(so_far);
      } catch (const InputError& error) {
        // The search is worth finishing: its result is still printed, and the last write reports what still
        // fails.
        warn(error.what());
      }
    };
  }
  const domain::Result result = solving.search(options);

  // The files and the terminal are each served, even if the other fails.
  std::exception_ptr failure;
  try {
    solving.write(result);
    if (trace_path) {
      if (result.bound) {
        trace.note(result.seconds, result.objective, *result.bound);
      }
      io::write_atomically(*trace_path, trace.text());
    }
  } catch (const InputError&) {
    failure = std::current_exception();
  }
  solving.show(result);
  if (failure) {
    std::rethrow_exception(failure);
  }
  return exit_code(result.status);
}

}  // namespace meetpass::cli
