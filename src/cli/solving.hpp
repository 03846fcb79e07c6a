// What `solve` and `replan` share: their flags, and a search that shows its progress and writes its files.
#pragma once

#include <functional>

#include "cli/command.hpp"
#include "search/search.hpp"

namespace meetpass::cli {

/// `flags`, followed by those that the functions below read.
std::vector<Flag> with_solving_flags(std::vector<Flag> flags);

/// It starts the clock, so call it before reading any file.
search::Options solving_options(const Arguments& arguments);

struct Solving {
  std::function<domain::Result(const search::Options&)> search;
  /// Writes the files of `--output`, also for each result on the way.
  std::function<void(const domain::Result&)> write;
  /// Prints the last result.
  std::function<void(const domain::Result&)> show;
};

/// Gives the exit code. `taken` are the files that the trace may not replace.
int run_solving(const Arguments& arguments, const domain::Instance& instance, search::Options options,
                std::vector<std::string> taken, const Solving& solving);

/// The same without `--witness`. Without an instance, the progress is shown as a bare cost.
int run_solving(const Arguments& arguments, search::Options options, std::vector<std::string> taken,
                const Solving& solving, const domain::Instance* instance = nullptr);

}  // namespace meetpass::cli
