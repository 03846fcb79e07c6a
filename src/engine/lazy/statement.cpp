#include "engine/lazy/statement.hpp"

#include <algorithm>
#include <tuple>

namespace meetpass::engine::lazy {

Statement::Statement(const Claims& whole, Kernel& kernel, Sums& sums)
    : all_(whole),
      kernel_(kernel),
      sums_(sums),
      roles_(whole.model.jobs().size()),
      first_point_(whole.model.jobs().size()) {}

Point Statement::point_of(model::JobEvent place) const {
  const Role role = roles_[place.job];
  return role == Role::free || role == Role::yielding ? points_[first_point_[place.job] + place.event.value()]
                                                      : Point{0, scope_->reference->at(place)};
}

Stated Statement::stated(ClaimId id) const {
  const Claim& claim = all_[id];
  return {id, point_of(claim.start), point_of(claim.end),
          claim.presence ? point_of(*claim.presence).at_least(all_.first_tick(1)) : always};
}

Ticks Statement::earliest(JobId job) const {
  Ticks ticks;
  for (const EventId event : all_.model.job(job).windows.ids()) {
    ticks.add(point_of({job, event}).earliest(kernel_.trail));
  }
  return ticks;
}

Tick Statement::root_bound(int side) const {
  return kernel_.trail.bound_before(side, kernel_.trail.root_size());
}

void Statement::simplify(Literals& clause) const {
  std::erase_if(clause, [&](Literal literal) { return root_bound(literal.side ^ 1) >= 1 - literal.value; });
  std::ranges::sort(
      clause, [](Literal a, Literal b) { return std::tie(a.side, a.value) < std::tie(b.side, b.value); });
  const auto share_side = [](Literal a, Literal b) { return a.side == b.side; };
  clause.erase(std::unique(clause.begin(), clause.end(), share_side), clause.end());
}

void Statement::add_clause(Literals& clause) {
  if (std::ranges::any_of(clause, [&](Literal literal) { return kernel_.trail.holds(literal); })) {
    return;
  }
  simplify(clause);
  if (clause.size() < 2) {
    is_consistent_ = is_consistent_ && !clause.empty() && kernel_.imply(clause.front(), {});
    return;
  }
  kernel_.add_clause(clause, 0);
  // An upper bound that is broken at the earliest times fails. So propagation sees to a clause with only one
  // lower bound.
  if (std::ranges::count(clause, false, &Literal::is_upper_bound) > 1) {
    choices.push_back(clause);
  }
}

void Statement::require(const Precedence& precedence, Literal condition) {
  const std::optional<Literal> bound = precedence.as_bound();
  if (kernel_.trail.fails(condition)) {
    return;
  }
  if (!bound || kernel_.trail.level() > 0) {
    kernel_.add_arc(precedence.from, precedence.to, precedence.length, condition);
  } else {
    Literals clause{condition.negated(), *bound};
    add_clause(clause);
  }
}

Literal Statement::add_switch(std::span<const Precedence> precedences) {
  const Literal literal{2 * kernel_.add_variable(0, 1), 1};
  for (const Precedence& precedence : precedences) {
    kernel_.add_arc(precedence.from, precedence.to, precedence.length, literal);
  }
  return literal;
}

void Statement::add_events(JobId id) {
  const model::Job& job = all_.model.job(id);
  const bool is_yielding = roles_[id] == Role::yielding;
  const Ticks* known = is_in_reference(id) ? &scope_->reference->ticks(id) : nullptr;
  fixed_ = IndexedVector<EventId, char>(job.windows.size());
  for (const model::Task& task :
       known != nullptr ? std::span(job.constraints.tasks) : std::span<const model::Task>()) {
    fixed_[task.start] = (*known)[task.start] < scope_->from ? 1 : 0;
    fixed_[task.end] = (*known)[task.end] < scope_->from ? 1 : 0;
    if (task.presence && (is_yielding || fixed_[task.start] != 0 || (*known)[task.start] > scope_->until)) {
      fixed_[*task.presence] = 1;
    }
  }
  first_point_[id] = static_cast<int>(points_.size());
  for (const EventId event : job.windows.ids()) {
    const Tick least =
        is_yielding || fixed_[event] != 0 ? (*known)[event] : all_.first_tick(job.windows[event].min);
    const Tick most = all_.last_tick(std::min(job.windows[event].max, model::time_ceiling));
    is_consistent_ = is_consistent_ && least <= most;
    points_.push_back(fixed_[event] != 0 || least >= most ? Point{0, least}
                                                          : Point{kernel_.add_variable(least, most)});
  }
}

template <class Locate>
Precedence Statement::precedence_of(const model::Arc& arc, Locate locate) const {
  if (arc.to == model::time_zero && arc.from != model::time_zero) {
    return {locate(arc.from), Point(), -all_.last_tick(-arc.length)};
  }
  const auto point = [&](EventId event) { return event == model::time_zero ? Point() : locate(event); };
  return {point(arc.from), point(arc.to), all_.first_tick(arc.length)};
}

template <class Locate>
void Statement::add_choice(const model::Choice& choice, Locate locate) {
  clause_.clear();
  for (const model::Option& option : choice) {
    if (const std::optional<Literal> bound =
            option.size() == 1 ? precedence_of(option.front(), locate).as_bound() : std::nullopt) {
      clause_.push_back(*bound);
      continue;
    }
    clause_.push_back(add_switch({}));
    for (const model::Arc& arc : option) {
      require(precedence_of(arc, locate), clause_.back());
    }
  }
  add_clause(clause_);
}

template <class Locate>
void Statement::add_constraints(const model::Constraints& constraints, Locate locate, bool is_yielding) {
  for (const model::Task& task : constraints.tasks) {
    const Literal presence = task.presence ? locate(*task.presence).at_least(all_.first_tick(1)) : always;
    require({locate(task.start), locate(task.end), all_.first_tick(task.length.min)}, presence);
    if (task.length.bounded()) {
      require({locate(task.end), locate(task.start), -all_.first_tick(task.length.max)}, presence);
    }
  }
  for (const model::ChoiceId id : constraints.choices) {
    const model::Choice& choice = all_.model.choices()[id];
    if (!is_yielding) {
      add_choice(choice, locate);
      continue;
    }
    // The job has just been stated, so its earliest times are those of the reference.
    const auto kept = std::ranges::find_if(choice, [&](const model::Option& option) {
      return std::ranges::all_of(option, [&](const model::Arc& arc) {
        const Precedence own = precedence_of(arc, locate);
        return kernel_.trail.bound(2 * own.from) + own.length <= kernel_.trail.bound(2 * own.to);
      });
    });
    assert(kept != choice.end());
    for (const model::Arc& arc : *kept) {
      if (const Precedence own = precedence_of(arc, locate); own.from != 0) {
        kernel_.add_arc(own.from, own.to, own.length, always);
      }
    }
  }
  kernel_.charge(100 * (constraints.tasks.size() + constraints.choices.size()));
}

void Statement::add_claims(IndexRange<ClaimId> ids, bool is_free, bool is_own) {
  for (const ClaimId id : ids) {
    Stated own = stated(id);
    const bool is_settled = own.presence.variable() == 0;
    const bool is_known = is_in_reference(all_[id].start.job) && is_in_reference(all_[id].end.job);
    if (is_settled && (kernel_.trail.fails(own.presence) ||
                       (own.start.is_fixed() && own.end.is_fixed() && is_known && is_own))) {
      continue;
    }
    own.is_loose = is_free && (!is_known || (scope_->reference->at(all_[id].start) <= scope_->until &&
                                             scope_->reference->at(all_[id].end) >= scope_->from));
    claims.push_back(own);
  }
}

/// A link holds if each of its jobs is free or in the reference. Those in the reference stay as they are.
void Statement::add_links() {
  std::vector<model::LinkId> links;
  for (const JobId job : jobs) {
    links.insert(links.end(), all_.model.links_of(job).begin(), all_.model.links_of(job).end());
  }
  std::ranges::sort(links);
  links.erase(std::unique(links.begin(), links.end()), links.end());
  for (const model::LinkId id : links) {
    const model::Link& link = all_.model.links()[id];
    if (std::ranges::all_of(link.events, [&](const model::JobEvent& end) {
          return roles_[end.job] == Role::free || is_in_reference(end.job);
        })) {
      add_constraints(
          link.constraints, [&](EventId event) { return point_of(link.events[event]); }, false);
      add_claims(all_.of(id), true, false);
    }
  }
}

/// The costs of a job that yields count from what it cost in the reference.
void Statement::list_costs(JobId job, std::vector<Summand>& summands) const {
  for (const model::Cost& cost : all_.model.job(job).costs) {
    assert(cost.start == model::time_zero);
    const Point end = point_of({job, cost.end});
    const Value known = roles_[job] == Role::yielding ? end.earliest(kernel_.trail) >> all_.shift : 0;
    summands.push_back({2 * end.variable, all_.shift,
                        std::max<Value>(cost.allowance, known) - (end.offset >> all_.shift), cost.weight,
                        true});
  }
}

void Statement::add_costs() {
  // For each job, its summands. Those of a subtotal's jobs are replaced by one, in the place of its first
  // job.
  std::vector<std::vector<Summand>> parts(jobs.size());
  for (std::size_t k = 0; k < jobs.size(); ++k) {
    list_costs(jobs[k], parts[k]);
  }
  const auto take = [&](int begin, int end) {
    std::vector<Summand> taken;
    for (std::vector<Summand>& part : std::span(parts).subspan(begin, end - begin)) {
      taken.insert(taken.end(), part.begin(), part.end());
      part.clear();
    }
    return taken;
  };
  for (const auto& [begin, end, least] : scope_->subtotals) {
    const Summand subtotal = sums_.add_subtotal(take(begin, end), least);
    parts[begin].push_back(subtotal);
  }
  for (const Summand& summand : take(0, static_cast<int>(parts.size()))) {
    sums_.add_to_total(summand);
  }
}

bool Statement::begin(const Scope& scope) {
  scope_ = &scope;
  for (const std::vector<JobId>* met : {&jobs, &pinned}) {
    for (const JobId job : *met) {
      roles_[job] = Role::unmet;
    }
  }
  jobs = scope.jobs;
  pinned.clear();
  claims.clear();
  choices.clear();
  points_.clear();
  is_consistent_ = true;
  kernel_.add_variable(0, 0);
  for (const JobId job : jobs) {
    roles_[job] = Role::free;
    add_events(job);
  }
  for (const JobId job : jobs) {
    add_constraints(
        all_.model.job(job).constraints,
        [&](EventId event) {
          return point_of({job, event});
        },
        false);
    add_claims(all_.of(job), true, true);
  }
  add_links();
  add_costs();
  if (scope.deadline) {
    require({point_of(scope.deadline->first), Point(), -scope.deadline->second}, always);
  }
  return is_consistent_;
}

bool Statement::let_yield(JobId job) {
  if (roles_[job] != Role::unmet) {
    return false;
  }
  if (std::ssize(jobs) - std::ssize(scope_->jobs) >= scope_->most_yielding ||
      !all_.model.links_of(job).empty()) {
    roles_[job] = Role::pinned;
    pinned.push_back(job);
    return false;
  }
  roles_[job] = Role::yielding;
  jobs.push_back(job);
  add_events(job);
  add_constraints(
      all_.model.job(job).constraints,
      [&](EventId event) {
        return point_of({job, event});
      },
      true);
  add_claims(all_.of(job), false, true);
  std::vector<Summand> summands;
  list_costs(job, summands);
  for (const Summand& summand : summands) {
    sums_.add_to_total(summand);
  }
  return true;
}

}  // namespace meetpass::engine::lazy
