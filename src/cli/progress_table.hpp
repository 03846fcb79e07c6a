// The table that a long search shows on a terminal.
#pragma once

#include "search/search.hpp"

namespace meetpass::cli {

/// Prints nothing for the first second, then a line each second while something changes, and seldom
/// otherwise.
class ProgressTable {
 public:
  /// With an instance, the best cost and the bound are given as delay, in hours and minutes.
  explicit ProgressTable(const domain::Instance* instance)
      : instance_(instance), base_(instance != nullptr ? instance->base_cost() : domain::Cost()) {}

  void show(const search::Progress& progress);

 private:
  [[nodiscard]] std::string cell(domain::Cost cost) const;

  const domain::Instance* instance_;
  domain::Cost base_;
  std::optional<search::Progress> shown_;
};

}  // namespace meetpass::cli
