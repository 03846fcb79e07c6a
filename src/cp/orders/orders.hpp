// What a node of the search has decided, and what is still open.
#pragma once

#include <vector>

#include "cp/orders/network.hpp"

namespace meetpass::cp {

/// One restriction. It names constant parts of the problem only, so it can be replayed from the root on any
/// thread.
struct Step {
  enum class Kind { ladder, duty, drop_option, arc };

  Kind kind = Kind::arc;
  /// The ladder, kept to positions `low` to `high`; or the duty, met by option `low` or denied it.
  int subject = 0;
  int low = 0;
  int high = 0;
  Arc arc;
};

struct OpenLadder {
  int ladder;
  int low;
  int high;
};

struct OpenDuty {
  int duty;
  /// The options, as indices in the problem, that span the stop last posted for it.
  int first_stop = -1;
  int last_stop = -1;
};

class Orders {
 public:
  explicit Orders(const Problem& problem);

  /// Posts what always holds. Here and below, false means that no timetable is left.
  [[nodiscard]] bool settle();
  [[nodiscard]] bool apply(const Step& step);
  /// Drops options that do not fit the windows, and posts what is left alone, until nothing changes.
  [[nodiscard]] bool tighten();

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const std::vector<OpenLadder>& ladders() const { return ladders_; }
  [[nodiscard]] const std::vector<OpenDuty>& duties() const { return duties_; }
  [[nodiscard]] bool alive(int option) const { return alive_[option] != 0; }
  [[nodiscard]] std::size_t bytes() const { return network_.bytes() + ladders_.size() * sizeof(OpenLadder); }

 private:
  [[nodiscard]] bool fits(ArcRange range) const { return network_.fits(problem_->arcs(range)); }
  bool post(ArcRange range);
  bool narrow(OpenLadder& open, int low, int high);
  bool tighten_ladders();
  bool tighten_duties();
  bool post_common_stop(OpenDuty& open, int first, int last);

  const Problem* problem_;
  Network network_;
  /// By ladder.
  std::vector<OpenLadder> ladders_;
  std::vector<OpenDuty> duties_;
  std::vector<char> alive_;
};

}  // namespace meetpass::cp
