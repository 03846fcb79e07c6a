// The rules of an instance, one by one, so that each can be lifted to see whether it matters.
#pragma once

#include <string_view>
#include <vector>

#include "analysis/prober.hpp"

namespace meetpass::analysis {

struct Rule {
  /// In the order in which they are tried for lifting, so the last are the likeliest to stay.
  enum class Kind {
    /// That a train observes the prayers.
    prays,
    prayer,
    closure,
    overtaking,
    least_dwell,
    not_before,
    arrive,
    sidings,
    tracks,
    longest_run,
    longest_dwell,
    block,
    depart
  };

  Kind kind = Kind::depart;
  /// Each is -1 where the kind has none.
  int train = -1;
  int station = -1;
  int block = -1;
  /// Which prayer, or which closure of the block.
  int index = -1;

  bool operator==(const Rule&) const = default;
};

std::string_view name_of(Rule::Kind kind);

/// Every rule that binds some train. Routes and least run times are no rules in this sense: they always hold.
std::vector<Rule> rules_of(const domain::Instance& instance);

/// An instance that has a timetable exactly if the given one has one without these rules. Lifting a block
/// lets any number of trains use it at any time, so its closures go with it.
domain::Instance lifted(const domain::Instance& instance, const std::vector<Rule>& rules);

struct Reason {
  /// With these alone the trains still have no timetable. They are grouped by kind, windows first.
  std::vector<Rule> rules;
  /// Whether a timetable was found without each one of them.
  bool irreducible = false;
};

/// The instance must be infeasible.
Reason find_reason(const domain::Instance& instance, const Prober& prober);

}  // namespace meetpass::analysis
