#include "cli/outputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "cli/console.hpp"
#include "gtfs/export.hpp"
#include "io/files.hpp"
#include "io/table/table_file.hpp"
#include "io/timetable/timetable_file.hpp"
#include "meetpass/errors.hpp"
#include "report/changes_text.hpp"
#include "report/delay_words.hpp"
#include "report/diagram.hpp"
#include "report/timetable_text.hpp"
#include "verify/verify.hpp"

namespace meetpass::cli {
namespace {

struct OutputKind {
  std::string_view ending;
  /// The file's bytes.
  std::string (*render)(const domain::Instance&, const domain::Result&, const domain::Plan*);
  /// Throws an InputError where the instance lacks something that this kind needs.
  void (*check)(const domain::Instance&) = nullptr;
};

std::string render_json(const domain::Instance& instance, const domain::Result& result,
                        const domain::Plan* plan) {
  return io::result_json(instance, result, plan);
}

std::string render_csv(const domain::Instance& instance, const domain::Result& result,
                       const domain::Plan* /*plan*/) {
  return io::timetable_csv(instance, result.timetable);
}

std::string render_workbook(const domain::Instance& instance, const domain::Result& result,
                            const domain::Plan* /*plan*/) {
  return io::timetable_xlsx(instance, result);
}

report::DiagramOptions captioned(const domain::Instance& instance, const domain::Result& result,
                                 const domain::Plan* plan) {
  report::DiagramOptions options{fmt::format(
      "{}, {}", report::delay_words(instance, result.timetable, result.objective.value_or(domain::Cost())),
      result.status == domain::Status::optimal ? "proven best" : "not proven best")};
  if (plan != nullptr) {
    options.caption += ". " + report::changes_sentence(instance, *plan, result.timetable);
    options.against = plan->timetable;
    options.against_name = plan->name;
  }
  return options;
}

std::string render_svg(const domain::Instance& instance, const domain::Result& result,
                       const domain::Plan* plan) {
  return report::diagram_svg(instance, result.timetable, captioned(instance, result, plan));
}

std::string render_page(const domain::Instance& instance, const domain::Result& result,
                        const domain::Plan* plan) {
  return report::diagram_page(instance, result.timetable, captioned(instance, result, plan));
}

std::string render_feed(const domain::Instance& instance, const domain::Result& result,
                        const domain::Plan* /*plan*/) {
  return gtfs::feed_zip(instance, result.timetable);
}

void check_feed(const domain::Instance& instance) {
  gtfs::check_exportable(instance);
  if (instance.timezone.empty()) {
    warn("the instance has no 'timezone', so the feed states Etc/UTC; add the zone before you publish it");
  }
}

constexpr std::array output_kinds{
    OutputKind{".json", render_json},
    OutputKind{".csv", render_csv},
    OutputKind{".xlsx", render_workbook, io::check_fits_a_workbook},
    OutputKind{".svg", render_svg},
    OutputKind{".html", render_page},
    OutputKind{".zip", render_feed, check_feed},
};

const OutputKind& output_kind(const std::string& path) {
  for (const OutputKind& kind : output_kinds) {
    if (kind.ending == io::file_ending(path)) {
      return kind;
    }
  }
  throw InputError(
      fmt::format("{}: the ending picks the kind of output, and must be {}", path, output_endings()));
}

bool file_exists(const std::string& path) {
  return io::same_file(path, path);
}

/// A file that cannot be read as a timetable may be anything, so it counts as worth keeping too.
bool worth_keeping(const std::string& path, const domain::Instance& instance) {
  try {
    return file_exists(path) && !io::read_bytes(path).empty() && !io::read_timetable(path, instance).empty();
  } catch (const InputError&) {
    return true;
  }
}

void warn_of_tall_pictures(const std::vector<std::string>& paths, const domain::Instance& instance) {
  // About as many as make a picture 32,767 pixels high, where converters give up.
  constexpr std::size_t most_lines = 40;
  for (const std::string& path : paths) {
    if (instance.lines.size() > most_lines && io::file_ending(path) == ".svg") {
      warn(
          fmt::format("{}: with {} lines, this picture may be too tall for any program but a browser; "
                      "'meetpass draw --line NAME' plots single lines",
                      path, instance.lines.size()));
    }
  }
}

}  // namespace

std::string output_endings() {
  std::string text;
  for (const OutputKind& kind : output_kinds) {
    text += text.empty() ? "" : &kind == &output_kinds.back() ? " or " : ", ";
    text += kind.ending;
  }
  return text;
}

Flag output_flag() {
  return {"output,o", "FILE",
          fmt::format("write the result to FILE, as {}; may be repeated", output_endings()), true};
}

void check_destination(const std::string& path, const std::vector<std::string>& inputs) {
  const auto same = [&](const std::string& input) { return io::same_file(path, io::TablePath(input).file); };
  if (io::was_read(path) || std::any_of(inputs.begin(), inputs.end(), same)) {
    throw InputError(
        fmt::format("{}: this is an input, and would be overwritten; choose another name", path));
  }
  io::check_output_path(path);
}

void check_outputs(const std::vector<std::string>& paths, const domain::Instance& instance,
                   const std::vector<std::string>& inputs, bool plots_every_line) {
  for (const std::string& path : paths) {
    const OutputKind& kind = output_kind(path);
    check_destination(path, inputs);
    if (kind.check != nullptr) {
      kind.check(instance);
    }
  }
  if (plots_every_line) {
    warn_of_tall_pictures(paths, instance);
  }
}

void write_each(const std::vector<std::string>& paths,
                const std::function<std::optional<std::string>(const std::string&)>& render) {
  std::string faults;
  for (const std::string& path : paths) {
    try {
      if (const std::optional<std::string> bytes = render(path)) {
        io::write_atomically(path, *bytes);
      } else {
        warn(fmt::format("{}: {}", path,
                         file_exists(path) ? "there is no timetable, so the earlier file is left as it was"
                                           : "not written, as there is no timetable"));
      }
    } catch (const InputError& error) {
      faults += fmt::format("{}{}", faults.empty() ? "" : "\n", error.what());
    }
  }
  if (!faults.empty()) {
    throw InputError(faults);
  }
}

void write_outputs(const std::vector<std::string>& paths, const domain::Instance& instance,
                   const domain::Result& result, const domain::Plan* plan, const std::string& json) {
  write_each(paths, [&](const std::string& path) -> std::optional<std::string> {
    const OutputKind& kind = output_kind(path);
    if (!result.has_timetable() && (kind.render != render_json || worth_keeping(path, instance))) {
      return std::nullopt;
    }
    return kind.render == render_json && !json.empty() ? json : kind.render(instance, result, plan);
  });
}

void show_warnings(const std::vector<std::string>& warnings) {
  constexpr std::size_t most_shown = 10;
  for (std::size_t i = 0; i < warnings.size() && i < most_shown; ++i) {
    warn(warnings[i]);
  }
  if (warnings.size() > most_shown) {
    warn(fmt::format("and {} more; 'meetpass verify --json' lists them", warnings.size() - most_shown));
  }
}

void show_result(const domain::Instance& instance, const domain::Result& result, bool json,
                 const domain::Plan* plan) {
  if (json) {
    print(render_json(instance, result, plan));
  } else if (result.has_timetable()) {
    print(report::timetable_text(instance, result.timetable) + "\n" +
          (plan != nullptr ? report::changes_text(instance, *plan, result.timetable) + "\n" : "") +
          report::outcome_text(instance, result));
  } else {
    print(
        report::outcome_text(instance, result) +
        (result.status == domain::Status::infeasible
             ? "\n'meetpass explain INSTANCE' names the trains in conflict, and what would mend it.\n"
             : "\nA longer --time-limit may settle it. 'meetpass explain INSTANCE' looks for a conflict.\n"));
  }
  if (result.has_timetable()) {
    show_warnings(verify::judge(instance, result.timetable).warnings);
  }
}

}  // namespace meetpass::cli
