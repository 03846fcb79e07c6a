#include "engine/lazy/bookings.hpp"

#include <iterator>
#include <utility>

namespace meetpass::engine::lazy {

Bookings::Bookings(const Claims& all)
    : claims(all), ticks_(all.model.jobs().size()), costs_(all.model.jobs().size()), rows_(all.resources()) {}

std::optional<Booking> Bookings::booking_of(ClaimId id) const {
  const Claim& claim = claims[id];
  if (claim.presence && at(*claim.presence) < claims.first_tick(1)) {
    return std::nullopt;
  }
  return Booking{at(claim.start) - claim.lead, at(claim.end) + claim.release, id};
}

std::vector<Booking> Bookings::bookings_of(JobId job) const {
  std::vector<Booking> found;
  const auto take = [&](IndexRange<ClaimId> ids) {
    for (const ClaimId id : ids) {
      if (const std::optional<Booking> booking = booking_of(id)) {
        found.push_back(*booking);
      }
    }
  };
  if (has(job)) {
    take(claims.of(job));
  }
  for (const model::LinkId link : claims.model.links_of(job)) {
    if (std::ranges::all_of(claims.model.links()[link].events,
                            [&](const model::JobEvent& end) { return has(end.job); })) {
      take(claims.of(link));
    }
  }
  std::ranges::sort(found);
  return found;
}

/// Takes the booking out if it is there, and else puts it in.
void Bookings::toggle(const Booking& booking) {
  auto& [bookings, busy_until] = rows_[claims[booking.claim].resource];
  const auto place = std::ranges::lower_bound(bookings, booking) - bookings.begin();
  if (place < std::ssize(bookings) && bookings[place] == booking) {
    bookings.erase(bookings.begin() + place);
    busy_until.erase(busy_until.begin() + place);
  } else {
    bookings.insert(bookings.begin() + place, booking);
    busy_until.insert(busy_until.begin() + place, -far_future);
  }
  for (auto k = place; k < std::ssize(bookings); ++k) {
    const Tick latest = std::max(bookings[k].until, k > 0 ? busy_until[k - 1] : -far_future);
    if (std::exchange(busy_until[k], latest) == latest) {
      break;
    }
  }
}

Move Bookings::apply(Move move) {
  const JobId job = move.job;
  if (move.ticks == ticks_[job]) {
    return move;
  }
  const std::vector<Booking> before = bookings_of(job);
  std::swap(ticks_[job], move.ticks);
  total_ -= costs_[job];
  costs_[job] = has(job) ? claims.cost_of(job, ticks_[job]) : 0;
  total_ += costs_[job];
  std::vector<Booking> changed;
  std::ranges::set_symmetric_difference(before, bookings_of(job), std::back_inserter(changed));
  for (const Booking& booking : changed) {
    toggle(booking);
  }
  return move;
}

model::Schedule Bookings::schedule() const {
  model::Schedule whole;
  for (const Ticks& own : ticks_) {
    whole.add(claims.times_of(own));
  }
  return whole;
}

bool Bookings::has_room_for(JobId job) const {
  bool has_room = true;
  std::vector<Booking> near;
  for (const Booking& own : bookings_of(job)) {
    const ResourceId resource = claims[own.claim].resource;
    near.clear();
    // One tick more on each side takes in a booking that has no length, such as this one may be.
    overlapping(resource, own.from - 1, own.until + 1, [&](const Booking& other) { near.push_back(other); });
    claims.find_clashes(resource, near, [&](std::span<const Booking> /*clash*/) { return has_room = false; });
  }
  return has_room;
}

}  // namespace meetpass::engine::lazy
