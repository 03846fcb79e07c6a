#include "engine/lagrangian/walker.hpp"

#include <algorithm>

#include "engine/lagrangian/rewards.hpp"

#include "meetpass/errors.hpp"

namespace meetpass::engine::lagrangian {
namespace {

/// The gain of a place that cannot be reached. Rewards and costs leave it below half of this.
constexpr Price out_of_reach = -4 * price_ceiling;

/// Raises each entry to the greatest before it.
MEETPASS_INLINE void carry_on(Price* row, int slots) {
  Lanes carried = splat(2 * out_of_reach);
  for (int slot = 0; slot < slots; slot += lane_count) {
    Lanes own = load(row + slot);
    own = greater(own, __builtin_shufflevector(own, own, 0, 0, 1, 2, 3, 4, 5, 6));
    own = greater(own, __builtin_shufflevector(own, own, 0, 1, 0, 1, 2, 3, 4, 5));
    own = greater(own, __builtin_shufflevector(own, own, 0, 1, 2, 3, 0, 1, 2, 3));
    own = greater(own, carried);
    store(row + slot, own);
    carried = __builtin_shufflevector(own, own, 7, 7, 7, 7, 7, 7, 7, 7);
  }
}

MEETPASS_INLINE Lanes only_within(const Lanes& gains, int slot, Range slots) {
  const Lanes own = lane_numbers + slot;
  return (own >= slots.min) & (own <= slots.max) ? gains : splat(out_of_reach);
}

}  // namespace

void Walker::add_no_sooner(const Stake& stake, Price* bonus) {
  const Rewards rewards(tokens_, *prices_, stake);
  Price best = 0;
  int token = 0;
  for (int slot = std::max(0, stake.first_slot); slot < walk_->band.slots; ++slot) {
    for (; token < rewards.count() && stake.first_slot + token <= slot; ++token) {
      best = std::max(best, rewards[token]);
    }
    bonus[slot] += best;
  }
  work_ += walk_->band.slots + rewards.count();
}

MEETPASS_VECTORISED void Walker::visit(EventId event) {
  const Band& band = walk_->band;
  Price* bonus = bonuses(event);
  for (const Stake& stake : walk_->events[event].on_time) {
    const Rewards rewards(tokens_, *prices_, stake);
    for (int token = 0; token < rewards.count(); token += lane_count) {
      Price* own = bonus + stake.first_slot + token;
      store(own, load(own) + rewards.from(token));
    }
    work_ += 20 + rewards.count() / 4;
  }
  for (const Stake& stake : walk_->events[event].no_sooner) {
    add_no_sooner(stake, bonus);
  }
  for (unsigned state = 0; reached_[event] >> state != 0; ++state) {
    Price* own = gains(event, state);
    for (int slot = 0; slot < stride_ && (reached_[event] >> state & 1) != 0; slot += lane_count) {
      store(own + slot, only_within(load(own + slot) + load(bonus + slot), slot, band.allowed[event]));
    }
  }
}

/// The transfers that meet no choice come first.
MEETPASS_VECTORISED void Walker::list_transfers(EventId step) {
  const std::vector<Passage>& passages = walk_->band.passages[step];
  transfers_.clear();
  reached_[step + 1] = reached_[step];
  for (unsigned state = 0; reached_[step] >> state != 0; ++state) {
    if ((reached_[step] >> state & 1) != 0) {
      transfers_.push_back({gains(step, state), gains(step + 1, state), 0, nullptr, state});
    }
  }
  const std::size_t plain = transfers_.size();
  scratch_.assign(2 * plain * passages.size() * stride_, out_of_reach);
  Price* spare = scratch_.data();
  for (const Passage& passage : passages) {
    for (std::size_t k = 0; k < plain; ++k) {
      const Transfer source = transfers_[k];
      if ((source.state & passage.choices) == 0) {
        for (int slot = 0; slot < stride_; slot += lane_count) {
          store(spare + slot, only_within(load(source.from + slot), slot, passage.from));
        }
        transfers_.push_back({spare, spare + stride_, passage.least_wait, &passage, source.state});
        spare += 2 * stride_;
        reached_[step + 1] |= 1U << (source.state | passage.choices);
      }
    }
  }
  for (unsigned state = 0; reached_[step + 1] >> state != 0; ++state) {
    std::fill_n(gains(step + 1, state), stride_, out_of_reach);
  }
}

// A wait may always go on for longer without collecting more, which relaxes the step's greatest length.
MEETPASS_VECTORISED void Walker::take(EventId step) {
  const Band& band = walk_->band;
  list_transfers(step);
  waits_.begin(*prices_, *walk_, step, (*longest_waits_)[step]);
  int longest = waits_.longest();
  for (const Transfer& transfer : transfers_) {
    longest = std::max(longest, transfer.least_wait);
  }
  const Price* totals = waits_.totals();
  const int last_slot = band.allowed[step + 1].max;
  Range slots = band.allowed[step];
  for (int wait = 0; wait <= longest && slots.min + wait <= last_slot; ++wait) {
    slots.max = std::min(slots.max, last_slot - wait);
    const bool has_changed = waits_.extend(wait, slots);
    for (const Transfer& transfer : transfers_) {
      if (wait != transfer.least_wait && (wait < transfer.least_wait || !has_changed)) {
        continue;
      }
      const Range own = transfer.passage != nullptr ? slots.within(transfer.passage->from) : slots;
      const Price* from = transfer.from;
      Price* to = transfer.to + wait;
      for (int slot = own.min & -lane_count; slot <= own.max; slot += lane_count) {
        store(to + slot, greater(load(to + slot), load(from + slot) + load(totals + slot)));
      }
      work_ += 10 + std::max(0, own.max - own.min) / 4;
    }
  }
  for (const Transfer& transfer : transfers_) {
    if (band.longest_waits[step] > 0) {
      carry_on(transfer.to, last_slot + 1);
    }
    if (transfer.passage != nullptr) {
      Price* target = gains(step + 1, transfer.state | transfer.passage->choices);
      for (int slot = 0; slot <= last_slot; slot += lane_count) {
        const Lanes offered = only_within(load(transfer.to + slot), slot, transfer.passage->to);
        store(target + slot, greater(load(target + slot), offered));
      }
    }
    work_ += 50 + stride_;
  }
}

std::optional<Price> Walker::walk(const Prices& prices, WalkId id,
                                  const IndexedVector<EventId, int>& longest_waits) {
  prices_ = &prices;
  walk_ = &tokens_.walks[id];
  longest_waits_ = &longest_waits;
  const Band& band = walk_->band;
  stride_ = padded(band.slots) + lane_count;
  const std::size_t events = band.bases.size();
  gains_.resize(std::max(gains_.size(), (events << band.choices) * stride_));
  bonuses_.assign(events * stride_, 0);
  for (const auto& [event, costs] : band.costs) {
    Price* bonus = bonuses(event);
    for (int slot = band.allowed[event].min; slot <= band.allowed[event].max; ++slot) {
      bonus[slot] -= static_cast<Price>(scale_.price_of(costs[slot]));
    }
  }
  reached_ = IndexedVector<EventId, unsigned>(events, 1);
  std::fill_n(gains(EventId(0), 0), stride_, 0);
  visit(EventId(0));
  for (EventId step(0); step < band.last(); ++step) {
    take(step);
    visit(step + 1);
  }
  const unsigned all_met = (1U << band.choices) - 1;
  if ((reached_.back() >> all_met & 1) == 0) {
    return std::nullopt;
  }
  const Price* ends = gains(band.last(), all_met);
  last_slot_ = static_cast<int>(std::max_element(ends, ends + band.slots) - ends);
  return ends[last_slot_] > out_of_reach / 2 ? std::optional(ends[last_slot_]) : std::nullopt;
}

void Walker::collect_at(EventId event, int slot, std::vector<Collected>& collected) {
  for (const Stake& stake : walk_->events[event].on_time) {
    if (Rewards(tokens_, *prices_, stake)[slot - stake.first_slot] > 0 &&
        std::ranges::count(given_up_, stake.row) == 0) {
      collected.push_back({stake.row, slot - stake.first_slot, stake.is_anchor});
    }
  }
  for (const Stake& stake : walk_->events[event].no_sooner) {
    const Rewards rewards(tokens_, *prices_, stake);
    int best = -1;
    for (int token = 0; token < rewards.count() && stake.first_slot + token <= slot; ++token) {
      best = rewards[token] > rewards[best] ? token : best;
    }
    if (best >= 0) {
      collected.push_back({stake.row, best, stake.is_anchor});
    }
  }
}

/// Where the best walk to the end of a step begins that step. Few steps have a wait, so the rewards of those
/// that do are worked out again and not kept.
Walker::Place Walker::go_back(EventId step, Place end, std::vector<Collected>& collected) {
  const Band& band = walk_->band;
  const auto is_reached = [&](unsigned state) { return (reached_[step] >> state & 1) != 0; };
  const Price gain = gains(step + 1, end.state)[end.slot] - bonuses(step + 1)[end.slot];
  if (is_reached(end.state) && gains(step, end.state)[end.slot] == gain) {
    return end;
  }
  waits_.begin(*prices_, *walk_, step, (*longest_waits_)[step]);
  for (int wait = 0; end.slot - wait >= band.allowed[step].min; ++wait) {
    const int slot = end.slot - wait;
    waits_.extend(wait, {band.allowed[step].min, slot});
    const auto leads_there = [&](unsigned state) {
      return is_reached(state) && gains(step, state)[slot] + waits_.totals()[slot] == gain;
    };
    std::optional<unsigned> source = leads_there(end.state) ? std::optional(end.state) : std::nullopt;
    for (const Passage& passage : band.passages[step]) {
      if (!source && (end.state & passage.choices) == passage.choices && wait >= passage.least_wait &&
          passage.from.contains({slot, slot}) && passage.to.contains({end.slot, end.slot}) &&
          leads_there(end.state ^ passage.choices)) {
        source = end.state ^ passage.choices;
      }
    }
    if (source) {
      waits_.collect(slot, wait, collected, given_up_);
      return {*source, slot};
    }
  }
  throw InternalError("a walk's gain has no source");
}

void Walker::collect(std::vector<Collected>& collected) {
  slots_ = IndexedVector<EventId, int>(walk_->band.bases.size(), last_slot_);
  given_up_.clear();
  Place place{(1U << walk_->band.choices) - 1, last_slot_};
  for (EventId event = walk_->band.last(); event > EventId(0); event = event - 1) {
    collect_at(event, place.slot, collected);
    place = go_back(event - 1, place, collected);
    slots_[event - 1] = place.slot;
  }
  collect_at(EventId(0), place.slot, collected);
}

}  // namespace meetpass::engine::lagrangian
