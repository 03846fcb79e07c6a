#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/outputs.hpp"
#include "cli/timetable_outputs.hpp"
#include "compare/peer_data.hpp"
#include "meetpass/errors.hpp"
#include "milp/formulation.hpp"
#include "milp/model_data.hpp"
#include "milp/model_file.hpp"
#include "text/text.hpp"

namespace meetpass::cli {
namespace {

compare::TableSet tables_asked(const Arguments& arguments) {
  const std::optional<std::string> name = arguments.text("tables");
  if (name && name != "model" && name != "railway") {
    throw InputError(fmt::format("unknown tables '{}'; choose from railway, model", text::shown(*name)));
  }
  return !name             ? compare::TableSet::usual
         : name == "model" ? compare::TableSet::model
                           : compare::TableSet::railway;
}

bool is_data(const std::string& path) {
  return io::file_ending(path) == ".dzn" || io::file_ending(path) == ".json";
}

void write_data(const std::string& path, const domain::Instance& instance, compare::TableSet tables,
                bool feasibility) {
  if (io::file_ending(path) == ".dzn") {
    io::write_atomically(path, compare::minizinc_data(instance, tables, feasibility));
    tell(fmt::format("Wrote {}: data for models/{}.mzn", path,
                     compare::has_railway_tables(instance, tables) ? "timetable" : "schedule"));
  } else {
    io::write_atomically(path, compare::cp_sat_data(instance, tables, feasibility));
    tell(fmt::format(
        "Wrote {}: {}", path,
        tables == compare::TableSet::railway ? "the railway tables" : "data for models/cp_sat.py"));
  }
}

int export_model(const Arguments& arguments) {
  static_cast<void>(arguments.required("output"));
  const milp::Formulation formulation =
      milp::formulation_named(arguments.text("formulation").value_or("tight"));
  const compare::TableSet tables = tables_asked(arguments);
  const bool feasibility = arguments.has("feasibility");
  const domain::Instance instance = load_instance(arguments);
  for (const std::string& path : arguments.all("output")) {
    const std::string ending = io::file_ending(path);
    if (ending != ".lp" && ending != ".mps" && ending != ".dzn" && ending != ".json") {
      throw InputError(
          fmt::format("{}: export writes .lp, .mps, .dzn (MiniZinc) or .json (CP-SAT); for a feed, a sheet "
                      "or a diagram, name a timetable after the instance",
                      path));
    }
    check_destination(path, arguments.operands());
  }
  // Whatever refuses the instance does so before any file is written.
  std::optional<milp::Program> program;
  for (const std::string& path : arguments.all("output")) {
    if (!is_data(path) && !program) {
      program = milp::formulate(instance, formulation, feasibility);
    } else if (is_data(path) && tables == compare::TableSet::railway) {
      milp::require_railway_tables(instance);
    }
  }
  for (const std::string& path : arguments.all("output")) {
    const std::string ending = io::file_ending(path);
    if (is_data(path) || !program) {
      write_data(path, instance, tables, feasibility);
      continue;
    }
    io::write_atomically(
        path, ending == ".lp" ? milp::lp_text(instance, *program) : milp::mps_text(instance, *program));
    tell(fmt::format("Wrote {}: the {} formulation, with {} rows and {} columns, {} of them binary", path,
                     milp::name_of(formulation), program->rows().size(), program->columns().size(),
                     program->binaries()));
  }
  return exit_success;
}

int run_export(const Arguments& arguments) {
  if (arguments.operands().size() == 1) {
    return export_model(arguments);
  }
  for (const char* flag : {"formulation", "tables", "feasibility"}) {
    if (arguments.has(flag)) {
      throw InputError(
          fmt::format("--{} is for a model, which is written from the instance alone: leave out {}", flag,
                      arguments.operands()[1]));
    }
  }
  return write_timetable_outputs(arguments, load_instance(arguments));
}

Command describe_export() {
  return {"export",
          50,
          "Write a model for another solver, or a timetable as a feed or any other output",
          {"INSTANCE", "[TIMETABLE]"},
          with_input_flags(
              {{"output,o", "FILE",
                "write .lp or .mps, or data for MiniZinc (.dzn) or CP-SAT (.json); of a TIMETABLE, " +
                    output_endings() + " (GTFS)",
                true},
               {"formulation", "NAME", "paper, tight or time-indexed, for .lp and .mps (default tight)"},
               {"tables", "NAME",
                "railway or model (default: railway if it can state the instance, and in .json model too)"},
               {"feasibility", "", "leave out the objective, to ask only whether there is a timetable"}}),
          {"meetpass export line.yaml --formulation tight --output line.mps",
           "meetpass export line.yaml --tables model --output line.dzn",
           "meetpass export line.yaml published.csv --output feed.zip"},
          run_export};
}

const Registration export_registration(describe_export);

}  // namespace
}  // namespace meetpass::cli
