#include "engine/lazy/lazy_search.hpp"

#include <tuple>

#include "base/random.hpp"
#include "engine/lazy/remedies.hpp"
#include "engine/lazy/tune.hpp"
#include "engine/learning/activity.hpp"
#include "engine/learning/analysis.hpp"

namespace meetpass::engine::lazy {

class LazySearch::Engine {
 public:
  Engine(const Claims& claims, std::uint64_t seed)
      : claims_(claims),
        random_(seed),
        sums_(kernel_),
        statement_(claims, kernel_, sums_),
        clashes_(claims, kernel_, statement_),
        remedies_(claims, kernel_, statement_, clashes_) {
    kernel_.explain_outside = [this](Literal literal, Cause cause, Literals& reason) {
      if (Sums::explains(cause)) {
        sums_.explain(literal, cause, reason);
        return;
      }
      for (const Literal& other : remedies_[cause.index]) {
        if (other.side != literal.side) {
          reason.push_back(other.negated());
        }
      }
    };
  }

  void begin(Scope scope) {
    scope_ = std::move(scope);
    kernel_.clear();
    sums_.clear();
    activity_ = {};
    switches_.clear();
    passed_over_.clear();
    refuted_ = !statement_.begin(scope_);
    clashes_.begin(scope_.reference);
    remedies_.begin(scope_.reference);
    for (const Literals& choice : statement_.choices) {
      enrol(choice);
    }
    follow(scope_.guide);
    next_choice_ = 0;
    asserted_ = 0;
    first_conflict_ = conflicts;
    next_restart_ = conflicts + TUNE(RESTART, 100);
  }

  void demand_less_than(Value limit) {
    restart();
    sums_.limit_total(limit - 1);
  }

  Outcome run(std::uint64_t work) {
    for (const std::uint64_t end = effort() + work; !refuted_;) {
      if (effort() >= end) {
        return Outcome::paused;
      }
      if (!propagate()) {
        learn();
      } else if (conflicts >= next_restart_) {
        restart();
      } else if (!decide_active() && !resolve_clash() && !decide_choice()) {
        keep_solution();
        return Outcome::found;
      }
    }
    return Outcome::none;
  }

  [[nodiscard]] std::uint64_t effort() const { return kernel_.work() + 3000 * conflicts + 100 * decisions; }
  [[nodiscard]] std::vector<JobId> met() const {
    std::vector<JobId> jobs(statement_.jobs.begin() + std::ssize(scope_.jobs), statement_.jobs.end());
    jobs.insert(jobs.end(), statement_.pinned.begin(), statement_.pinned.end());
    return jobs;
  }

  std::vector<Move> solution;
  Value cost = 0;
  std::uint64_t decisions = 0;
  std::uint64_t conflicts = 0;

 private:
  static constexpr Tick unguided = -1;

  /// A flag, or a variable that switches arcs on.
  struct Switch {
    /// It is on from this value. 0 for any other variable.
    Tick on = 0;
    std::optional<bool> last;
  };

  /// What a literal would do to the earliest times.
  struct Effect {
    /// The most by which it would move one. If none, it is minus the least room that its arcs would have.
    Tick push = -far_future;
    /// The least room that it would leave to a time that it moves.
    Tick room = far_future;
    bool is_guided = false;
  };

  Trail& trail() { return kernel_.trail; }

  void enrol(const Literals& clause) {
    switches_.resize(trail().variables());
    for (const Literal& literal : clause) {
      const int variable = literal.variable();
      const Tick most = -trail().bound_before(2 * variable + 1, 0);
      if (switches_[variable].on == 0 && (most == 1 || most == claims_.last_tick(1))) {
        switches_[variable].on = most == 1 ? 1 : claims_.first_tick(1);
        activity_.enrol_idle(variable);
      }
    }
  }

  void follow(const std::vector<Move>& moves) {
    guide_.assign(trail().variables(), unguided);
    for (const auto& [job, ticks] : moves) {
      for (const EventId event : ticks.ids()) {
        guide_[statement_.point_of({job, event}).variable] = ticks[event];
      }
    }
    guide_[0] = 0;
  }

  [[nodiscard]] Tick guide(int variable) const {
    return variable < std::ssize(guide_) ? guide_[variable] : unguided;
  }

  bool propagate() {
    do {
      if (!kernel_.propagate(~std::uint64_t{0}) || !sums_.propagate()) {
        return false;
      }
    } while (!kernel_.is_at_fixed_point());
    return true;
  }

  void back_to(int level) {
    kernel_.back_to(level, [&](const Trail::Change& change) {
      clashes_.undone(change.side, trail().size() - 1);
      if (const int variable = change.side >> 1;
          variable < std::ssize(switches_) && switches_[variable].on != 0) {
        switches_[variable].last = (change.side & 1) == 0;
        activity_.requeue(variable);
      }
    });
    for (const int variable : passed_over_) {
      activity_.requeue(variable);
    }
    passed_over_.clear();
  }

  void learn() {
    ++conflicts;
    const learning::LearntClause<Tick>& learnt = analysis_.learn(kernel_);
    if (learnt.clause.empty()) {
      refuted_ = true;
      return;
    }
    for (const int variable : learnt.involved) {
      activity_.bump(variable);
    }
    activity_.age();
    back_to(learnt.level);
    kernel_.imply(learnt.clause.front(),
                  {learning::CauseKind::clause, kernel_.add_clause(learnt.clause, learnt.lbd)});
  }

  /// A clause of one literal that was found below the root holds at the root too.
  void restart() {
    back_to(0);
    next_restart_ = conflicts + TUNE(RESTART, 100) + (conflicts - first_conflict_) / TUNE(RGROW, 50);
    kernel_.forget();
    for (; asserted_ < remedies_.size() && !refuted_; ++asserted_) {
      refuted_ = remedies_[asserted_].size() == 1 && !kernel_.imply(remedies_[asserted_].front(), {});
    }
  }

  Effect effect_of(Literal literal) {
    Effect effect;
    bool has_guide = false;
    bool fits_guide = true;
    const auto weigh = [&](int from, int to, Tick length) {
      const Tick reached = trail().bound(2 * from) + length;
      effect.push = std::max(effect.push, reached - trail().bound(2 * to));
      effect.room = std::min(effect.room, -trail().bound(2 * to + 1) - reached);
      has_guide = true;
      fits_guide = fits_guide && guide(from) != unguided && guide(to) >= guide(from) + length;
    };
    for (const int index : kernel_.enabled_by(literal.side)) {
      if (const Kernel::Edge& edge = kernel_.edge(index); index % 2 == 0) {
        weigh(edge.from / 2, edge.to / 2, edge.length);
      }
    }
    const int variable = literal.variable();
    if (!literal.is_upper_bound() && (variable >= std::ssize(switches_) || switches_[variable].on == 0)) {
      weigh(0, variable, literal.value);
    }
    effect.is_guided = guide(variable) != unguided
                           ? (literal.is_upper_bound() ? -guide(variable) : guide(variable)) >= literal.value
                           : has_guide && fits_guide;
    return effect;
  }

  void decide(Literal literal) {
    ++decisions;
    trail().decide(literal);
  }

  /// Decides the switch that has had most to do with recent conflicts.
  bool decide_active() {
    while (const std::optional<int> variable = TUNE(VSIDS, 1) != 0 ? activity_.pop() : std::nullopt) {
      const Literal on{2 * *variable, switches_[*variable].on};
      if (trail().holds(on) || trail().fails(on)) {
        continue;
      }
      const Effect yes = effect_of(on);
      const Effect no = effect_of(on.negated());
      const bool is_pair = no.push > -far_future;
      if ((TUNE(SKIP, 0) == 1 && (yes.push <= 0 || no.push <= 0)) || (TUNE(SKIP, 0) == 2 && !is_pair) ||
          (TUNE(SKIP, 0) == 3 && is_pair && (yes.push <= 0 || no.push <= 0))) {
        passed_over_.push_back(*variable);
        continue;
      }
      bool value = switches_[*variable].last.value_or(yes.room > no.room);
      if (TUNE(PHASE, 0) == 1 && yes.is_guided != no.is_guided) {
        value = yes.is_guided;
      } else if (TUNE(PHASE, 0) == 2) {
        value = is_pair ? yes.room > no.room : value;
      } else if (TUNE(PHASE, 0) == 3) {
        value = is_pair ? yes.room < no.room : value;
      }
      decide(value ? on : on.negated());
      return true;
    }
    return false;
  }

  /// Takes the way out of the earliest clash that the guide took, or else the one that leaves most room.
  bool resolve_clash() {
    const std::span<const ClaimId> clash = clashes_.earliest(scope_.horizon);
    if (clash.empty()) {
      return false;
    }
    bool has_grown = false;
    for (const ClaimId id : clash) {
      has_grown = statement_.let_yield(claims_[id].start.job) || has_grown;
    }
    if (has_grown) {
      return true;
    }
    const int known = remedies_.size();
    const int index = remedies_.clause_for(clash);
    const Literals& clause = remedies_[index];
    if (index == known) {
      enrol(clause);
    }
    std::optional<Literal> best;
    std::pair<bool, Tick> best_score;
    int open = 0;
    for (const Literal& literal : clause) {
      if (!trail().fails(literal)) {
        assert(!trail().holds(literal));
        const Effect effect = effect_of(literal);
        const std::pair score(effect.is_guided, sums_.is_limited() ? effect.room : -effect.push);
        if (open++ == 0 || score > best_score) {
          best = literal;
          best_score = score;
        }
      }
    }
    if (open > 1) {
      decide(*best);
    } else if (open == 1) {
      trail().set(*best, {learning::CauseKind::outside, index});
    } else {
      kernel_.conflict.clear();
      for (const Literal& literal : clause) {
        kernel_.conflict.push_back(literal.negated());
      }
      learn();
    }
    return true;
  }

  /// Whether the options have arcs, and all of those start after the horizon.
  bool is_past_horizon(const Literals& choice) {
    bool has_arc = false;
    if (scope_.horizon == far_future) {
      return false;
    }
    for (const Literal& literal : choice) {
      for (const int index : kernel_.enabled_by(literal.side)) {
        has_arc = true;
        if (index % 2 == 0 && trail().bound(kernel_.edge(index).from) <= scope_.horizon) {
          return false;
        }
      }
    }
    return has_arc;
  }

  /// Takes an option of the next choice that the earliest times break. Of options that delay nothing, the
  /// slowest is best, since it leaves the quicker ones to other jobs.
  bool decide_choice() {
    const std::vector<Literals>& choices = statement_.choices;
    const auto holds_at_earliest = [&](Literal literal) {
      return literal.is_upper_bound() ? !trail().fails(literal) : trail().holds(literal);
    };
    for (std::size_t tried = 0; tried < choices.size();
         ++tried, next_choice_ = (next_choice_ + 1) % choices.size()) {
      kernel_.charge(5);
      if (std::ranges::any_of(choices[next_choice_], holds_at_earliest) || is_past_horizon(choices[next_choice_])) {
        continue;
      }
      std::optional<Literal> best;
      std::tuple<bool, bool, Tick, Tick> best_score;
      for (const Literal& literal : choices[next_choice_]) {
        if (!trail().fails(literal)) {
          const Effect effect = effect_of(literal);
          const std::tuple score(!clashes_.would_overlap(literal), effect.is_guided,
                                 -std::max<Tick>(0, effect.push), effect.push);
          if (!best || score > best_score) {
            best = literal;
            best_score = score;
          }
        }
      }
      decide(best.value());
      return true;
    }
    return false;
  }

  void keep_solution() {
    solution.clear();
    cost = 0;
    for (const JobId job : statement_.jobs) {
      cost -= solution.size() < scope_.jobs.size() ? 0 : scope_.reference->cost(job);
      solution.push_back({job, statement_.earliest(job)});
      cost += claims_.cost_of(job, solution.back().ticks);
    }
    kernel_.charge(10 * trail().variables());
    follow(solution);
  }

  const Claims& claims_;
  Random random_;
  Scope scope_;
  Kernel kernel_{TUNE(FIFO, 0) != 0 ? Kernel::Order::first_come : Kernel::Order::by_old_bound};
  Sums sums_;
  Statement statement_;
  Clashes clashes_;
  Remedies remedies_;
  learning::Analysis<Tick> analysis_;
  learning::Activity activity_;
  std::vector<Switch> switches_;
  std::vector<int> passed_over_;
  /// By variable.
  std::vector<Tick> guide_;
  bool refuted_ = true;
  std::size_t next_choice_ = 0;
  int asserted_ = 0;
  std::uint64_t first_conflict_ = 0;
  std::uint64_t next_restart_ = 0;
};

LazySearch::LazySearch(const Claims& claims, std::uint64_t seed)
    : engine_(std::make_unique<Engine>(claims, seed)) {}

LazySearch::~LazySearch() = default;

void LazySearch::begin(Scope scope) {
  engine_->begin(std::move(scope));
}

void LazySearch::demand_less_than(Value cost) {
  engine_->demand_less_than(cost);
}

LazySearch::Outcome LazySearch::run(std::uint64_t work) {
  return engine_->run(work);
}

const std::vector<Move>& LazySearch::solution() const {
  return engine_->solution;
}

Value LazySearch::cost() const {
  return engine_->cost;
}

std::vector<JobId> LazySearch::met() const {
  return engine_->met();
}

std::uint64_t LazySearch::effort() const {
  return engine_->effort();
}

std::uint64_t LazySearch::decisions() const {
  return engine_->decisions;
}

std::uint64_t LazySearch::conflicts() const {
  return engine_->conflicts;
}

}  // namespace meetpass::engine::lazy
