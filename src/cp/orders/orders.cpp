#include "cp/orders/orders.hpp"

#include <algorithm>

namespace meetpass::cp {

Orders::Orders(const Problem& problem)
    : problem_(&problem), network_(problem), alive_(problem.prayer_options.size(), 1) {
  for (int ladder = 0; ladder < std::ssize(problem.ladders); ++ladder) {
    ladders_.push_back({ladder, 0, problem.ladders[ladder].rungs});
  }
  for (int duty = 0; duty < std::ssize(problem.duties); ++duty) {
    duties_.push_back({duty});
  }
}

bool Orders::settle() {
  return !problem_->contradictory && network_.settle() &&
         std::all_of(problem_->forced.begin(), problem_->forced.end(),
                     [&](const Arc& arc) { return network_.add(arc); });
}

bool Orders::post(ArcRange range) {
  for (const Arc& arc : problem_->arcs(range)) {
    if (!network_.add(arc)) {
      return false;
    }
  }
  return true;
}

bool Orders::narrow(OpenLadder& open, int low, int high) {
  const OpenLadder old = open;
  open.low = std::max(open.low, low);
  open.high = std::min(open.high, high);
  if (open.low > open.high) {
    return false;
  }
  const Ladder& ladder = problem_->ladders[open.ladder];
  const Rung* rungs = &problem_->rungs[ladder.first_rung];
  for (int k = open.low - 1; k >= (ladder.nested ? std::max(old.low, open.low - 1) : old.low); --k) {
    if (!post(rungs[k].before)) {
      return false;
    }
  }
  for (int k = open.high; k < (ladder.nested ? std::min(old.high, open.high + 1) : old.high); ++k) {
    if (!post(rungs[k].after)) {
      return false;
    }
  }
  return true;
}

bool Orders::apply(const Step& step) {
  switch (step.kind) {
    case Step::Kind::ladder: {
      const auto open = std::partition_point(ladders_.begin(), ladders_.end(), [&](const OpenLadder& other) {
        return other.ladder < step.subject;
      });
      OpenLadder closed{step.subject, 0, problem_->ladders[step.subject].rungs};
      return narrow(open != ladders_.end() && open->ladder == step.subject ? *open : closed, step.low,
                    step.high);
    }
    case Step::Kind::duty:
      std::erase_if(duties_, [&](const OpenDuty& open) { return open.duty == step.subject; });
      return alive(step.low) && post(problem_->prayer_options[step.low].arcs);
    case Step::Kind::drop_option:
      alive_[step.low] = 0;
      return true;
    case Step::Kind::arc:
      break;
  }
  return network_.add(step.arc);
}

bool Orders::tighten_ladders() {
  std::size_t kept = 0;
  for (OpenLadder open : ladders_) {
    const Rung* rungs = &problem_->rungs[problem_->ladders[open.ladder].first_rung];
    int low = open.low;
    int high = open.high;
    while (low < high && !fits(rungs[low].after)) {
      ++low;
    }
    while (low < high && !fits(rungs[high - 1].before)) {
      --high;
    }
    if ((low != open.low || high != open.high) && !narrow(open, low, high)) {
      return false;
    }
    if (low < high) {
      ladders_[kept++] = open;
    }
  }
  ladders_.resize(kept);
  return true;
}

// When only stops are left, the train stops at one of them, so the time from its arrival at the first to its
// departure from the last exceeds the least by at least the shortest of the stops.
bool Orders::post_common_stop(OpenDuty& open, int first, int last) {
  const std::vector<PrayerOption>& options = problem_->prayer_options;
  if (!options[first].is_stop || (first == open.first_stop && last == open.last_stop)) {
    return true;
  }
  open.first_stop = first;
  open.last_stop = last;
  Time extra = time_ceiling;
  for (int option = first; option <= last; ++option) {
    extra = alive(option) ? std::min(extra, options[option].extra) : extra;
  }
  return network_.add(precede(options[first].arrival, options[last].departure,
                              options[last].leave - options[first].reach + extra));
}

bool Orders::tighten_duties() {
  std::size_t kept = 0;
  for (OpenDuty open : duties_) {
    const Duty& duty = problem_->duties[open.duty];
    int first = -1;
    int last = -1;
    for (int option = duty.first_option; option < duty.first_option + duty.options; ++option) {
      alive_[option] = static_cast<char>(alive(option) && fits(problem_->prayer_options[option].arcs));
      if (alive(option)) {
        first = first < 0 ? option : first;
        last = option;
      }
    }
    if (first < 0 ||
        !(first == last ? post(problem_->prayer_options[first].arcs) : post_common_stop(open, first, last))) {
      return false;
    }
    if (first < last) {
      duties_[kept++] = open;
    }
  }
  duties_.resize(kept);
  return true;
}

bool Orders::tighten() {
  for (int seen = -1; seen != network_.revision();) {
    seen = network_.revision();
    if (!tighten_duties() || !tighten_ladders()) {
      return false;
    }
  }
  return true;
}

}  // namespace meetpass::cp
