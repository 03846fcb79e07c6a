// The two ways to mend an infeasible instance: wider departure windows, or one more siding.
#pragma once

#include <optional>
#include <vector>

#include "analysis/prober.hpp"

namespace meetpass::analysis {

struct Widening {
  /// Optimal where `total` is the least, feasible where it may not be, infeasible where no windows would
  /// help.
  domain::Status status = domain::Status::unknown;
  /// For each train, where the status is optimal or feasible.
  std::vector<domain::Window> depart;
  domain::Duration total;
  /// No repair is smaller.
  domain::Duration bound{1};

  [[nodiscard]] bool found() const {
    return status == domain::Status::optimal || status == domain::Status::feasible;
  }
  [[nodiscard]] bool proven() const {
    return status == domain::Status::optimal || status == domain::Status::infeasible;
  }
};

/// `conflict` is trains that have no timetable together.
Widening widen(const domain::Instance& instance, const std::vector<int>& conflict, const Prober& prober);

/// With these departure windows. A due time that followed from the old window stays what it was.
domain::Instance with_windows(domain::Instance instance, const std::vector<domain::Window>& depart);

/// What to add at one station.
struct Extension {
  enum class Kind { forward_siding, backward_siding, both_sidings, track };

  int station = 0;
  Kind kind = Kind::both_sidings;
};

domain::Instance extended(domain::Instance instance, const Extension& extension);

struct Extensions {
  /// Each, on its own, gives the whole instance a timetable. A siding each way is listed only where one
  /// direction is not known to be enough.
  std::vector<Extension> enough;
  /// Whether every other station is known to be of no help.
  bool complete = false;
};

Extensions find_extensions(const domain::Instance& instance, const std::vector<int>& conflict,
                           const Prober& prober);

}  // namespace meetpass::analysis
