// The solvers that can be compared: where each is found, and how it is started.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compare/child.hpp"
#include "milp/formulation.hpp"

namespace meetpass::compare {

enum class Engine { cp, cp_intervals, cp_plain, cbc, highs, scip, cp_sat, minizinc };

std::string_view name_of(Engine engine);

/// An unknown name throws an InputError that lists the known ones.
Engine engine_named(std::string_view name);

constexpr bool is_own(Engine engine) {
  return engine == Engine::cp || engine == Engine::cp_intervals || engine == Engine::cp_plain;
}

constexpr bool is_milp(Engine engine) {
  return engine == Engine::cbc || engine == Engine::highs || engine == Engine::scip;
}

/// Throws an InputError that gives the command which installs the engine, unless it is there.
void require_installed(Engine engine);

/// What every run of a comparison has in common.
struct Settings {
  double time_limit = 60;
  int threads = 1;
  std::uint64_t seed = 0;
  bool feasibility = false;
  bool root_bound = true;
  /// Whether to keep the time of each better timetable.
  bool trace = false;
  /// Techniques that `cp` goes without.
  std::vector<std::string> without;
  std::string encoding;
};

/// The files through which an engine is fed and answers, in its workspace.
inline constexpr const char* mps_file = "model.mps";
inline constexpr const char* minizinc_file = "data.dzn";
inline constexpr const char* cp_sat_file = "data.json";
inline constexpr const char* solution_file = "solution.sol";
inline constexpr const char* trace_file = "trace.csv";

/// What kind of file is solved.
enum class Form { instance, displib };

/// Writes what the engine needs beside the model, and gives its command line.
Launch prepare(Engine engine, const std::string& instance_path, const Settings& settings,
               const Workspace& workspace, Form form = Form::instance);

}  // namespace meetpass::compare
