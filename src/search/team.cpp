#include "search/team.hpp"

#include "model/horizon.hpp"
#include "search/local/improver.hpp"

namespace meetpass::search {
namespace {

bool may_merge(const SharedState& shared) {
  const Settings& settings = shared.settings;
  return shared.aim == Aim::least_cost && settings.strategy == Strategy::tuned &&
         settings.techniques.merging && !settings.witness &&
         model::horizon(shared.model, shared.model.all_jobs()) <= model::time_ceiling;
}

}  // namespace

Team::Team(SharedState& state)
    : shared(state),
      threads(std::max(1, state.settings.threads)),
      jobs(state.model.jobs().size()),
      bounds(state),
      staged(state, bounds, {0, jobs}, threads),
      direct(state, bounds, {0, jobs}, threads, false),
      schedule(state, Improver::cycles_for(state.model)) {}

LazyTeam* Team::lazy() {
  std::call_once(lazy_made_, [&] {
    if (shared.model.parts().has_ticks || may_merge(shared)) {
      lazy_.emplace(shared, threads);
    }
  });
  return lazy_ ? &*lazy_ : nullptr;
}

}  // namespace meetpass::search
