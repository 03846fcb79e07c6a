#include "engine/lazy/remedies.hpp"

namespace meetpass::engine::lazy {

void Remedies::begin(const Bookings* reference) {
  reference_ = reference;
  clauses_.clear();
  clause_of_clash_.clear();
  literal_of_order_.clear();
}

Remedies::Order Remedies::order_of(const Stated& first, const Stated& second) const {
  const Claim& one = claims_[first.claim];
  const Claim& other = claims_[second.claim];
  if (!claims_.is_disjunctive(one.resource)) {
    return {{first.end, second.start, one.release + other.lead}};
  }
  const auto [kind, gap] = claims_.spacing(one, other);
  if (kind == model::Separation::Kind::staggered) {
    return {{first.start, second.start, gap}, {first.end, second.end, gap}};
  }
  return {{first.end, second.start, gap}};
}

bool Remedies::holds_in_reference(ClaimId first, ClaimId second) const {
  const auto fixed = [&](ClaimId id) {
    return Stated{id, {0, reference_->at(claims_[id].start)}, {0, reference_->at(claims_[id].end)}};
  };
  return std::ranges::all_of(order_of(fixed(first), fixed(second)),
                             [](const Precedence& precedence) { return precedence.length <= 0; });
}

Remedies::Key Remedies::key_of(const Order& order) {
  Key key;
  for (const Precedence& precedence : order) {
    key.push_back((Tick{precedence.from} << 32) + precedence.to);
    key.push_back(precedence.length);
  }
  return key;
}

Literal Remedies::literal_of(const Order& order) {
  if (const std::optional<Literal> bound = order.size() == 1 ? order.front().as_bound() : std::nullopt) {
    return *bound;
  }
  const auto [known, is_new] = literal_of_order_.try_emplace(key_of(order));
  if (is_new) {
    known->second = statement_.add_switch({order.data(), order.size()});
  }
  return known->second;
}

/// Of two orders of which one always holds, each can be the negation of the other.
void Remedies::share_literal(const Order& one, const Order& other) {
  const auto is_open = [&](const Order& order) {
    return !order.front().as_bound() && !literal_of_order_.contains(key_of(order));
  };
  if (is_open(one) && is_open(other)) {
    const Literal otherwise = literal_of(one).negated();
    literal_of_order_.emplace(key_of(other), otherwise);
    for (const Precedence& precedence : other) {
      kernel_.add_arc(precedence.from, precedence.to, precedence.length, otherwise);
    }
  }
}

// Intervals that overlap in pairs have a time in common. So of more tasks than a resource can hold, one is
// absent or empty, or two are apart.
Literals Remedies::make_clause(std::span<const ClaimId> clash) {
  boost::container::small_vector<Stated, 8> all;
  for (const ClaimId id : clash) {
    all.push_back(clashes_.stated(id));
  }
  const bool is_kept = std::ranges::none_of(all, &Stated::is_loose);
  const auto is_sure = [&](const Stated& own) {
    const int origin = kernel_.trail.origin(own.presence);
    return origin < kernel_.trail.root_size() && !claims_[own.claim].may_be_empty;
  };
  // Without a gap, two tasks that have no length could each go before the other.
  const bool are_exclusive = !claims_.is_disjunctive(claims_[clash[0]].resource) ||
                             claims_.spacing(claims_[clash[0]], claims_[clash[1]]).gap > 0;
  if (all.size() == 2 && !is_kept && are_exclusive && is_sure(all[0]) && is_sure(all[1])) {
    share_literal(order_of(all[0], all[1]), order_of(all[1], all[0]));
  }
  Literals clause;
  for (const Stated& first : all) {
    clause.push_back(first.presence.negated());
    for (const Stated& second : all) {
      if ((&first != &second || claims_[first.claim].may_be_empty) &&
          (!is_kept || holds_in_reference(first.claim, second.claim))) {
        clause.push_back(literal_of(order_of(first, second)));
      }
    }
  }
  statement_.simplify(clause);
  return clause;
}

int Remedies::clause_for(std::span<const ClaimId> clash) {
  Key key;
  for (const ClaimId id : clash) {
    key.push_back(id.value());
  }
  const auto [known, is_new] = clause_of_clash_.try_emplace(std::move(key), size());
  if (is_new) {
    Literals& clause = clauses_.emplace_back(make_clause(clash));
    kernel_.charge(500 + 200 * clause.size());
    const Trail& trail = kernel_.trail;
    std::ranges::stable_sort(clause, std::greater(), [&](Literal literal) {
      return trail.fails(literal) ? trail.origin(literal.negated()) : trail.size();
    });
    if (clause.size() > 2 || (clause.size() == 2 && clause[0].variable() != clause[1].variable())) {
      kernel_.add_clause(clause, 0);
    }
  }
  return known->second;
}

}  // namespace meetpass::engine::lazy
