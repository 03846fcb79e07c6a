// Reads the prices from one job's side.
#pragma once

#include "engine/lagrangian/prices.hpp"
#include "engine/orders/lanes.hpp"

namespace meetpass::engine::lagrangian {

/// What one job gets for each token of a row.
class Rewards {
 public:
  Rewards(const Tokens& tokens, const Prices& prices, const Stake& stake)
      : tilts_(&prices.tilts[tokens.rows[stake.row].begin]),
        count_(tokens.rows[stake.row].count),
        sign_(stake.is_anchor ? 1 : -1) {
    const Row& row = tokens.rows[stake.row];
    const Price worth = prices.worth(row.crossing);
    const auto anchors = static_cast<Price>(static_cast<float>(worth) * row.anchor_share);
    share_ = stake.is_anchor ? anchors : worth - anchors;
  }

  [[nodiscard]] int count() const { return count_; }
  /// It is 0 outside the row, and where the job does better to leave the token.
  [[nodiscard]] Price operator[](int token) const {
    return token < 0 || token >= count_ ? 0
                                        : std::max(0, share_ + sign_ * (tilts_[token] >> Prices::extra_bits));
  }
  /// The same for a vector of tokens, from a multiple of its length that is within the row.
  [[nodiscard]] MEETPASS_INLINE Lanes from(int token) const {
    const Lanes tilt = load(tilts_ + token) >> Prices::extra_bits;
    const Lanes reward = greater(Lanes{}, sign_ > 0 ? share_ + tilt : share_ - tilt);
    return reward & (lane_numbers + token < count_);
  }

 private:
  const std::int32_t* tilts_;
  int count_;
  int sign_;
  Price share_;
};

}  // namespace meetpass::engine::lagrangian
