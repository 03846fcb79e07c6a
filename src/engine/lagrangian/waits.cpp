#include "engine/lagrangian/waits.hpp"

#include <algorithm>

#include "engine/lagrangian/rewards.hpp"

namespace meetpass::engine::lagrangian {
namespace {

/// Raises `target[k + shift]` to the reward of token k, wherever that place is not negative.
MEETPASS_INLINE void raise_to(Price* target, int shift, const Rewards& rewards) {
  int token = 0;
  for (; token + shift < 0 && token < rewards.count(); token += lane_count) {
    for (int k = std::max(token, -shift); k < token + lane_count; ++k) {
      target[k + shift] = std::max(target[k + shift], rewards[k]);
    }
  }
  for (; token < rewards.count(); token += lane_count) {
    store(target + token + shift, greater(load(target + token + shift), rewards.from(token)));
  }
}

}  // namespace

WaitRewards::Table WaitRewards::table_of(const Encounter& encounter) const {
  Table table{&encounter, slots_, 1, 0, 0, {slots_, -1}};
  const auto take_in = [&](int least, Range slots) {
    table.least = std::min(table.least, least);
    table.slots = {std::min(table.slots.min, std::max(0, slots.min)), std::max(table.slots.max, slots.max)};
  };
  for (const Stake& stake : encounter.starts) {
    take_in(stake.wait, {stake.first_slot, stake.first_slot + tokens_.rows[stake.row].count - 1});
    table.full = std::max(table.full, stake.wait + 1);
  }
  if (const std::optional<Stake>& span = encounter.span) {
    take_in(std::max(0, span->wait),
            {span->first_slot - longest_, span->first_slot + tokens_.rows[span->row].count - 1 - span->wait});
    table.full = std::max(table.full, span->wait);
  }
  return table;
}

MEETPASS_VECTORISED void WaitRewards::fill(const Table& table) {
  const Encounter& encounter = *table.encounter;
  for (const Stake& stake : encounter.starts) {
    raise_to(offers(table, stake.wait), stake.first_slot, Rewards(tokens_, *prices_, stake));
  }
  if (encounter.pass) {
    raise_to(passes(table), encounter.pass->first_slot, Rewards(tokens_, *prices_, *encounter.pass));
  }
  if (const std::optional<Stake>& span = encounter.span) {
    const Rewards rewards(tokens_, *prices_, *span);
    raise_to(offers(table, table.full) - table.full, span->first_slot, rewards);
    // A span of no length is had with no wait. One that is shorter still is had from later slots as well.
    const int stop = std::min(1, span->first_slot + rewards.count());
    for (int wait = std::max(span->wait, span->first_slot - slots_); wait < stop; ++wait) {
      raise_to(offers(table, 0), span->first_slot - wait, rewards);
    }
  }
  work_ += (2 + encounter.starts.size()) * (20 + slots_ / 4);
}

void WaitRewards::begin(const Prices& prices, const Walk& walk, EventId step, int longest) {
  prices_ = &prices;
  slots_ = walk.band.slots;
  longest_ = walk.steps[step].empty() ? 0 : std::min(longest, walk.band.longest_waits[step]);
  tables_.clear();
  lines_.clear();
  int rows = 0;
  int overhang = 0;
  for (const Queue& queue : walk.steps[step]) {
    Line line{static_cast<int>(tables_.size()), 0, slots_, 0, rows++, {slots_, -1}};
    for (const Encounter& encounter : queue.encounters) {
      const Table& table = tables_.emplace_back(table_of(encounter));
      line.least = std::min(line.least, table.least);
      line.slots = {std::min(line.slots.min, table.slots.min), std::max(line.slots.max, table.slots.max)};
      if (encounter.span && encounter.span->wait < 0) {
        overhang = std::max(overhang, tokens_.rows[encounter.span->row].count);
      }
    }
    line.end = static_cast<int>(tables_.size());
    line.ring = line.least + queue.spacing <= longest_ ? queue.spacing : 0;
    for (int k = line.begin; k < line.end; ++k) {
      tables_[k].first_row = rows;
      tables_[k].first_total = rows + tables_[k].full - tables_[k].least + 2;
      rows = tables_[k].first_total + line.ring;
    }
    lines_.push_back(line);
  }
  stride_ = padded(slots_ + overhang) + 2 * lane_count;
  rows_.assign(static_cast<std::size_t>(rows + 2) * stride_, 0);
  totals_.assign(stride_, 0);
  work_ += 30 + rows_.size() / 12;
  for (const Table& table : tables_) {
    fill(table);
  }
}

/// Where only one token can be had, the best total is the best token.
MEETPASS_INLINE void WaitRewards::extend_simply(const Line& line, int wait, Range slots) {
  Price* best = row(line.total);
  Price* totals = totals_.data();
  for (int k = line.begin; k < line.end; ++k) {
    const Table& table = tables_[k];
    if (wait < table.least) {
      continue;
    }
    const Price* offered = offers(table, wait);
    const Price* pass = passes(table);
    const Range own = slots.within(table.slots);
    for (int slot = own.min & -lane_count; slot <= own.max; slot += lane_count) {
      const Lanes old = load(best + slot);
      const Lanes raised = greater(old, load(offered + slot) - load(pass + slot));
      store(best + slot, raised);
      store(totals + slot, load(totals + slot) + raised - old);
    }
    work_ += 10 + std::max(0, own.max - own.min) / 6;
  }
}

// The best total that ends with an encounter is that of the wait before, or else its token for just this
// wait, with the best total of any other encounter for a wait that is shorter by the spacing. An encounter
// may so come back after another, which is a relaxation.
MEETPASS_INLINE void WaitRewards::extend_chains(const Line& line, int wait, Range slots) {
  Price* first = &*(rows_.end() - 2 * stride_);
  Price* second = first + stride_;
  const int now = wait % line.ring;
  const int before = (wait + line.ring - 1) % line.ring;
  const bool has_chains = wait >= line.least + line.ring;
  slots = slots.within(line.slots);
  for (int slot = slots.min & -lane_count; slot <= slots.max; slot += lane_count) {
    store(first + slot, Lanes{});
    store(second + slot, Lanes{});
  }
  for (int k = line.begin; k < line.end && has_chains; ++k) {
    const Price* earlier = row(tables_[k].first_total + now);
    const Range own = slots.within(tables_[k].slots);
    for (int slot = own.min & -lane_count; slot <= own.max; slot += lane_count) {
      const Lanes top = load(first + slot);
      store(second + slot, greater(load(second + slot), lesser(top, load(earlier + slot))));
      store(first + slot, greater(top, load(earlier + slot)));
    }
  }
  Price* best = row(line.total);
  Price* totals = totals_.data();
  for (int k = line.begin; k < line.end; ++k) {
    const Table& table = tables_[k];
    if (wait < table.least) {
      continue;
    }
    const Price* offered = offers(table, wait);
    const Price* pass = passes(table);
    const Price* last = row(table.first_total + before);
    Price* ending = row(table.first_total + now);
    const Range own = slots.within(table.slots);
    for (int slot = own.min & -lane_count; slot <= own.max; slot += lane_count) {
      const Lanes others =
          load(ending + slot) == load(first + slot) ? load(second + slot) : load(first + slot);
      const Lanes token = load(offered + slot) - load(pass + slot);
      const Lanes total = greater(load(last + slot), (token > 0) & (token + others));
      const Lanes old = load(best + slot);
      store(ending + slot, total);
      store(best + slot, greater(old, total));
      store(totals + slot, load(totals + slot) + greater(old, total) - old);
    }
    work_ += 20 + std::max(0, own.max - own.min) / 2;
  }
}

MEETPASS_VECTORISED bool WaitRewards::extend(int wait, Range slots) {
  bool has_changed = false;
  for (const Line& line : lines_) {
    if (wait >= line.least && wait <= longest_) {
      has_changed = true;
      line.ring == 0 ? extend_simply(line, wait, slots) : extend_chains(line, wait, slots);
    }
  }
  return has_changed;
}

/// The best token that needs just this wait.
Collected WaitRewards::find(const Encounter& encounter, int slot, int wait) const {
  for (const Stake& stake : encounter.starts) {
    if (stake.wait == wait) {
      return {stake.row, slot - stake.first_slot, stake.is_anchor};
    }
  }
  const Stake& span = encounter.span.value();
  const Rewards rewards(tokens_, *prices_, span);
  const int last = std::min(rewards.count(), slot + wait - span.first_slot);
  int best = last;
  for (int token = std::max(0, slot + span.wait - span.first_slot); wait == 0 && token < last; ++token) {
    if (rewards[token] > rewards[best]) {
      best = token;
    }
  }
  return {span.row, best, span.is_anchor};
}

// The totals of one slot are worked out again, and followed back.
void WaitRewards::collect(const Line& line, int slot, int wait, std::vector<Collected>& collected,
                          std::vector<RowId>& given_up) {
  const int spacing = line.ring > 0 ? line.ring : wait + 1;
  best_.assign(static_cast<std::size_t>(line.end - line.begin) * (wait + 1), 0);
  const auto ending = [&, waits = wait + 1](int table, int own) -> Price& {
    return best_[(table - line.begin) * waits + own];
  };
  const auto best_but = [&](int table, int own) {
    std::pair<Price, int> best(0, -1);
    for (int other = line.begin; other < line.end && own >= 0; ++other) {
      best = other != table && ending(other, own) > best.first ? std::pair(ending(other, own), other) : best;
    }
    return best;
  };
  for (int own = line.least; own <= wait; ++own) {
    for (int k = line.begin; k < line.end; ++k) {
      const Table& table = tables_[k];
      const Price token = own < table.least ? 0 : offers(table, own)[slot] - passes(table)[slot];
      ending(k, own) = std::max(own > 0 ? ending(k, own - 1) : 0,
                                token > 0 ? token + best_but(k, own - spacing).first : 0);
    }
  }
  for (int k = best_but(-1, wait).second; k >= 0; k = best_but(k, wait -= spacing).second) {
    while (wait > 0 && ending(k, wait - 1) == ending(k, wait)) {
      --wait;
    }
    const Encounter& encounter = *tables_[k].encounter;
    collected.push_back(find(encounter, slot, wait));
    if (encounter.pass) {
      given_up.push_back(encounter.pass->row);
    }
  }
}

void WaitRewards::collect(int slot, int wait, std::vector<Collected>& collected,
                          std::vector<RowId>& given_up) {
  for (const Line& line : lines_) {
    collect(line, slot, std::min(wait, longest_), collected, given_up);
  }
}

}  // namespace meetpass::engine::lagrangian
