// From crossings to rows of tokens.
#pragma once

#include <map>

#include "engine/lagrangian/crossings.hpp"
#include "engine/lagrangian/tokens.hpp"

namespace meetpass::engine::lagrangian {

/// Gathers the tokens of a set of jobs, one job at a time.
class TokenMaker {
 public:
  /// Once there are about `most_tokens`, all further crossings are left out.
  TokenMaker(const model::Model& model, int most_tokens)
      : model_(model), most_tokens_(most_tokens), tokens_{model.jobs().size()} {}

  /// Adds a job, and its crossings with those that are there. All bands must have one grain. Crossings that a
  /// good schedule is unlikely to have are left out, which can only lower the bound.
  void add(Band band);
  [[nodiscard]] const Tokens& tokens() const { return tokens_; }
  /// A row takes about as much memory as 16 tokens, and counts as that.
  [[nodiscard]] int size() const { return tokens_.size + 16 * tokens_.rows.size(); }
  [[nodiscard]] bool is_full() const { return size() >= most_tokens_; }
  [[nodiscard]] Tokens finish() && { return std::move(tokens_); }

 private:
  struct End {
    WalkId walk;
    EventId event;

    auto operator<=>(const End&) const = default;
  };

  /// A job that is waited for: the wait may end `lag` slots after the slot of its event.
  struct Awaited {
    End end;
    const model::DisjunctiveUse* use;
    int lag;
  };

  [[nodiscard]] const Band& band(End end) const { return tokens_.walks[end.walk].band; }
  [[nodiscard]] Range allowed(End end) const { return band(end).allowed[end.event]; }
  [[nodiscard]] int lag_of(WalkId first, WalkId second, const model::Precedence& precedence) const;
  [[nodiscard]] bool is_likely_to_hold(WalkId first, WalkId second,
                                       const model::Precedence& precedence) const;
  [[nodiscard]] int spacing_of(const Awaited& one, const Awaited& other) const;
  RowId add_row(Range slots, float anchor_share);
  void enqueue(End wait, const Awaited& awaited, Encounter encounter);
  void add_crossing(WalkId leader, WalkId follower, const Crossing& crossing);
  void add_order(WalkId first, WalkId second, const model::Precedence& precedence);
  std::optional<Stake> add_wait(End anchor, End wait, int before, int after, Encounter& encounter);
  void add_head_on(WalkId leader, WalkId follower, const Change& change);

  const model::Model& model_;
  int most_tokens_;
  Tokens tokens_;
  /// For each step, the jobs of each of its queues.
  std::map<End, std::vector<std::vector<Awaited>>> awaited_;
};

}  // namespace meetpass::engine::lagrangian
