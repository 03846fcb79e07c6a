#include "engine/learning/clause_learning.hpp"

#include <array>
#include <map>

#include "base/random.hpp"
#include "engine/learning/activity.hpp"
#include "engine/learning/analysis.hpp"
#include "engine/learning/budgets.hpp"
#include "engine/orders/overloads.hpp"

namespace meetpass::engine {

using learning::Literal;

class ClauseLearning::Engine {
 public:
  Engine(const Problem& problem, std::uint64_t seed)
      : problem_(problem),
        random_(seed),
        refuted_(problem.contradictory),
        budgets_(propagation_, problem.nodes()) {
    assert(problem.goal == Goal::feasibility || problem.goal == Goal::deviations);
    for (const NodeId node : problem.earliest.ids()) {
      propagation_.add_variable(problem.earliest[node], problem.latest[node]);
    }
    for (const NodeId node : problem.free_nodes()) {
      for (const Neighbour& next : problem.successors.of(node)) {
        add_arc({node, next.node, next.length}, always);
      }
    }
    for (const Arc& arc : problem.forced) {
      add_arc(arc, always);
    }
    for (const Ladder& ladder : problem.ladders) {
      add_ladder(ladder);
    }
    for (const Choice& choice : problem.choices) {
      std::vector<Literal> options;
      for (const OptionId option : choice.options) {
        options.push_back(add_boolean(problem.arcs(problem.options[option].arcs), {}));
      }
      require_any(options);
    }
    for (const Term& term : std::span(problem.terms).subspan(1)) {
      const Literal free_until = term.start == zero_node ? learning::from_time(term.end, term.allowance)
                                                         : learning::until_time(term.start, -term.allowance);
      summands_.push_back({free_until.side, free_until.value, term.weight});
    }
  }

  void demand_less_than(Value cost) {
    back_to(0);
    std::vector<learning::Budget> budgets;
    for (const Suffix& suffix : problem_.suffixes) {
      budgets.push_back({suffix.first_term - 1, cost - 1 - suffix.bound});
    }
    budgets.push_back({static_cast<int>(summands_.size()), cost - 1});
    budgets_.set(summands_, std::move(budgets));
  }

  void confine(NodeId node, Range window) {
    back_to(0);
    require_any({learning::from_time(node, window.min)});
    require_any({learning::until_time(node, window.max)});
  }

  Outcome run(std::uint64_t work) {
    for (const std::uint64_t end = effort() + work; !refuted_;) {
      if (effort() >= end) {
        return Outcome::paused;
      }
      if (!budgets_.propagate(propagation_.work() + (end - effort()))) {
        learn();
      } else if (effort() >= end) {
        return Outcome::paused;
      } else if (conflicts >= next_restart_) {
        restart();
      } else if (!decide_choice() && !decide_time() && !forbid_overloads()) {
        return Outcome::found;
      }
    }
    return Outcome::none;
  }

  [[nodiscard]] std::uint64_t effort() const {
    return propagation_.work() + 3000 * conflicts + 100 * decisions;
  }

  NodeTimes times;
  std::uint64_t decisions = 0;
  std::uint64_t conflicts = 0;

 private:
  static constexpr std::uint64_t restart_interval = 100;
  static constexpr Literal always{0, 0};

  /// A variable that picks between arcs, with the first arc of each of its sides.
  struct Boolean {
    std::array<std::optional<Arc>, 2> arcs;
    /// Its last value, which is tried first (Pipatsrisawat and Darwiche, "A lightweight component caching
    /// scheme for satisfiability solvers", SAT 2007).
    std::optional<bool> last;
  };

  [[nodiscard]] Time earliest(NodeId node) const { return propagation_.trail.bound(2 * node.value()); }
  [[nodiscard]] Time latest(NodeId node) const { return -propagation_.trail.bound(2 * node.value() + 1); }
  Boolean& boolean(int variable) { return booleans_[variable - problem_.nodes()]; }

  void add_arc(const Arc& arc, Literal condition) {
    propagation_.add_arc(arc.from.value(), arc.to.value(), arc.length, condition);
  }

  /// Before any conflict, the choices are made in order of time.
  Literal add_boolean(std::span<const Arc> if_true, std::span<const Arc> if_false) {
    const Literal literal{2 * propagation_.add_variable(0, 1), 1};
    Boolean& own = booleans_.emplace_back();
    Time when = 0;
    for (const bool value : {false, true}) {
      for (const Arc& arc : value ? if_true : if_false) {
        add_arc(arc, value ? literal : literal.negated());
        own.arcs[value ? 1 : 0] = own.arcs[value ? 1 : 0].value_or(arc);
        when = std::max({when, problem_.earliest[arc.from], problem_.earliest[arc.to]});
      }
    }
    activity_.enrol(literal.variable(),
                    1 / (2.0 + when * (1 + 0.001 * static_cast<double>(random_.below(16)))));
    return literal;
  }

  void add_ladder(const Ladder& ladder) {
    Literal below;
    for (int k = 0; k < ladder.rungs; ++k) {
      const Rung& rung = problem_.rungs[ladder.first_rung + k];
      const Literal before = add_boolean(problem_.arcs(rung.before), problem_.arcs(rung.after));
      if (k > 0) {
        require_any({before.negated(), below});
      }
      below = before;
    }
  }

  /// Only at level 0.
  void require_any(std::vector<Literal> literals) {
    std::erase_if(literals, [&](Literal literal) { return propagation_.trail.fails(literal); });
    if (literals.size() > 1) {
      propagation_.add_clause(literals, 0);
    } else {
      refuted_ = refuted_ || literals.empty() || !propagation_.imply(literals.front(), {});
    }
  }

  void back_to(int level) {
    propagation_.back_to(level, [&](const learning::Trail::Change& change) {
      if (const int variable = change.side >> 1; variable >= problem_.nodes()) {
        boolean(variable).last = (change.side & 1) == 0;
        activity_.requeue(variable);
      }
    });
    budgets_.drop_undone();
  }

  void learn() {
    ++conflicts;
    const learning::LearntClause<Time>& learnt = analysis_.learn(propagation_);
    if (learnt.clause.empty()) {
      refuted_ = true;
      return;
    }
    for (const int variable : learnt.involved) {
      activity_.bump(variable);
    }
    activity_.age();
    back_to(learnt.level);
    propagation_.imply(learnt.clause.front(),
                       {learning::CauseKind::clause, propagation_.add_clause(learnt.clause, learnt.lbd)});
  }

  void restart() {
    back_to(0);
    next_restart_ = conflicts + restart_interval + conflicts / 50;
    propagation_.forget();
  }

  /// How far a side would push the earliest times, as a share of the room there is.
  [[nodiscard]] double strain(const std::optional<Arc>& arc) const {
    if (!arc) {
      return 0;
    }
    const double push = earliest(arc->from) + arc->length - earliest(arc->to);
    return push / (1.0 + latest(arc->to) - earliest(arc->to));
  }

  bool decide_choice() {
    while (const std::optional<int> variable = activity_.pop()) {
      if (!propagation_.trail.fixed(*variable)) {
        const Boolean& own = boolean(*variable);
        const Literal literal{2 * *variable, 1};
        const bool easier = strain(own.arcs[1]) < strain(own.arcs[0]);
        ++decisions;
        propagation_.trail.decide(own.last.value_or(easier) ? literal : literal.negated());
        return true;
      }
    }
    return false;
  }

  /// The solution is the earliest times, so an event that pays for being early is put at its cheapest time.
  /// Gives whether there is more to propagate.
  bool decide_time() {
    if (summands_.empty()) {
      return false;
    }
    const int changes = propagation_.trail.size();
    if (!budgets_.weigh()) {
      learn();
      return true;
    }
    if (propagation_.trail.size() > changes) {
      return true;
    }
    for (const learning::Summand& summand : summands_) {
      const NodeId node(summand.side >> 1);
      const auto time =
          static_cast<Time>(std::min<Value>(budgets_.cheapest_time(node.value()), latest(node)));
      if (summand.is_earliness() && time > earliest(node)) {
        propagation_.trail.decide(learning::from_time(node, time));
        return true;
      }
    }
    return false;
  }

  /// Cumulative resources are checked on whole solutions only. Each overload found becomes a clause for good.
  bool forbid_overloads() {
    times.clear();
    for (const NodeId node : problem_.earliest.ids()) {
      times.add(earliest(node));
    }
    bool found = false;
    for (const Cumulative& resource : problem_.cumulatives) {
      overloads_.find(resource, times, [&](Time /*when*/, std::span<const Arc> ways_apart) {
        back_to(0);
        found = true;
        std::vector<Literal> literals;
        for (const Arc& arc : ways_apart) {
          const auto [known, is_new] =
              separations_.try_emplace({arc.from.value(), arc.to.value(), arc.length});
          if (is_new) {
            const Arc otherwise = arc.negated();
            known->second = add_boolean({&arc, 1}, {&otherwise, 1});
          }
          if (std::none_of(literals.begin(), literals.end(),
                           [&, own = known->second](Literal other) { return other.side == own.side; })) {
            literals.push_back(known->second);
          }
        }
        require_any(literals);
      });
    }
    return found;
  }

  const Problem& problem_;
  Random random_;
  bool refuted_;
  learning::Propagation<Time> propagation_{learning::Propagation<Time>::Order::first_come};
  learning::Budgets budgets_;
  learning::Analysis<Time> analysis_;
  learning::Activity activity_;
  std::vector<Boolean> booleans_;
  std::vector<learning::Summand> summands_;
  Overloads overloads_;
  std::map<std::array<int, 3>, Literal> separations_;
  std::uint64_t next_restart_ = restart_interval;
};

ClauseLearning::ClauseLearning(const Problem& problem, std::uint64_t seed)
    : engine_(std::make_unique<Engine>(problem, seed)) {}

ClauseLearning::~ClauseLearning() = default;

void ClauseLearning::demand_less_than(Value cost) {
  engine_->demand_less_than(cost);
}

void ClauseLearning::confine(NodeId node, Range window) {
  engine_->confine(node, window);
}

ClauseLearning::Outcome ClauseLearning::run(std::uint64_t work) {
  return engine_->run(work);
}

const NodeTimes& ClauseLearning::times() const {
  return engine_->times;
}

std::uint64_t ClauseLearning::effort() const {
  return engine_->effort();
}

std::uint64_t ClauseLearning::decisions() const {
  return engine_->decisions;
}

std::uint64_t ClauseLearning::conflicts() const {
  return engine_->conflicts;
}

}  // namespace meetpass::engine
