// Limits on sums of costs, as constraints of clause learning.
#pragma once

#include "engine/lazy/kernel.hpp"

namespace meetpass::engine::lazy {

/// weight * max(0, side / 2^shift - threshold), with the quotient rounded down.
struct Summand {
  int side = 0;
  int shift = 0;
  Value threshold = 0;
  Value weight = 1;
  bool is_time = false;

  [[nodiscard]] Value at(Tick bound) const {
    return weight * std::max<Value>(0, (bound >> shift) - threshold);
  }
};

/// The total cost, and a tree of subtotals below it. A subtotal is a variable, so a clause can say what a
/// group of jobs costs without saying which of them pays.
class Sums {
 public:
  explicit Sums(Kernel& kernel) : kernel_(kernel) {}

  void clear();
  /// Gives a summand that stands for these, which are known to add up to at least `least`.
  Summand add_subtotal(std::vector<Summand> summands, Value least);
  void add_to_total(const Summand& summand) { total_.summands.push_back(summand); }
  /// Only at level 0, and never to a higher limit.
  void limit_total(Value most) { total_.most = most; }
  [[nodiscard]] bool is_limited() const { return total_.most < model::no_cutoff; }

  /// One round, up the tree and down again. False means a conflict.
  bool propagate();
  /// For a cause whose index is `explains` one.
  void explain(Literal literal, Cause cause, Literals& reason) const;
  [[nodiscard]] static bool explains(Cause cause) { return cause.index < 0; }

 private:
  struct Sum {
    std::vector<Summand> summands;
    Value most = model::no_cutoff;
  };

  [[nodiscard]] const Sum& sum_at(int index) const {
    return index < std::ssize(subtotals_) ? subtotals_[index] : total_;
  }
  bool tighten(int index, bool is_rising);
  void explain_excess(const Sum& sum, int position, std::optional<Literal> supposed, Literals& reason) const;

  Kernel& kernel_;
  /// Each comes after those that it contains. Its last summand is what its variable leaves of `most`.
  std::vector<Sum> subtotals_;
  Sum total_;
  mutable std::vector<std::pair<const Summand*, Value>> needed_;
};

}  // namespace meetpass::engine::lazy
