// Which choice to make next: the one most involved in recent conflicts.
#pragma once

#include <algorithm>
#include <boost/heap/d_ary_heap.hpp>
#include <limits>
#include <optional>
#include <vector>

namespace meetpass::engine::learning {

/// VSIDS (Moskewicz, Madigan, Zhao, Zhang and Malik, "Chaff: engineering an efficient SAT solver", DAC 2001).
class Activity {
 public:
  /// Makes a variable a candidate, with a starting score below 1.
  void enrol(int variable, double score) {
    entries_.resize(std::max<std::size_t>(entries_.size(), variable + 1));
    entries_[variable] = {score, true};
    requeue(variable);
  }
  /// Makes it a candidate from its first conflict on.
  void enrol_idle(int variable) { enrol(variable, 0); }

  void requeue(int variable) {
    if (is_enrolled(variable) && !entries_[variable].handle && entries_[variable].score > 0) {
      entries_[variable].handle = heap_.push({entries_[variable].score, variable});
    }
  }

  void bump(int variable) {
    if (is_enrolled(variable)) {
      Entry& entry = entries_[variable];
      entry.score += increment_;
      if (entry.handle) {
        heap_.increase(*entry.handle, {entry.score, variable});
      }
    }
  }

  /// Makes later bumps count for more.
  void age() {
    increment_ *= 1.05;
    if (increment_ > 1e100) {
      increment_ *= 1e-100;
      for (int variable = 0; variable < std::ssize(entries_); ++variable) {
        Entry& entry = entries_[variable];
        entry.score =
            entry.score > 0 ? std::max(entry.score * 1e-100, std::numeric_limits<double>::min()) : 0;
        if (entry.handle) {
          heap_.update(*entry.handle, {entry.score, variable});
        }
      }
    }
  }

  std::optional<int> pop() {
    if (heap_.empty()) {
      return std::nullopt;
    }
    const int variable = heap_.top().second;
    heap_.pop();
    entries_[variable].handle.reset();
    return variable;
  }

 private:
  using Heap =
      boost::heap::d_ary_heap<std::pair<double, int>, boost::heap::arity<4>, boost::heap::mutable_<true>>;

  struct Entry {
    double score = 0;
    bool enrolled = false;
    std::optional<Heap::handle_type> handle;
  };

  [[nodiscard]] bool is_enrolled(int variable) const {
    return variable < std::ssize(entries_) && entries_[variable].enrolled;
  }

  Heap heap_;
  std::vector<Entry> entries_;
  double increment_ = 1;
};

}  // namespace meetpass::engine::learning
