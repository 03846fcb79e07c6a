#include "engine/lazy/sums.hpp"

#include <utility>

namespace meetpass::engine::lazy {

void Sums::clear() {
  subtotals_.clear();
  total_ = {};
}

Summand Sums::add_subtotal(std::vector<Summand> summands, Value least) {
  const int variable = kernel_.add_variable(least, model::no_cutoff);
  summands.push_back({2 * variable + 1, 0, -model::no_cutoff});
  subtotals_.push_back({std::move(summands)});
  return {2 * variable};
}

/// Lets no summand grow by more than is left. On the way up the tree, only the subtotal itself is moved.
bool Sums::tighten(int index, bool is_rising) {
  Trail& trail = kernel_.trail;
  const Sum& sum = sum_at(index);
  Value left = sum.most;
  for (const Summand& summand : sum.summands) {
    left -= summand.at(trail.bound(summand.side));
  }
  kernel_.charge(8 * sum.summands.size());
  if (left < 0) {
    kernel_.conflict.clear();
    explain_excess(sum, trail.size(), std::nullopt, kernel_.conflict);
    return false;
  }
  const Cause cause{learning::CauseKind::outside, -1 - index, trail.size()};
  for (const Summand& summand : std::span(sum.summands).last(is_rising ? 1 : sum.summands.size())) {
    const Value most = std::max(trail.bound(summand.side) >> summand.shift, summand.threshold) +
                       (summand.weight == 1 ? left : left / summand.weight);
    const Value before = -trail.bound(summand.side ^ 1) >> summand.shift;
    const Value room = most - (trail.bound(summand.side) >> summand.shift);
    // A new latest time is passed on to all the job's events, so it is set only if it takes away much of the
    // room.
    if (most < before && (!summand.is_time || 2 * (before - most) > room)) {
      trail.set({summand.side ^ 1, 1 - (most + 1) * (Tick{1} << summand.shift)}, cause);
    }
  }
  return true;
}

bool Sums::propagate() {
  const int count = static_cast<int>(subtotals_.size());
  for (int index = 0; index < count && is_limited(); ++index) {
    if (!tighten(index, true)) {
      return false;
    }
  }
  for (int index = count; index >= 0 && is_limited(); --index) {
    if (!tighten(index, false)) {
      return false;
    }
  }
  return true;
}

/// Lists bounds that held at this position of the trail, and that take the sum past its limit if `supposed`
/// holds too. What is to spare goes to leaving bounds out, and then to weakening one.
void Sums::explain_excess(const Sum& sum, int position, std::optional<Literal> supposed,
                          Literals& reason) const {
  const Trail& trail = kernel_.trail;
  Value spare = -1 - sum.most;
  needed_.clear();
  for (const Summand& summand : sum.summands) {
    if (supposed && summand.side == supposed->side) {
      spare += summand.at(supposed->value);
    } else {
      const Value spent = summand.at(trail.bound_before(summand.side, position));
      spare += spent;
      if (spent > 0) {
        needed_.emplace_back(&summand, spent);
      }
    }
  }
  assert(spare >= 0);
  std::erase_if(needed_, [&](const auto& need) {
    const Value gained =
        need.second - need.first->at(trail.bound_before(need.first->side, trail.root_size()));
    const bool is_spared = gained <= spare;
    spare -= is_spared ? gained : 0;
    return is_spared;
  });
  for (const auto& [summand, spent] : needed_) {
    const Value units = (spent - std::exchange(spare, 0) + summand->weight - 1) / summand->weight;
    reason.push_back({summand->side, (summand->threshold + units) * (Tick{1} << summand->shift)});
  }
}

void Sums::explain(Literal literal, Cause cause, Literals& reason) const {
  explain_excess(sum_at(-1 - cause.index), static_cast<int>(cause.detail), literal.negated(), reason);
}

}  // namespace meetpass::engine::lazy
