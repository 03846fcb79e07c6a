// Where the stated claims, at their earliest times, clash with each other or with the reference.
#pragma once

#include "engine/lazy/statement.hpp"

namespace meetpass::engine::lazy {

/// A resource is looked at again only when a time or a flag of one of its claims has changed.
class Clashes {
 public:
  Clashes(const Claims& claims, Kernel& kernel, const Statement& statement);

  void begin(const Bookings* reference);
  /// To be called with each change that the search undoes, and its place on the trail.
  void undone(int side, int position);

  /// The claims of the earliest clash, in order of their ids. Empty if none begins by the horizon.
  std::span<const ClaimId> earliest(Tick horizon);
  /// Whether a claim that the flag makes present would overlap one that is present now.
  [[nodiscard]] bool would_overlap(Literal flag);
  /// Of any claim that has been in a clash.
  [[nodiscard]] Stated stated(ClaimId id) const {
    return place_[id] >= 0 ? statement_.claims[place_[id]] : statement_.stated(id);
  }

 private:
  struct Row {
    /// Places in the statement's claims.
    std::vector<int> stated;
    std::vector<ClaimId> clash;
    Tick when = 0;
    bool is_stale = false;
    bool is_listed = false;
  };
  /// One of a list of the claims that a variable bears on.
  struct Dependent {
    int stated;
    ResourceId resource;
    int next;
  };

  void take_in_new_claims();
  void mark_stale(ResourceId resource);
  void touch(int side);
  [[nodiscard]] Booking booking_of(const Stated& own) const;
  void add_obstacles(ResourceId resource, Booking own);
  void look_at(ResourceId resource);

  const Claims& claims_;
  Kernel& kernel_;
  const Statement& statement_;
  const Bookings* reference_ = nullptr;
  IndexedVector<ResourceId, Row> rows_;
  /// Each claim's place in the statement, or -1.
  IndexedVector<ClaimId, int> place_;
  std::vector<ClaimId> placed_;
  std::vector<int> first_dependent_;
  std::vector<Dependent> dependents_;
  std::vector<ResourceId> stale_;
  /// Every resource that has a clash, and some that had one.
  std::vector<ResourceId> listed_;
  std::vector<Booking> bookings_;
  int seen_ = 0;
};

}  // namespace meetpass::engine::lazy
