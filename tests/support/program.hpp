// Runs the built program, or another, without a shell.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/scratch.hpp"

namespace meetpass::test {

struct Run {
  /// 128 plus the signal's number, where a signal ended it.
  int exit_code = 0;
  std::string out;
  std::string err;
};

struct RunOptions {
  /// The working directory. The checkout, where it is empty.
  std::string folder;
  /// `NAME=value` entries that add to the test's own environment, or replace part of it.
  std::vector<std::string> environment;
};

/// A running program. It is killed if nobody has waited for it.
class Process {
 public:
  /// The first word is the program, as a path or a name on PATH.
  explicit Process(const std::vector<std::string>& words, const RunOptions& options = {});
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  void send(int signal) const;
  Run wait();

 private:
  Scratch streams_;
  int id_ = -1;
};

/// $MEETPASS_PROGRAM, or else build/meetpass, as an absolute path.
std::string program();
/// Whether a program of this name is on PATH.
bool installed(const std::string& name);

/// Runs meetpass with these arguments, to its end.
Run run(std::vector<std::string> arguments, const RunOptions& options = {});

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace meetpass::test
