// Why an instance has no timetable, and what would give it one.
#pragma once

#include <string>

#include "analysis/conflict.hpp"
#include "analysis/repair.hpp"
#include "analysis/rules.hpp"

namespace meetpass::analysis {

struct Explanation {
  /// Feasible, infeasible or unknown. The rest is set only where it is infeasible.
  domain::Status status = domain::Status::unknown;
  Conflict conflict;
  /// Its rules count trains within the conflict.
  Reason reason;
  Widening widening;
  Extensions extensions;

  /// Whether time cut no part of the answer short.
  [[nodiscard]] bool proven() const {
    return status == domain::Status::feasible ||
           (conflict.irreducible && reason.irreducible && widening.proven() && extensions.complete);
  }
};

Explanation explain(const domain::Instance& instance, const Prober& prober);

std::string explanation_text(const domain::Instance& instance, const Explanation& explanation);
std::string explanation_json(const domain::Instance& instance, const Explanation& explanation);

/// The conflict's trains as near to a timetable as they get, with the rules that they then break. An SVG
/// picture, or an HTML page.
std::string conflict_picture(const domain::Instance& instance, const Conflict& conflict, bool page);

}  // namespace meetpass::analysis
