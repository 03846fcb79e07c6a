#include "engine/lagrangian/token_maker.hpp"

#include <algorithm>

#include "engine/orders/lanes.hpp"

namespace meetpass::engine::lagrangian {
namespace {

/// Lags are kept within this, which is far beyond any band.
constexpr std::int64_t longest_lag = 1 << 28;
/// Each way to split a wait between two jobs takes a row of tokens.
constexpr int longest_shared_wait = 32;

Range shifted(Range slots, int by) {
  return {slots.min + by, slots.max + by};
}

}  // namespace

// If t' >= t + gap, the same holds of the slots with this lag, since floor(x + y) >= floor(x) + floor(y).
int TokenMaker::lag_of(WalkId first, WalkId second, const model::Precedence& precedence) const {
  const Band& one = tokens_.walks[first].band;
  const Band& other = tokens_.walks[second].band;
  const std::int64_t apart = one.bases[precedence.earlier] + precedence.gap - other.bases[precedence.later];
  return static_cast<int>(std::min(longest_lag, floor_div(apart, one.grain)));
}

bool TokenMaker::is_likely_to_hold(WalkId first, WalkId second, const model::Precedence& precedence) const {
  const Range slots = allowed({first, precedence.earlier});
  const int latest = std::min(slots.max, slots.min + tokens_.walks[first].band.likely_delay);
  return latest + lag_of(first, second, precedence) <= allowed({second, precedence.later}).min;
}

/// How far apart the ends of the waits for two jobs are at least, since one of them goes first on the
/// resource that both come from. It is 0 if that cannot be told.
int TokenMaker::spacing_of(const Awaited& one, const Awaited& other) const {
  const JobId ones = band(one.end).job;
  const JobId others = band(other.end).job;
  if (ones == others || one.use->resource != other.use->resource) {
    return 0;
  }
  const std::optional<model::Disjunction> orders = model::disjunction_of(
      model_.disjunctives()[one.use->resource], model_.job(ones), *one.use, model_.job(others), *other.use);
  const auto after = [&](const Awaited& first, const Awaited& second, const model::Order& order) {
    std::int64_t spacing = 0;
    for (const auto& [earlier, later, gap] : order.precedences()) {
      if (first.end.event <= earlier && later <= second.end.event) {
        const std::int64_t apart = model_.path(band(first.end).job).distance(first.end.event, earlier) + gap +
                                   model_.path(band(second.end).job).distance(later, second.end.event);
        const int lag = lag_of(first.end.walk, second.end.walk,
                               {first.end.event, second.end.event, model::clipped(apart)});
        spacing = std::max(spacing, std::int64_t{lag} + second.lag - first.lag);
      }
    }
    return static_cast<int>(std::min(spacing, longest_lag));
  };
  return orders ? std::min(after(one, other, orders->one_first), after(other, one, orders->other_first)) : 0;
}

RowId TokenMaker::add_row(Range slots, float anchor_share) {
  const int count = slots.max - slots.min + 1;
  const RowId row = tokens_.rows.add({CrossingId(tokens_.crossings - 1), tokens_.size, count, anchor_share});
  tokens_.size += padded(count);
  return row;
}

/// Into the first queue whose jobs are all sure to be spaced from this one, or else into a new one.
void TokenMaker::enqueue(End wait, const Awaited& awaited, Encounter encounter) {
  if (!encounter.span && encounter.starts.empty()) {
    return;
  }
  std::vector<Queue>& queues = tokens_.walks[wait.walk].steps[wait.event];
  std::vector<std::vector<Awaited>>& members = awaited_[wait];
  const bool may_share = !encounter.span || encounter.span->wait > 0;
  for (std::size_t k = 0; k < queues.size() && may_share; ++k) {
    int spacing = members[k].empty() ? 0 : queues[k].spacing;
    for (const Awaited& other : members[k]) {
      spacing = std::min(spacing, spacing_of(awaited, other));
    }
    if (spacing > 0) {
      queues[k].spacing = spacing;
      queues[k].encounters.push_back(std::move(encounter));
      members[k].push_back(awaited);
      return;
    }
  }
  members.push_back(may_share ? std::vector{awaited} : std::vector<Awaited>());
  queues.emplace_back().encounters.push_back(std::move(encounter));
}

/// The first job is at its event in some slot, and the second at its own no sooner than the lag allows.
void TokenMaker::add_order(WalkId first, WalkId second, const model::Precedence& precedence) {
  const End anchor{first, precedence.earlier};
  const int lag = lag_of(first, second, precedence);
  const Range slots = allowed(anchor).within({0, allowed({second, precedence.later}).max - lag});
  if (!slots.empty()) {
    const RowId row = add_row(slots, 0);
    tokens_.walks[first].events[anchor.event].on_time.push_back({row, true, slots.min});
    tokens_.walks[second].events[precedence.later].no_sooner.push_back({row, false, slots.min + lag});
  }
}

/// One job is at its event in some slot, and the other waits from `before` slots sooner to `after` slots
/// later. Gives the first job's stake, if that can be.
std::optional<Stake> TokenMaker::add_wait(End anchor, End wait, int before, int after, Encounter& encounter) {
  const Range slots =
      allowed(anchor).within({allowed(wait).min + before, allowed({wait.walk, wait.event + 1}).max - after});
  if (slots.empty() || before + after > band(wait).longest_waits[wait.event]) {
    return std::nullopt;
  }
  const RowId row = add_row(slots, 0);
  encounter.span = {row, false, slots.min + after, before + after};
  return tokens_.walks[anchor.walk].events[anchor.event].on_time.emplace_back(Stake{row, true, slots.min});
}

// Each job may go on only some time after the other has come, so their two waits add up to a fixed total at
// least. How it is split follows from when they come. If one need not wait at all, the other waits for the
// whole total or longer.
void TokenMaker::add_head_on(WalkId leader, WalkId follower, const Change& change) {
  const End one{leader, change.lead.earlier};
  const End other{follower, change.yield.earlier};
  int lead = lag_of(leader, follower, change.lead);
  int yield = lag_of(follower, leader, change.yield);
  // Shorter lags are a relaxation.
  const int excess = std::max(0, lead + yield - longest_shared_wait);
  lead -= excess / 2;
  yield -= excess - excess / 2;
  const int total = lead + yield;
  Encounter ones;
  Encounter others;
  others.pass = add_wait(other, one, lead, yield, ones);
  ones.pass = add_wait(one, other, yield, lead, others);
  const int longest = std::min(total - 1, band(one).longest_waits[one.event]);
  for (int wait = std::max(1, total - band(other).longest_waits[other.event]); wait <= longest; ++wait) {
    // The leader comes in some slot and may go `wait` later, so the follower comes `wait - yield` later.
    const Range slots = allowed(one)
                            .within(shifted(allowed(other), yield - wait))
                            .within({0, allowed({leader, one.event + 1}).max - wait})
                            .within({0, allowed({follower, other.event + 1}).max - lead});
    if (!slots.empty()) {
      const RowId row = add_row(slots, static_cast<float>(wait) / static_cast<float>(total));
      ones.starts.push_back({row, true, slots.min, wait});
      others.starts.push_back({row, false, slots.min + wait - yield, total - wait});
    }
  }
  enqueue(one, {other, change.followers_use, yield}, std::move(ones));
  enqueue(other, {one, change.leaders_use, lead}, std::move(others));
}

void TokenMaker::add_crossing(WalkId leader, WalkId follower, const Crossing& crossing) {
  if (is_full() || is_likely_to_hold(follower, leader, crossing.never_leads) ||
      is_likely_to_hold(leader, follower, crossing.stays_ahead)) {
    return;
  }
  const CrossingId id(tokens_.crossings++);
  tokens_.walks[leader].crossings.push_back(id);
  tokens_.walks[follower].crossings.push_back(id);
  add_order(follower, leader, crossing.never_leads);
  add_order(leader, follower, crossing.stays_ahead);
  for (const Change& change : crossing.changes) {
    if (change.is_head_on()) {
      add_head_on(leader, follower, change);
      continue;
    }
    // The follower goes past. Its slots never fall, so any of its events on the way will do as the anchor.
    const End anchor{follower, EventId((change.lead.later.value() + change.yield.earlier.value()) / 2)};
    const End wait{leader, change.lead.earlier};
    const int yield = lag_of(follower, leader, change.yield);
    Encounter encounter;
    add_wait(anchor, wait, lag_of(leader, follower, change.lead), yield, encounter);
    enqueue(wait, {anchor, change.followers_use, yield}, std::move(encounter));
  }
}

void TokenMaker::add(Band band) {
  const int events = band.bases.size();
  const WalkId added = tokens_.walks.add({std::move(band), IndexedVector<EventId, EventStakes>(events),
                                          IndexedVector<EventId, std::vector<Queue>>(events - 1)});
  const auto ends_before = [&](const Band& one, const Band& other) {
    return one.bases.back() + std::int64_t{one.slots} * one.grain + model_.margin(one.job) <
           other.bases.front();
  };
  const Band& own = tokens_.walks[added].band;
  for (WalkId walk(0); walk < added && !is_full(); ++walk) {
    const Band& other = tokens_.walks[walk].band;
    if (ends_before(own, other) || ends_before(other, own)) {
      continue;
    }
    for (const Crossing& crossing : crossings_of(model_, other.job, own.job, true)) {
      add_crossing(walk, added, crossing);
    }
    for (const Crossing& crossing : crossings_of(model_, own.job, other.job, false)) {
      add_crossing(added, walk, crossing);
    }
  }
}

}  // namespace meetpass::engine::lagrangian
