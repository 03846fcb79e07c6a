// The parts of the search that can be switched off, to measure what each is worth.
#pragma once

#include <string>
#include <vector>

namespace meetpass::cp {

struct Techniques {
  /// Weigh several broken rules at each node, to prune by and to choose among, and not the earliest alone.
  bool lookahead = true;
  /// Solve the later trains first, and bound them by that.
  bool suffix_bounds = true;
  /// Keep like trains in order.
  bool symmetry = true;
  /// Add up the gains of broken rules that make different trains late.
  bool additive_bound = true;
  /// Post the unary and cumulative resources on each timetable found, and not at every node.
  bool lazy_resources = true;
  /// Look for good timetables by local search, beside the proof.
  bool local_search = true;

  /// All but the named ones. Throws an InputError for a name that is not known.
  static Techniques without(const std::vector<std::string>& names);
  /// The names, with commas between.
  static std::string names();
};

}  // namespace meetpass::cp
