// What a job collects by waiting on one step, for every slot in which the wait may begin.
#pragma once

#include <vector>

#include "engine/lagrangian/prices.hpp"

namespace meetpass::engine::lagrangian {

/// Working space. After `begin` it goes through the waits in rising order.
class WaitRewards {
 public:
  explicit WaitRewards(const Tokens& tokens) : tokens_(tokens) {}

  /// Waits beyond `longest` collect no more than that one.
  void begin(const Prices& prices, const Walk& walk, EventId step, int longest);
  /// No longer wait collects more.
  [[nodiscard]] int longest() const { return longest_; }
  /// Moves on to the next wait, from 0 up, for the waits that begin in these slots. The slots may only shrink
  /// from call to call. False if the totals are sure to be as before.
  bool extend(int wait, Range slots);
  /// By the slot in which the wait begins.
  [[nodiscard]] const Price* totals() const { return totals_.data(); }

  /// Lists the tokens of one wait, and the rows of the passes that it gives up.
  void collect(int slot, int wait, std::vector<Collected>& collected, std::vector<RowId>& given_up);
  /// In units of about a nanosecond.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  /// An encounter's rewards, laid out by the wait that they need. Its rows are in `rows_`.
  struct Table {
    const Encounter* encounter;
    /// Waits from `least` up to `full` have a row each, by the slot in which they begin. For longer ones the
    /// next row serves, by the slot in which they end. The row after that has the pass.
    int least;
    int full;
    int first_row;
    /// The best totals that end with a token of this encounter, for the last few waits, in a ring of rows.
    int first_total;
    /// The slots in which a wait may begin if it is to collect anything.
    Range slots;
  };

  /// The tables of one queue.
  struct Line {
    int begin;
    int end;
    int least;
    /// The spacing, or 0 if no wait is long enough for two tokens.
    int ring;
    /// The row of the queue's best totals.
    int total;
    Range slots;
  };

  [[nodiscard]] Price* row(int index) { return &rows_[static_cast<std::size_t>(index) * stride_]; }
  [[nodiscard]] Price* offers(const Table& table, int wait) {
    return row(table.first_row + std::min(wait, table.full) - table.least) + (wait >= table.full ? wait : 0);
  }
  [[nodiscard]] Price* passes(const Table& table) {
    return row(table.first_row + table.full - table.least + 1);
  }
  [[nodiscard]] Table table_of(const Encounter& encounter) const;
  void fill(const Table& table);
  void extend_simply(const Line& line, int wait, Range slots);
  void extend_chains(const Line& line, int wait, Range slots);
  void collect(const Line& line, int slot, int wait, std::vector<Collected>& collected,
               std::vector<RowId>& given_up);
  [[nodiscard]] Collected find(const Encounter& encounter, int slot, int wait) const;

  const Tokens& tokens_;
  const Prices* prices_ = nullptr;
  int slots_ = 0;
  int stride_ = 0;
  int longest_ = 0;
  std::vector<Table> tables_;
  std::vector<Line> lines_;
  std::vector<Price> rows_;
  std::vector<Price> totals_;
  std::vector<Price> best_;
  std::uint64_t work_ = 0;
};

}  // namespace meetpass::engine::lagrangian
