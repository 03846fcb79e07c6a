#include "engine/lazy/lazy_search.hpp"

#include "engine/lazy/brancher.hpp"
#include "engine/lazy/remedies.hpp"
#include "engine/learning/analysis.hpp"

namespace meetpass::engine::lazy {

class LazySearch::Engine {
 public:
  explicit Engine(const Claims& claims)
      : claims_(claims),
        sums_(kernel_),
        statement_(claims, kernel_, sums_),
        clashes_(claims, kernel_, statement_),
        remedies_(claims, kernel_, statement_, clashes_),
        brancher_(claims, kernel_, statement_, clashes_) {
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
    refuted_ = !statement_.begin(scope_);
    clashes_.begin(scope_.reference);
    remedies_.begin(scope_.reference);
    brancher_.begin(scope_);
    asserted_ = 0;
    first_conflict_ = conflicts;
    next_restart_ = conflicts + restart_interval;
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
      } else if (!decide(brancher_.most_active()) && !resolve_clash() && !decide(brancher_.next_option())) {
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
  static constexpr std::uint64_t restart_interval = 100;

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
      clashes_.undone(change.side, kernel_.trail.size() - 1);
      brancher_.undone(change.side);
    });
  }

  void learn() {
    ++conflicts;
    const learning::LearntClause<Tick>& learnt = analysis_.learn(kernel_);
    if (learnt.clause.empty()) {
      refuted_ = true;
      return;
    }
    brancher_.note_conflict(learnt.involved);
    back_to(learnt.level);
    kernel_.imply(learnt.clause.front(),
                  {learning::CauseKind::clause, kernel_.add_clause(learnt.clause, learnt.lbd)});
  }

  /// A clause of one literal that was found below the root holds at the root too.
  void restart() {
    back_to(0);
    next_restart_ = conflicts + restart_interval + (conflicts - first_conflict_) / 50;
    kernel_.forget();
    for (; asserted_ < remedies_.size() && !refuted_; ++asserted_) {
      refuted_ = remedies_[asserted_].size() == 1 && !kernel_.imply(remedies_[asserted_].front(), {});
    }
  }

  bool decide(std::optional<Literal> literal) {
    if (literal) {
      ++decisions;
      kernel_.trail.decide(*literal);
    }
    return literal.has_value();
  }

  /// Takes a step towards the end of the earliest clash, and gives whether there was one.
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
      brancher_.enrol(clause);
    }
    // A clause that was added below the root is not always woken when it has one literal left, or none.
    const auto is_open = [&](Literal literal) { return !kernel_.trail.fails(literal); };
    if (const auto open = std::ranges::count_if(clause, is_open); open > 1) {
      decide(brancher_.best_remedy(clause, sums_.is_limited()));
    } else if (open == 1) {
      kernel_.trail.set(*std::ranges::find_if(clause, is_open), {learning::CauseKind::outside, index});
    } else {
      kernel_.conflict.clear();
      for (const Literal& literal : clause) {
        kernel_.conflict.push_back(literal.negated());
      }
      learn();
    }
    return true;
  }

  void keep_solution() {
    solution.clear();
    cost = 0;
    for (const JobId job : statement_.jobs) {
      cost -= solution.size() < scope_.jobs.size() ? 0 : scope_.reference->cost(job);
      solution.push_back({job, statement_.earliest(job)});
      cost += claims_.cost_of(job, solution.back().ticks);
    }
    kernel_.charge(10 * kernel_.trail.variables());
    brancher_.follow(solution);
  }

  const Claims& claims_;
  Scope scope_;
  Kernel kernel_{Kernel::Order::by_old_bound};
  Sums sums_;
  Statement statement_;
  Clashes clashes_;
  Remedies remedies_;
  Brancher brancher_;
  learning::Analysis<Tick> analysis_;
  bool refuted_ = true;
  int asserted_ = 0;
  std::uint64_t first_conflict_ = 0;
  std::uint64_t next_restart_ = 0;
};

LazySearch::LazySearch(const Claims& claims) : engine_(std::make_unique<Engine>(claims)) {}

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
