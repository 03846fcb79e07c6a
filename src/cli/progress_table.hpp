// The table that a long search shows on a terminal.
#pragma once

#include "search/search.hpp"

namespace meetpass::cli {

/// Prints nothing for the first second, then a line each second while something changes, and seldom
/// otherwise.
class ProgressTable {
 public:
  void show(const search::Progress& progress);

 private:
  std::optional<search::Progress> shown_;
};

}  // namespace meetpass::cli
