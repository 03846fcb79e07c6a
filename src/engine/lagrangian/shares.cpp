#include "engine/lagrangian/shares.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace meetpass::engine::lagrangian {

Shares::Shares(const Tokens& tokens, const Prices& prices, Scale scale,
               const IndexedVector<WalkId, Value>& gains)
    : scale_(scale), shares_(tokens.jobs) {
  IndexedVector<CrossingId, std::optional<JobId>> firsts(tokens.crossings);
  for (const WalkId id : tokens.walks.ids()) {
    const Band& band = tokens.walks[id].band;
    shares_[band.job] = {band.fixed_cost, gains[id]};
    for (const CrossingId crossing : tokens.walks[id].crossings) {
      if (const std::optional<JobId> first = firsts[crossing]) {
        shares_[band.job].crossings.emplace_back(*first, prices.worth(crossing));
        shares_[*first].crossings.emplace_back(band.job, prices.worth(crossing));
      }
      firsts[crossing] = band.job;
    }
  }
}

Value Shares::bound_of(const Members& members) const {
  Value fixed = 0;
  Value price = 0;
  for (const JobId job : shares_.ids()) {
    if (members[job] == 0) {
      continue;
    }
    fixed += shares_[job].fixed_cost;
    price -= shares_[job].gain;
    for (const auto& [other, worth] : shares_[job].crossings) {
      price += other < job && members[other] != 0 ? worth : 0;
    }
  }
  return std::max<Value>(0, fixed + scale_.cost_of(std::max<Value>(0, price)));
}

Value Shares::bound() const {
  return bound_of(Members(shares_.size(), 1));
}

Value Shares::bound_of(std::span<const JobId> jobs) const {
  if (shares_.empty()) {
    return 0;
  }
  Members members(shares_.size());
  for (const JobId job : jobs) {
    members[job] = 1;
  }
  return bound_of(members);
}

/// About what the group's shares add to those of a set that has the group in it.
double Shares::value_to(const Members& others, const KnownGroup& group) const {
  double fixed = 0;
  double price = 0;
  for (const JobId job : group.jobs) {
    fixed += static_cast<double>(shares_[job].fixed_cost);
    price -= static_cast<double>(shares_[job].gain);
    for (const auto& [other, worth] : shares_[job].crossings) {
      const bool is_within = std::ranges::find(group.jobs, other) != group.jobs.end();
      price += static_cast<double>(worth) * (is_within ? 0.5 : others[other]);
    }
  }
  return fixed + std::ldexp(price, -scale_.shift);
}

// A group that leaves takes its crossings with it, which can only tempt others to leave too. So they leave
// until none gains by it.
Value Shares::bound_with(std::span<const KnownGroup> groups) const {
  if (shares_.empty()) {
    return 0;
  }
  Members members(shares_.size(), 1);
  Value known = 0;
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (const KnownGroup& group : groups) {
      if (members[group.jobs.front()] != 0 && static_cast<double>(group.least) > value_to(members, group)) {
        known += group.least;
        has_changed = true;
        for (const JobId job : group.jobs) {
          members[job] = 0;
        }
      }
    }
  }
  return known + bound_of(members);
}

}  // namespace meetpass::engine::lagrangian
