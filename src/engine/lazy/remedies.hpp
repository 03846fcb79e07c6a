// The ways out of a clash, as a clause.
#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/container/static_vector.hpp>
#include <boost/container_hash/hash.hpp>
#include <unordered_map>

#include "engine/lazy/clashes.hpp"

namespace meetpass::engine::lazy {

/// A clash has one clause however often it is met, and an order of two events one literal however many
/// clauses have it.
class Remedies {
 public:
  Remedies(const Claims& claims, Kernel& kernel, Statement& statement, const Clashes& clashes)
      : claims_(claims), kernel_(kernel), statement_(statement), clashes_(clashes) {}

  void begin(const Bookings* reference);
  /// The index of the clash's clause. A new one is given to the kernel, at any level.
  int clause_for(std::span<const ClaimId> clash);
  [[nodiscard]] const Literals& operator[](int index) const { return clauses_[index]; }
  [[nodiscard]] int size() const { return static_cast<int>(clauses_.size()); }

 private:
  /// One claim goes before another. An empty claim goes before itself.
  using Order = boost::container::static_vector<Precedence, 2>;
  using Key = boost::container::small_vector<Tick, 4>;

  struct Hash {
    std::size_t operator()(const Key& key) const { return boost::hash_range(key.begin(), key.end()); }
  };

  [[nodiscard]] Order order_of(const Stated& first, const Stated& second) const;
  [[nodiscard]] bool holds_in_reference(ClaimId first, ClaimId second) const;
  [[nodiscard]] static Key key_of(const Order& order);
  Literal literal_of(const Order& order);
  void share_literal(const Order& one, const Order& other);
  Literals make_clause(std::span<const ClaimId> clash);

  const Claims& claims_;
  Kernel& kernel_;
  Statement& statement_;
  const Clashes& clashes_;
  const Bookings* reference_ = nullptr;
  std::vector<Literals> clauses_;
  std::unordered_map<Key, int, Hash> clause_of_clash_;
  std::unordered_map<Key, Literal, Hash> literal_of_order_;
};

}  // namespace meetpass::engine::lazy
