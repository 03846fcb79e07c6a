#include "engine/lazy/brancher.hpp"

#include <tuple>

namespace meetpass::engine::lazy {
namespace {

constexpr Tick unguided = -1;

/// The literal that does not fail and has the highest score.
template <class Score>
Literal highest_open(const Literals& clause, const Trail& trail, Score score_of) {
  Literal best;
  std::optional<decltype(score_of(best))> highest;
  for (const Literal& literal : clause) {
    if (!trail.fails(literal)) {
      if (const auto score = score_of(literal); !highest || score > *highest) {
        best = literal;
        highest = score;
      }
    }
  }
  assert(highest);
  return best;
}

}  // namespace

void Brancher::begin(const Scope& scope) {
  activity_ = {};
  switches_.clear();
  horizon_ = scope.horizon;
  next_choice_ = 0;
  for (const Literals& choice : statement_.choices) {
    enrol(choice);
  }
  follow(scope.guide);
}

void Brancher::follow(const std::vector<Move>& moves) {
  guide_.assign(trail_.variables(), unguided);
  for (const auto& [job, ticks] : moves) {
    for (const EventId event : ticks.ids()) {
      guide_[statement_.point_of({job, event}).variable] = ticks[event];
    }
  }
  guide_[0] = 0;
}

std::optional<Tick> Brancher::guide(int variable) const {
  return variable < std::ssize(guide_) && guide_[variable] != unguided ? std::optional(guide_[variable])
                                                                       : std::nullopt;
}

void Brancher::enrol(const Literals& clause) {
  switches_.resize(trail_.variables());
  for (const Literal& literal : clause) {
    const int variable = literal.variable();
    const Tick most = -trail_.bound_before(2 * variable + 1, 0);
    if (!is_switch(variable) && (most == 1 || most == claims_.last_tick(1))) {
      switches_[variable].on = most == 1 ? 1 : claims_.first_tick(1);
      activity_.enrol_idle(variable);
    }
  }
}

void Brancher::note_conflict(const std::vector<int>& variables) {
  for (const int variable : variables) {
    activity_.bump(variable);
  }
  activity_.age();
}

void Brancher::undone(int side) {
  if (const int variable = side / 2; is_switch(variable)) {
    switches_[variable].last = side % 2 == 0;
    activity_.requeue(variable);
  }
}

Brancher::Effect Brancher::effect_of(Literal literal) const {
  Effect effect;
  std::optional<bool> fits_guide;
  const auto weigh = [&](int from, int to, Tick length) {
    const Tick reached = trail_.bound(2 * from) + length;
    effect.push = std::max(effect.push, reached - trail_.bound(2 * to));
    effect.room = std::min(effect.room, -trail_.bound(2 * to + 1) - reached);
    fits_guide = fits_guide.value_or(true) && guide(to) >= guide(from).value_or(far_future) + length;
  };
  for (const int index : kernel_.enabled_by(literal.side)) {
    if (const Kernel::Edge& edge = kernel_.edge(index); edge.from % 2 == 0) {
      weigh(edge.from / 2, edge.to / 2, edge.length);
    }
  }
  if (!literal.is_upper_bound() && !is_switch(literal.variable())) {
    weigh(0, literal.variable(), literal.value);
  }
  const std::optional<Tick> own = guide(literal.variable());
  effect.is_guided =
      own ? (literal.is_upper_bound() ? -*own : *own) >= literal.value : fits_guide.value_or(false);
  return effect;
}

std::optional<Literal> Brancher::most_active() {
  while (const std::optional<int> variable = activity_.pop()) {
    const Literal on{2 * *variable, switches_[*variable].on};
    if (trail_.holds(on) || trail_.fails(on)) {
      continue;
    }
    const Effect yes = effect_of(on);
    const Effect no = effect_of(on.negated());
    const bool value = yes.is_guided != no.is_guided ? yes.is_guided
                                                     : switches_[*variable].last.value_or(yes.room > no.room);
    return value ? on : on.negated();
  }
  return std::nullopt;
}

Literal Brancher::best_remedy(const Literals& clause, bool is_limited) const {
  return highest_open(clause, trail_, [&](Literal literal) {
    const Effect effect = effect_of(literal);
    return std::pair(effect.is_guided, is_limited ? effect.room : -effect.push);
  });
}

/// Whether the options have arcs, and all of those start after the horizon.
bool Brancher::is_past_horizon(const Literals& choice) const {
  bool has_arc = false;
  for (const Literal& literal : choice) {
    for (const int index : kernel_.enabled_by(literal.side)) {
      has_arc = true;
      if (const int side = kernel_.edge(index).from; side % 2 == 0 && trail_.bound(side) <= horizon_) {
        return false;
      }
    }
  }
  return has_arc;
}

/// Of options that delay nothing, the slowest is best, since it leaves the quicker ones to other jobs.
Literal Brancher::best_option(const Literals& choice) {
  return highest_open(choice, trail_, [&](Literal literal) {
    const Effect effect = effect_of(literal);
    return std::tuple(!clashes_.would_overlap(literal), effect.is_guided, -std::max<Tick>(0, effect.push),
                      effect.push);
  });
}

std::optional<Literal> Brancher::next_option() {
  const std::vector<Literals>& choices = statement_.choices;
  const auto holds_at_earliest = [&](Literal literal) {
    return literal.is_upper_bound() ? !trail_.fails(literal) : trail_.holds(literal);
  };
  for (std::size_t tried = 0; tried < choices.size(); ++tried) {
    kernel_.charge(5);
    const Literals& choice = choices[next_choice_];
    if (std::ranges::none_of(choice, holds_at_earliest) && !is_past_horizon(choice)) {
      return best_option(choice);
    }
    next_choice_ = next_choice_ + 1 < choices.size() ? next_choice_ + 1 : 0;
  }
  return std::nullopt;
}

}  // namespace meetpass::engine::lazy
