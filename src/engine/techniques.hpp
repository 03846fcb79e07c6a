// The parts of the search that can be switched off, to measure what each is worth.
#pragma once

#include <string>
#include <vector>

namespace meetpass::engine {

struct Techniques {
  /// Weigh several conflicts at each node, to prune by and to choose among, and not the earliest alone.
  bool lookahead = true;
  /// Solve the later jobs first, and bound them by that.
  bool suffix_bounds = true;
  /// Keep twins in order.
  bool symmetry = true;
  /// Add up the gains of conflicts that make different jobs late.
  bool additive_bound = true;
  /// Let Gecode's resources propagate below the root only where one of them is a bottleneck.
  bool lazy_resources = true;
  /// Let Gecode's resources narrow the windows at the root, and look for a bottleneck there.
  bool root_resources = true;
  /// Look for good schedules by local search, beside the proof.
  bool local_search = true;
  /// In local search, mix the repairs with many cheap moves, each of which spreads as a ripple.
  bool ripples = true;
  /// Solve groups of jobs apart until they clash, and under tardiness use the lazy search.
  bool merging = true;
  /// Bound the cost by what pairs of jobs must pay to get past each other.
  bool crossings = true;
  /// Search under rising ceilings, each of which becomes a bound, and not under the incumbent's cost alone.
  bool ceilings = true;

  /// All but the named ones. Throws an InputError for a name that is not known.
  static Techniques without(const std::vector<std::string>& names);
  /// The names, with commas between.
  static std::string names();
};

}  // namespace meetpass::engine
