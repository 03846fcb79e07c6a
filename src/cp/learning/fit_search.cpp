#include "cp/learning/fit_search.hpp"

#include <array>
#include <map>
#include <random>

#include "cp/learning/activity.hpp"
#include "cp/learning/analysis.hpp"
#include "cp/orders/crowds.hpp"

namespace meetpass::cp {

using learning::Cause;
using learning::Literal;

class FitSearch::Engine {
 public:
  Engine(const Problem& problem, std::uint64_t seed)
      : problem_(problem), random_(seed), refuted_(problem.contradictory) {
    for (int node = 0; node < problem.nodes(); ++node) {
      rules_.add_variable(problem.earliest[node], problem.latest[node]);
    }
    for (int node = 1; node < problem.nodes(); ++node) {
      for (const Neighbour& next : problem.successors.of(node)) {
        rules_.add_arc({node, next.node, next.length}, always);
      }
    }
    for (const Arc& arc : problem.forced) {
      rules_.add_arc(arc, always);
    }
    for (const Ladder& ladder : problem.ladders) {
      add_ladder(ladder);
    }
    for (const Duty& duty : problem.duties) {
      std::vector<Literal> options;
      for (int k = duty.first_option; k < duty.first_option + duty.options; ++k) {
        options.push_back(add_choice(problem.arcs(problem.prayer_options[k].arcs), {}));
      }
      require_any(options);
    }
    for (std::size_t k = 1; k < problem.terms.size(); ++k) {
      const Term& term = problem.terms[k];
      summands_.push_back({2 * term.end, problem.earliest[term.end], term.weight});
      summands_.push_back({2 * term.start + 1, -problem.latest[term.start], term.weight});
    }
  }

  void demand_less_than(Value cost) {
    back_to(0);
    rules_.set_budget(summands_, cost - 1);
  }

  Outcome run(std::uint64_t work) {
    for (const std::uint64_t end = effort() + work; !refuted_;) {
      if (!rules_.propagate()) {
        learn();
      } else if (effort() >= end) {
        return Outcome::paused;
      } else if (conflicts >= next_restart_) {
        restart();
      } else if (!decide() && !forbid_crowds()) {
        return Outcome::found;
      }
    }
    return Outcome::none;
  }

  [[nodiscard]] Value cost() const {
    Value total = 0;
    for (const learning::Summand& summand : summands_) {
      total += summand.weight * std::max(0, rules_.trail.bound(summand.side) - summand.threshold);
    }
    return total;
  }

  std::vector<Time> times;
  std::uint64_t decisions = 0;
  std::uint64_t conflicts = 0;

 private:
  static constexpr std::uint64_t restart_interval = 100;
  static constexpr Literal always{2 * zero_node, 0};

  /// A choice, with the first arc of each of its sides.
  struct Choice {
    std::array<std::optional<Arc>, 2> arcs;
    std::optional<bool> last;
  };

  [[nodiscard]] std::uint64_t effort() const { return rules_.work() + 3000 * conflicts + 100 * decisions; }
  Choice& choice(int variable) { return choices_[variable - problem_.nodes()]; }

  /// Before any conflict, the choices are made in order of time.
  Literal add_choice(std::span<const Arc> if_true, std::span<const Arc> if_false) {
    const Literal literal{2 * rules_.add_variable(0, 1), 1};
    Choice& own = choices_.emplace_back();
    Time when = 0;
    for (const bool value : {false, true}) {
      for (const Arc& arc : value ? if_true : if_false) {
        rules_.add_arc(arc, value ? literal : literal.negated());
        own.arcs[value ? 1 : 0] = own.arcs[value ? 1 : 0].value_or(arc);
        when = std::max({when, problem_.earliest[arc.from], problem_.earliest[arc.to]});
      }
    }
    activity_.enrol(literal.variable(), 1 / (2.0 + when * (1 + 0.001 * static_cast<double>(random_() % 16))));
    return literal;
  }

  void add_ladder(const Ladder& ladder) {
    Literal below;
    for (int k = 0; k < ladder.rungs; ++k) {
      const Rung& rung = problem_.rungs[ladder.first_rung + k];
      const Literal before = add_choice(problem_.arcs(rung.before), problem_.arcs(rung.after));
      if (k > 0) {
        require_any({before.negated(), below});
      }
      below = before;
    }
  }

  /// Only at level 0.
  void require_any(std::vector<Literal> literals) {
    std::erase_if(literals, [&](Literal literal) { return rules_.trail.fails(literal); });
    if (literals.size() > 1) {
      rules_.add_clause(literals, 0);
    } else {
      refuted_ = refuted_ || literals.empty() || !rules_.imply(literals.front(), {});
    }
  }

  void back_to(int level) {
    rules_.back_to(level, [&](const learning::Change& change) {
      if (const int variable = change.side >> 1; variable >= problem_.nodes()) {
        choice(variable).last = (change.side & 1) == 0;
        activity_.requeue(variable);
      }
    });
  }

  void learn() {
    ++conflicts;
    const learning::Lesson& lesson = analysis_.learn(rules_, rules_.conflict());
    if (lesson.clause.empty()) {
      refuted_ = true;
      return;
    }
    for (const int variable : lesson.involved) {
      activity_.bump(variable);
    }
    activity_.age();
    back_to(lesson.level);
    rules_.imply(lesson.clause.front(),
                 {Cause::Kind::clause, rules_.add_clause(lesson.clause, lesson.spread)});
  }

  void restart() {
    back_to(0);
    next_restart_ = conflicts + restart_interval + conflicts / 50;
    if (rules_.learnt() > most_learnt_) {
      rules_.forget();
      most_learnt_ = std::max(most_learnt_, rules_.learnt()) + 300;
    }
  }

  /// How far a side would push the earliest times, as a share of the room there is.
  [[nodiscard]] double strain(const std::optional<Arc>& arc) const {
    if (!arc) {
      return 0;
    }
    const learning::Trail& trail = rules_.trail;
    const double push = trail.bound(2 * arc->from) + arc->length - trail.bound(2 * arc->to);
    return push / (1.0 - trail.bound(2 * arc->to + 1) - trail.bound(2 * arc->to));
  }

  bool decide() {
    while (const std::optional<int> variable = activity_.pop()) {
      if (!rules_.trail.fixed(*variable)) {
        const Choice& own = choice(*variable);
        const Literal literal{2 * *variable, 1};
        const bool easier = strain(own.arcs[1]) < strain(own.arcs[0]);
        ++decisions;
        rules_.trail.decide(own.last.value_or(easier) ? literal : literal.negated());
        return true;
      }
    }
    // A widening costs least with its start at its latest, where the earliest times would not put it.
    for (const learning::Summand& summand : summands_) {
      if (summand.side % 2 == 1 && !rules_.trail.fixed(summand.side / 2)) {
        rules_.trail.decide({summand.side ^ 1, -rules_.trail.bound(summand.side)});
        return true;
      }
    }
    return false;
  }

  /// Stations are checked on whole timetables only. Each crowd found becomes a clause for good.
  bool forbid_crowds() {
    times.resize(problem_.nodes());
    for (int node = 0; node < problem_.nodes(); ++node) {
      times[node] = rules_.trail.bound(2 * node);
    }
    bool found = false;
    for (const Yard& yard : problem_.yards) {
      crowds_.find(yard, times.data(), [&](Time /*when*/, std::span<const Arc> ways_apart) {
        back_to(0);
        found = true;
        std::vector<Literal> literals;
        for (const Arc& arc : ways_apart) {
          const auto [known, is_new] = separations_.try_emplace({arc.from, arc.to, arc.length});
          if (is_new) {
            const Arc otherwise = arc.negated();
            known->second = add_choice({&arc, 1}, {&otherwise, 1});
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
  std::mt19937_64 random_;
  bool refuted_;
  learning::Propagation rules_;
  learning::Analysis analysis_;
  learning::Activity activity_;
  std::vector<Choice> choices_;
  std::vector<learning::Summand> summands_;
  Crowds crowds_;
  std::map<std::array<int, 3>, Literal> separations_;
  std::uint64_t next_restart_ = restart_interval;
  std::size_t most_learnt_ = 2000;
};

FitSearch::FitSearch(const Problem& problem, std::uint64_t seed)
    : engine_(std::make_unique<Engine>(problem, seed)) {}

FitSearch::~FitSearch() = default;

void FitSearch::demand_less_than(Value cost) {
  engine_->demand_less_than(cost);
}

FitSearch::Outcome FitSearch::run(std::uint64_t work) {
  return engine_->run(work);
}

const std::vector<Time>& FitSearch::times() const {
  return engine_->times;
}

Value FitSearch::cost() const {
  return engine_->cost();
}

std::uint64_t FitSearch::decisions() const {
  return engine_->decisions;
}

std::uint64_t FitSearch::conflicts() const {
  return engine_->conflicts;
}

}  // namespace meetpass::cp
