// Jobs and links as variables, arcs and clauses. Their resources are left to the search.
#pragma once

#include "engine/lazy/scope.hpp"
#include "engine/lazy/sums.hpp"

namespace meetpass::engine::lazy {

/// A claim that can move.
struct Stated {
  ClaimId claim;
  Point start;
  Point end;
  Literal presence;
  /// The search may change its orders.
  bool is_loose = false;
};

class Statement {
 public:
  Statement(const Claims& whole, Kernel& kernel, Sums& sums);

  /// States the scope's jobs in an empty kernel. False means that they have no schedule.
  bool begin(const Scope& scope);
  /// Decides once whether a job in the way yields, and states it if so, at any level. Gives whether it did
  /// now.
  bool let_yield(JobId job);

  /// A new literal that implies these.
  Literal add_switch(std::span<const Precedence> precedences);
  void require(const Precedence& precedence, Literal condition);
  /// Leaves out what fails for good, and the stronger of two bounds on one side.
  void simplify(Literals& clause) const;

  [[nodiscard]] Point point_of(model::JobEvent place) const;
  /// Of a claim that is stated, or else fixed as in the reference.
  [[nodiscard]] Stated stated(ClaimId id) const;
  /// A job's earliest times.
  [[nodiscard]] Ticks earliest(JobId job) const;

  /// The scope's jobs, and then those that yield.
  std::vector<JobId> jobs;
  /// The jobs in the way that do not yield.
  std::vector<JobId> pinned;
  std::vector<Stated> claims;
  /// The clauses that may be broken at the earliest times, though propagation has nothing to say.
  std::vector<Literals> choices;

 private:
  enum class Role : char { unmet, free, yielding, pinned };

  void add_events(JobId job);
  template <class Locate>
  void add_constraints(const model::Constraints& constraints, Locate locate, bool is_yielding);
  template <class Locate>
  void add_choice(const model::Choice& choice, Locate locate);
  void add_clause(Literals& clause);
  void add_claims(IndexRange<ClaimId> ids, bool is_free, bool is_own);
  void add_links();
  void add_costs();
  void list_costs(JobId job, std::vector<Summand>& summands) const;
  template <class Locate>
  [[nodiscard]] Precedence precedence_of(const model::Arc& arc, Locate locate) const;
  [[nodiscard]] Tick root_bound(int side) const;
  [[nodiscard]] bool is_in_reference(JobId job) const {
    return scope_->reference != nullptr && scope_->reference->has(job);
  }

  const Claims& all_;
  Kernel& kernel_;
  Sums& sums_;
  const Scope* scope_ = nullptr;
  bool is_consistent_ = true;
  IndexedVector<JobId, Role> roles_;
  /// Where each stated job's points begin.
  IndexedVector<JobId, int> first_point_;
  std::vector<Point> points_;
  IndexedVector<EventId, char> fixed_;
  Literals clause_;
};

}  // namespace meetpass::engine::lazy
