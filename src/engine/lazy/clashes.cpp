#include "engine/lazy/clashes.hpp"

#include <utility>

namespace meetpass::engine::lazy {
namespace {

constexpr int not_stated = -1;

}  // namespace

Clashes::Clashes(const Claims& claims, Kernel& kernel, const Statement& statement)
    : claims_(claims),
      kernel_(kernel),
      statement_(statement),
      rows_(claims.resources()),
      place_(claims.size(), not_stated) {}

void Clashes::begin(const Bookings* reference) {
  reference_ = reference;
  for (const ClaimId id : placed_) {
    place_[id] = not_stated;
    Row& row = rows_[claims_[id].resource];
    row.stated.clear();
    row.clash.clear();
    row.is_stale = row.is_listed = false;
  }
  placed_.clear();
  first_dependent_.clear();
  dependents_.clear();
  stale_.clear();
  listed_.clear();
  seen_ = 0;
}

void Clashes::mark_stale(ResourceId resource) {
  if (!std::exchange(rows_[resource].is_stale, true)) {
    stale_.push_back(resource);
  }
}

void Clashes::take_in_new_claims() {
  first_dependent_.resize(kernel_.trail.variables(), -1);
  for (int place = static_cast<int>(placed_.size()); place < std::ssize(statement_.claims); ++place) {
    const Stated& own = statement_.claims[place];
    const ResourceId resource = claims_[own.claim].resource;
    place_[own.claim] = place;
    placed_.push_back(own.claim);
    rows_[resource].stated.push_back(place);
    mark_stale(resource);
    for (const int variable : {own.start.variable, own.end.variable, own.presence.variable()}) {
      if (variable != 0) {
        dependents_.push_back({place, resource, first_dependent_[variable]});
        first_dependent_[variable] = static_cast<int>(dependents_.size()) - 1;
      }
    }
  }
}

void Clashes::touch(int side) {
  if (side % 2 == 0 && side / 2 < std::ssize(first_dependent_)) {
    for (int k = first_dependent_[side / 2]; k >= 0; k = dependents_[k].next) {
      mark_stale(dependents_[k].resource);
    }
  }
}

void Clashes::undone(int side, int position) {
  if (position < seen_) {
    seen_ = position;
    touch(side);
  }
}

Booking Clashes::booking_of(const Stated& own) const {
  const Claim& claim = claims_[own.claim];
  return {own.start.earliest(kernel_.trail) - claim.lead, own.end.earliest(kernel_.trail) + claim.release,
          own.claim};
}

void Clashes::add_obstacles(ResourceId resource, Booking own) {
  if (reference_ != nullptr) {
    reference_->overlapping(resource, own.from, own.until, [&](const Booking& other) {
      if (place_[other.claim] == not_stated) {
        bookings_.push_back(other);
      }
    });
  }
}

void Clashes::look_at(ResourceId resource) {
  Row& row = rows_[resource];
  row.is_stale = false;
  row.clash.clear();
  bookings_.clear();
  for (const int place : row.stated) {
    if (const Stated& own = statement_.claims[place]; kernel_.trail.holds(own.presence)) {
      bookings_.push_back(booking_of(own));
      add_obstacles(resource, bookings_.back());
    }
  }
  kernel_.charge(20 + (reference_ != nullptr ? 50 : 25) * bookings_.size());
  if (bookings_.size() < 2) {
    return;
  }
  std::sort(bookings_.begin(), bookings_.end());
  bookings_.erase(std::unique(bookings_.begin(), bookings_.end()), bookings_.end());
  claims_.find_clashes(resource, bookings_, [&](std::span<const Booking> clash) {
    row.when = clash.back().from;
    for (const Booking& booking : clash) {
      row.clash.push_back(booking.claim);
    }
    return false;
  });
  if (!row.clash.empty() && !std::exchange(row.is_listed, true)) {
    listed_.push_back(resource);
  }
}

std::span<const ClaimId> Clashes::earliest(Tick horizon) {
  take_in_new_claims();
  for (; seen_ < kernel_.trail.size(); ++seen_) {
    touch(kernel_.trail[seen_].side);
  }
  for (const ResourceId resource : stale_) {
    look_at(resource);
  }
  stale_.clear();
  std::erase_if(listed_, [&](ResourceId resource) {
    rows_[resource].is_listed = !rows_[resource].clash.empty();
    return !rows_[resource].is_listed;
  });
  if (listed_.empty()) {
    return {};
  }
  Row& first = rows_[*std::ranges::min_element(listed_, {}, [&](ResourceId id) { return rows_[id].when; })];
  if (first.when > horizon) {
    return {};
  }
  std::ranges::sort(first.clash);
  return first.clash;
}

bool Clashes::would_overlap(Literal flag) {
  bool found = false;
  for (int k = first_dependent_[flag.variable()]; k >= 0 && !found; k = dependents_[k].next) {
    const ResourceId resource = dependents_[k].resource;
    const Stated& own = statement_.claims[dependents_[k].stated];
    if (own.presence.side != flag.side || !claims_.is_disjunctive(resource)) {
      continue;
    }
    const Booking booking = booking_of(own);
    bookings_.clear();
    add_obstacles(resource, booking);
    for (const int place : rows_[resource].stated) {
      if (kernel_.trail.holds(statement_.claims[place].presence)) {
        bookings_.push_back(booking_of(statement_.claims[place]));
      }
    }
    kernel_.charge(20 + 10 * rows_[resource].stated.size());
    found = std::ranges::any_of(bookings_, [&](const Booking& other) {
      return other.from < booking.until && booking.from < other.until &&
             claims_[other.claim].start.job != claims_[own.claim].start.job;
    });
  }
  return found;
}

}  // namespace meetpass::engine::lazy
