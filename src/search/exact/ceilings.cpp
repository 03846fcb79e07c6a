#include "search/exact/ceilings.hpp"

#include <algorithm>
#include <cmath>

namespace meetpass::search {
namespace {

/// Each pass is meant to take this many times the work of the one before.
constexpr double wanted_growth = 4;
/// The first ceiling is this share of the way from the bound to the cutoff.
constexpr double first_rise = 1.0 / 16;
/// The work grows slowly at first and then faster, so after a pass of this much the rises grow no more.
constexpr double cheap_pass = 2 * turn;
/// A pass that stopped less than half a rise short of the cutoff would be a waste.
constexpr double last_rise = 1.5;
/// A pass has overshot once it has taken this many times the work that it was meant to.
constexpr double overshoot = 6;

}  // namespace

Value Ceilings::next(Value bound, Value cutoff) {
  const auto gap = static_cast<double>(cutoff - bound);
  const double fitted = rise_ * std::log(wanted_growth) / std::log(std::max(growth_, 1.01));
  const double rise =
      rise_ > 0 ? std::clamp(fitted, rise_ / 2, rise_ * (last_work_ < cheap_pass ? 2 : 1)) : first_rise * gap;
  bound_ = bound;
  patience_ = overshoot * wanted_growth * std::max(last_work_, cheap_pass);
  return cutoff == no_cutoff || last_rise * rise >= gap ? cutoff
                                                        : bound + std::max<Value>(1, std::llround(rise));
}

Value Ceilings::revise(Value ceiling, Work work) {
  if (ceiling == no_cutoff || static_cast<double>(work) < patience_) {
    return ceiling;
  }
  patience_ *= wanted_growth;
  return ceiling - (ceiling - bound_) / 2;
}

void Ceilings::record(Value ceiling, Work work) {
  const auto own = static_cast<double>(work) + static_cast<double>(turn) / 8;
  rise_ = static_cast<double>(ceiling - bound_);
  growth_ = last_work_ > 0 ? own / last_work_ : 1;
  last_work_ = own;
}

double Ceilings::outlook(Value ceiling, Work work, Value cutoff) const {
  const auto rise = static_cast<double>(std::max<Value>(1, ceiling - bound_));
  const double rises = std::min(30.0, static_cast<double>(cutoff - ceiling) / rise);
  return std::max(static_cast<double>(work), wanted_growth * last_work_) * std::pow(wanted_growth, rises);
}

}  // namespace meetpass::search
