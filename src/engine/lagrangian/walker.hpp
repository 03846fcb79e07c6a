// The best walk of one job under given prices, by dynamic programming over events, slots and choices met.
#pragma once

#include <vector>

#include "engine/lagrangian/waits.hpp"

namespace meetpass::engine::lagrangian {

/// No walk's rewards or costs may add up to more than this.
inline constexpr Price price_ceiling = 1 << 28;

/// Working space for one thread.
class Walker {
 public:
  Walker(const Tokens& tokens, Scale scale) : tokens_(tokens), scale_(scale), waits_(tokens) {}

  /// The most that the job's rewards can exceed its costs while it stays in its band. Nothing, if it cannot
  /// stay. No more is collected on a step than by a wait of its entry in `longest_waits`, so the answer may
  /// be too low unless those are the band's own.
  std::optional<Price> walk(const Prices& prices, WalkId id,
                            const IndexedVector<EventId, int>& longest_waits);
  /// Adds the tokens of the walk last found to a list.
  void collect(std::vector<Collected>& collected);

  /// The slots of the walk last collected.
  [[nodiscard]] const IndexedVector<EventId, int>& slots() const { return slots_; }
  /// In units of about a nanosecond.
  [[nodiscard]] std::uint64_t work() const { return work_ + waits_.work(); }

 private:
  /// Gains that pass through a step from one state, the set of choices met.
  struct Transfer {
    const Price* from;
    Price* to;
    int least_wait;
    const Passage* passage;
    unsigned state;
  };

  struct Place {
    unsigned state;
    int slot;
  };

  [[nodiscard]] Price* gains(EventId event, unsigned state) {
    return &gains_[static_cast<std::size_t>((event.value() << walk_->band.choices) + state) * stride_];
  }
  [[nodiscard]] Price* bonuses(EventId event) {
    return &bonuses_[static_cast<std::size_t>(event.value()) * stride_];
  }
  void add_no_sooner(const Stake& stake, Price* bonus);
  void visit(EventId event);
  void list_transfers(EventId step);
  void take(EventId step);
  void collect_at(EventId event, int slot, std::vector<Collected>& collected);
  Place go_back(EventId step, Place end, std::vector<Collected>& collected);

  const Tokens& tokens_;
  Scale scale_;
  WaitRewards waits_;
  const Prices* prices_ = nullptr;
  const Walk* walk_ = nullptr;
  const IndexedVector<EventId, int>* longest_waits_ = nullptr;
  IndexedVector<EventId, int> slots_;
  int stride_ = 0;
  int last_slot_ = 0;
  std::uint64_t work_ = 0;
  /// The best gain up to and including each event, by state and slot.
  std::vector<Price> gains_;
  /// For each event, one bit for each state that can be reached.
  IndexedVector<EventId, unsigned> reached_;
  /// What being at each event in each slot adds.
  std::vector<Price> bonuses_;
  std::vector<Transfer> transfers_;
  std::vector<Price> scratch_;
  std::vector<RowId> given_up_;
};

}  // namespace meetpass::engine::lagrangian
