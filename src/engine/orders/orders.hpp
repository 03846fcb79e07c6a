// What a node of the search has decided, and what is still open.
#pragma once

#include <vector>

#include "engine/orders/network.hpp"

namespace meetpass::engine {

/// One restriction. It names constant parts of the problem only, so it can be replayed from the root on any
/// thread.
struct Step {
  enum class Kind { narrow_ladder, take_option, drop_option, add_arc };

  static Step narrow(LadderId ladder, int low, int high) {
    return {.kind = Kind::narrow_ladder, .ladder = ladder, .low = low, .high = high};
  }
  static Step take(ChoiceId choice, OptionId option) {
    return {.kind = Kind::take_option, .choice = choice, .option = option};
  }
  static Step drop(OptionId option) { return {.kind = Kind::drop_option, .option = option}; }
  static Step add(const Arc& arc) { return {.arc = arc}; }

  /// Whether a solution lies on this side of the restriction.
  [[nodiscard]] bool admits(const Problem& problem, const NodeTimes& solution) const;

  Kind kind = Kind::add_arc;
  /// It is kept to the positions from `low` to `high`.
  LadderId ladder;
  int low = 0;
  int high = 0;
  ChoiceId choice;
  OptionId option;
  Arc arc;
};

struct OpenLadder {
  LadderId ladder;
  int low;
  int high;
};

struct OpenChoice {
  ChoiceId choice;
  /// How many options were alive when their common extension was last posted.
  int options_seen = 0;
};

class Orders {
 public:
  explicit Orders(const Problem& problem);

  /// Posts what always holds. Here and below, false means that no solution is left.
  [[nodiscard]] bool settle();
  [[nodiscard]] bool apply(const Step& step);
  /// Drops options that do not fit the windows, and posts what is left alone, until nothing changes.
  [[nodiscard]] bool tighten();
  void update_rows() { network_.update_rows(); }

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const std::vector<OpenLadder>& ladders() const { return ladders_; }
  [[nodiscard]] const std::vector<OpenChoice>& choices() const { return choices_; }
  /// Whether a ladder is open on both sides of one of its rungs.
  [[nodiscard]] bool is_open(LadderId ladder, int rung) const;
  [[nodiscard]] bool alive(OptionId option) const { return alive_[option] != 0; }
  [[nodiscard]] std::size_t bytes() const { return network_.bytes() + ladders_.size() * sizeof(OpenLadder); }

 private:
  [[nodiscard]] bool fits(ArcRange range) const { return network_.fits(problem_->arcs(range)); }
  bool post(ArcRange range);
  bool narrow(OpenLadder& open, int low, int high);
  bool tighten_ladders();
  bool tighten_choices();
  bool post_common_extension(const Choice& choice);

  const Problem* problem_;
  Network network_;
  /// By ladder.
  std::vector<OpenLadder> ladders_;
  std::vector<OpenChoice> choices_;
  IndexedVector<OptionId, char> alive_;
};

}  // namespace meetpass::engine
