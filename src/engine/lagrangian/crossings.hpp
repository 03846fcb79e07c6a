// Finds the crossings of two jobs, from the model's disjunctive resources alone.
#pragma once

#include <vector>

#include "engine/lagrangian/band.hpp"
#include "model/disjunction.hpp"

namespace meetpass::engine::lagrangian {

/// The leader goes first on one resource, and the follower on the next. Between the two the leader waits.
struct Change {
  /// From the start of the leader's wait to an event of the follower.
  model::Precedence lead;
  /// From an event of the follower to the end of the leader's wait.
  model::Precedence yield;
  /// The uses over which the two jobs come to where they change order.
  const model::DisjunctiveUse* followers_use;
  const model::DisjunctiveUse* leaders_use;

  /// The jobs take the two resources in opposite orders, so the follower waits as well.
  [[nodiscard]] bool is_head_on() const { return lead.later == yield.earlier + 1; }
};

/// One of these holds in every schedule.
struct Crossing {
  /// The follower goes first from the start.
  model::Precedence never_leads;
  /// The leader goes first to the end.
  model::Precedence stays_ahead;
  std::vector<Change> changes;
};

/// Those in which `leader` may start ahead and end behind. The crossings that would be the same with the two
/// jobs exchanged are given only if `with_mutual` is set.
std::vector<Crossing> crossings_of(const model::Model& model, JobId leader, JobId follower, bool with_mutual);

}  // namespace meetpass::engine::lagrangian
