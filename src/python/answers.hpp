// The questions that Python asks of an instance. Each takes the steps of the command of its name.
#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "io/instance/instance_file.hpp"
#include "meetpass/builder.hpp"
#include "search/search.hpp"

namespace meetpass::python {

using Names = std::vector<std::string>;

/// An instance, which never changes.
struct Loaded {
  io::InstanceFile file;
  /// The files that it came from, which no output may replace. Their paths are absolute.
  Names inputs;
  Names warnings;
};

std::shared_ptr<Loaded> load_file(const std::string& path, const std::string& encoding);
std::shared_ptr<Loaded> load_text(const std::string& text, const std::string& name);
std::shared_ptr<Loaded> load_entries(const std::vector<detail::Entry>& entries);
void save_instance(const Loaded& loaded, const std::string& path);

/// What passes between a search and the thread that waits for it.
class Watch {
 public:
  std::atomic<bool> stop = false;

  void note(const search::Progress& progress);
  /// All that was noted since the last call.
  std::vector<search::Progress> take();

 private:
  std::mutex mutex_;
  std::vector<search::Progress> noted_;
};

struct Question {
  /// `solve`, `check`, `verify`, `explain`, `windows`, `capacity` or `replan`.
  std::string command;
  /// The operands after the instance, and the flags, as that command takes them.
  Names operands;
  std::map<std::string, Names> flags;
  /// Timetables as JSON, by the names that stand for them in place of paths.
  std::map<std::string, std::string> timetables;
};

struct Answer {
  /// What the command prints, with and without `--json`.
  std::string json;
  std::string text;
  Names warnings;
  /// The instance that the command's `--save` writes, if there is one.
  std::shared_ptr<Loaded> instance;
  /// As in `Loaded`.
  Names inputs;
  /// Checks and writes the files of `--output` and `--save`.
  std::function<void(const cli::Arguments&)> write;
  /// Those that `write` is to be given.
  Names operands;
  /// Whether the command has `--save`.
  bool saves_instance = false;

  /// Writes one file, of the kind of its ending, and gives the warnings.
  [[nodiscard]] Names save(const std::string& path) const;
};

Answer ask(const std::shared_ptr<const Loaded>& loaded, const Question& question, Watch& watch);

}  // namespace meetpass::python
