#include "compare/engine.hpp"

#include <fmt/format.h>
#include <glob.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "compare/models.hpp"
#include "meetpass/errors.hpp"
#include "platform/paths.hpp"
#include "platform/system.hpp"
#include "text/text.hpp"

namespace meetpass::compare {
namespace {

struct EngineFacts {
  const char* name;
  /// Its own program on the PATH, its module in the private environment, and its Debian package, where it has
  /// them.
  std::string_view program;
  std::string_view module;
  std::string_view package;
};

constexpr std::array<EngineFacts, 8> engine_facts{{{"cp"},
                                                   {"cp-intervals"},
                                                   {"cp-plain"},
                                                   {"cbc", "cbc", "", "coinor-cbc"},
                                                   {"highs", "highs", "highspy"},
                                                   {"scip", "scip", "pyscipopt"},
                                                   {"cp-sat", "", "ortools"},
                                                   {"minizinc", "minizinc", "", "minizinc"}}};

/// Costs are whole numbers, so a solver may stop once less than 1 separates its bound from its best.
constexpr double absolute_gap = 0.99;

const EngineFacts& facts_of(Engine engine) {
  return engine_facts[static_cast<std::size_t>(engine)];
}

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// The Python of the environment that scripts/install-peers makes, if that has the engine. Otherwise empty.
std::string private_python(Engine engine) {
  std::string folder = environment("MEETPASS_PEERS");
  if (folder.empty()) {
    const std::string data = environment("XDG_DATA_HOME");
    folder = (data.empty() ? environment("HOME") + "/.local/share" : data) + "/meetpass/peers";
  }
  folder = platform::resolved(folder);
  if (folder.empty() || facts_of(engine).module.empty()) {
    return "";
  }
  std::string pattern;
  for (const char letter : folder) {
    pattern += letter == '/' ? std::string("/") : std::string{'\\', letter};
  }
  pattern += fmt::format("/lib/python*/site-packages/{}", facts_of(engine).module);
  glob_t found{};
  const bool has_module = glob(pattern.c_str(), 0, nullptr, &found) == 0;
  globfree(&found);
  return has_module ? folder + "/bin/python" : "";
}

std::vector<std::string> own_words(Engine engine, const std::string& instance_path, const Settings& settings,
                                   const Workspace& workspace, Form form) {
  std::vector<std::string> words{platform::own_program(),
                                 settings.feasibility ? "check" : "solve",
                                 (instance_path.starts_with('-') ? "./" : "") + instance_path,
                                 "--json",
                                 fmt::format("--threads={}", settings.threads),
                                 fmt::format("--time-limit={}", settings.time_limit),
                                 fmt::format("--seed={}", settings.seed)};
  if (engine != Engine::cp) {
    words.emplace_back(engine == Engine::cp_intervals ? "--search=intervals" : "--search=plain");
  } else if (!settings.without.empty() && form == Form::instance) {
    words.emplace_back("--without=");
    for (const std::string& technique : settings.without) {
      words.back() += (&technique == settings.without.data() ? "" : ",") + technique;
    }
  }
  if (!settings.feasibility && form == Form::instance) {
    // The other engines get no timetable to start from.
    words.emplace_back("--no-keep");
  }
  if (settings.trace && !settings.feasibility) {
    words.push_back("--trace=" + workspace.path(trace_file));
  }
  if (!settings.encoding.empty()) {
    words.push_back("--encoding=" + settings.encoding);
  }
  return words;
}

std::vector<std::string> peer_words(Engine engine, const Settings& settings, const Workspace& workspace,
                                    Form form) {
  const std::string python = private_python(engine);
  const std::string program = platform::on_path(facts_of(engine).program);
  const std::string limit = fmt::format("{}", settings.time_limit);
  const std::string threads = std::to_string(settings.threads);
  const std::string seed = std::to_string(settings.seed % 1'000'000'000);
  const std::string gap = fmt::format("{}", absolute_gap);
  if (engine == Engine::cbc) {
    std::vector<std::string> words{program, mps_file, "timeMode", "elapsed", "seconds", limit};
    words.insert(words.end(), {"ratioGap", "0", "allowableGap", gap, "increment", gap});
    // To CBC, one thread is a worker beside the main one, and seed 0 is the time of day.
    if (settings.threads > 1) {
      words.insert(words.end(), {"threads", threads});
    }
    if (seed != "0") {
      words.insert(words.end(), {"randomCbcSeed", seed});
    }
    words.insert(words.end(), {"solve", "solution", solution_file});
    return words;
  }
  if (engine == Engine::minizinc) {
    workspace.write("schedule.mzn", minizinc_model);
    const std::string milliseconds = fmt::format("{:.0f}", std::max(1.0, 1000 * settings.time_limit));
    return {program, "--solver", "gecode", "--statistics", "--time-limit", milliseconds,
            "-p",    threads,    "-r",     seed,           "schedule.mzn", minizinc_file};
  }
  if (engine == Engine::cp_sat && form == Form::displib) {
    workspace.write("displib_cp_sat.py", displib_model);
    workspace.write("displib_problem.py", displib_problem);
    workspace.write("displib_start.py", displib_start);
    // Isolated as with -I, but for the modules beside the script.
    std::vector<std::string> words{python,      "-Es",        "displib_cp_sat.py",
                                   cp_sat_file, "--solution", solution_file};
    words.insert(words.end(), {"--time-limit", limit, "--threads", threads, "--seed", seed});
    if (settings.feasibility) {
      words.emplace_back("--feasibility");
    }
    return words;
  }
  if (engine == Engine::cp_sat) {
    workspace.write("cp_sat.py", cp_sat_model);
    workspace.write("cp_sat_parts.py", cp_sat_parts);
    return {python,         "-I",  "cp_sat.py", cp_sat_file, "--solution", solution_file,
            "--time-limit", limit, "--threads", threads,     "--seed",     seed};
  }
  const bool highs = engine == Engine::highs;
  // Whatever `threads` says, HiGHS searches its tree on one unless `parallel` is on.
  workspace.write(
      "solver.set",
      highs ? fmt::format("time_limit = {}\nthreads = {}\nrandom_seed = {}\nmip_rel_gap = 0\n"
                          "mip_abs_gap = {}\nparallel = {}\n",
                          limit, threads, seed, gap, settings.threads > 1 ? "on" : "choose")
            : fmt::format("limits/time = {}\nrandomization/randomseedshift = {}\nlimits/absgap = {}\n", limit,
                          seed, gap));
  if (!python.empty()) {
    workspace.write("run_milp.py", milp_runner);
    return {python, "-I", "run_milp.py", facts_of(engine).name, mps_file, "solver.set", solution_file};
  }
  if (highs) {
    return {program,      "--model_file",    mps_file,     "--options_file",
            "solver.set", "--solution_file", solution_file};
  }
  return {program, "-s", "solver.set", "-c",
          fmt::format("read {} optimize write solution {} quit", mps_file, solution_file)};
}

}  // namespace

std::string_view name_of(Engine engine) {
  return facts_of(engine).name;
}

Engine engine_named(std::string_view name) {
  std::string known;
  for (std::size_t n = 0; n < engine_facts.size(); ++n) {
    if (name == engine_facts[n].name) {
      return static_cast<Engine>(n);
    }
    known += fmt::format("{}{}", n > 0 ? ", " : "", engine_facts[n].name);
  }
  throw InputError(fmt::format("unknown engine '{}'; choose from {}", text::shown(name), known));
}

void require_installed(Engine engine) {
  const EngineFacts& facts = facts_of(engine);
  if (is_own(engine) || !private_python(engine).empty() || !platform::on_path(facts.program).empty()) {
    return;
  }
  std::string installer = platform::own_program();
  installer =
      platform::resolved(installer.substr(0, installer.rfind('/')) + "/../share/meetpass/install-peers");
  throw InputError(fmt::format("the engine {} is not installed; to install it, run: {}", facts.name,
                               !facts.package.empty() ? fmt::format("sudo apt-get install {}", facts.package)
                               : installer.empty()    ? "scripts/install-peers"
                                                      : installer));
}

Launch prepare(Engine engine, const std::string& instance_path, const Settings& settings,
               const Workspace& workspace, Form form) {
  if (is_own(engine)) {
    return {own_words(engine, instance_path, settings, workspace, form)};
  }
  return {peer_words(engine, settings, workspace, form), workspace.folder()};
}

}  // namespace meetpass::compare
