// A model's uses of resources as one list, with time counted in ticks.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "model/model.hpp"

namespace meetpass::engine::lazy {

using model::EventId;
using model::JobId;
using model::Value;

/// A time or a length in ticks. Where the model has none, a tick is its unit of time.
using Tick = std::int64_t;
using Ticks = IndexedVector<EventId, Tick>;
using ClaimId = Index<struct ClaimKind>;
/// The disjunctive resources, and then the cumulative ones.
using ResourceId = Index<struct ResourceKind>;

/// Beyond every time and every gap.
inline constexpr Tick far_future = Tick{1} << 60;

/// A task's use of a resource.
struct Claim {
  ResourceId resource;
  model::JobEvent start;
  model::JobEvent end;
  std::optional<model::JobEvent> presence;
  Tick lead = 0;
  /// On a disjunctive resource, the longest gap that can follow it.
  Tick release = 0;
  model::FamilyId family;
  /// It holds nothing if its task is over as it begins.
  bool may_be_empty = false;
};

/// A claim that is present, with its times.
struct Booking {
  /// Its start, less its lead.
  Tick from = 0;
  /// Its end, plus its release.
  Tick until = 0;
  ClaimId claim;

  auto operator<=>(const Booking&) const = default;
};

/// What one claim asks of another that follows it on a disjunctive resource.
struct Spacing {
  model::Separation::Kind kind;
  Tick gap;
};

/// It never changes, so threads share it freely.
class Claims {
 public:
  explicit Claims(const model::Model& whole);

  [[nodiscard]] const Claim& operator[](ClaimId id) const { return claims_[id]; }
  [[nodiscard]] int size() const { return claims_.size(); }
  [[nodiscard]] IndexRange<ClaimId> of(JobId job) const { return of_job_[job]; }
  [[nodiscard]] IndexRange<ClaimId> of(model::LinkId link) const { return of_link_[link]; }
  [[nodiscard]] int resources() const { return model.disjunctives().size() + model.cumulatives().size(); }
  [[nodiscard]] bool is_disjunctive(ResourceId resource) const {
    return resource.value() < model.disjunctives().size();
  }
  [[nodiscard]] static ResourceId resource_of(model::DisjunctiveId id) { return ResourceId(id.value()); }
  [[nodiscard]] ResourceId resource_of(model::CumulativeId id) const {
    return ResourceId(model.disjunctives().size() + id.value());
  }
  /// Of a cumulative resource.
  [[nodiscard]] int capacity(ResourceId resource) const {
    return model.cumulatives()[model::CumulativeId(resource.value() - model.disjunctives().size())].capacity;
  }
  /// A gap or a release in ticks. Where the model has ticks, it is at least one.
  [[nodiscard]] Tick with_handover(model::Time gap) const {
    return gap == 0 && shift > 0 ? 1 : first_tick(gap);
  }
  [[nodiscard]] Spacing spacing(const Claim& first, const Claim& second) const;

  /// The first and the last tick of a unit of time. The first is also a length in ticks.
  [[nodiscard]] Tick first_tick(std::int64_t time) const { return time * (Tick{1} << shift); }
  [[nodiscard]] Tick last_tick(std::int64_t time) const { return first_tick(time + 1) - 1; }
  [[nodiscard]] Ticks ticks_of(JobId job, const model::Times& times) const;
  [[nodiscard]] model::Times times_of(const Ticks& ticks) const;
  [[nodiscard]] Value cost_of(JobId job, const Ticks& ticks) const;

  /// Calls `found` with each set of these bookings that the resource cannot hold together, from the earliest
  /// on, for as long as it gives true. The bookings must be in order. Of the sets that overload a cumulative
  /// resource, it finds one for each booking that comes when there is no room.
  void find_clashes(ResourceId resource, std::span<const Booking> bookings,
                    const std::function<bool(std::span<const Booking>)>& found) const;

  const model::Model& model;
  /// A unit of time has two to this power ticks.
  const int shift;

 private:
  template <class Locate>
  IndexRange<ClaimId> add(const model::Constraints& constraints, Locate locate);
  [[nodiscard]] bool follows(const Booking& first, const Booking& second) const;

  IndexedVector<ClaimId, Claim> claims_;
  IndexedVector<JobId, IndexRange<ClaimId>> of_job_;
  IndexedVector<model::LinkId, IndexRange<ClaimId>> of_link_;
};

}  // namespace meetpass::engine::lazy
