// The parts of the search that can be switched off, to measure what each is worth.
#pragma once

#include <string>
#include <vector>

namespace meetpass::cp {

struct Techniques {
  /// Drop the remedies whose gain alone closes the gap.
  bool pruning = true;
  /// Branch on the rule whose remedies gain most, and not on the earliest.
  bool strong_branching = true;
  /// Add up the gains of broken rules that delay different trains.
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
