// The queue of the network's propagation.
#pragma once

#include <bit>
#include <vector>

#include "engine/orders/lanes.hpp"

namespace meetpass::engine {

/// The nodes whose paths have grown and are yet to be passed on, each at most once. It is a view of space
/// that the thread keeps, so that it can live in registers. A thread may have one at a time.
class NodeQueue {
 public:
  MEETPASS_INLINE explicit NodeQueue(int nodes) {
    thread_local std::vector<int> space;
    const unsigned places = std::bit_ceil(static_cast<unsigned>(nodes) + 1);
    if (space.size() < 2 * places) {
      space.assign(2 * places, 0);
    }
    ring_ = space.data();
    waiting_ = ring_ + space.size() / 2;
    mask_ = places - 1;
  }
  NodeQueue(const NodeQueue&) = delete;
  NodeQueue& operator=(const NodeQueue&) = delete;
  MEETPASS_INLINE ~NodeQueue() {
    while (!empty()) {
      pop();
    }
  }

  [[nodiscard]] bool empty() const { return head_ == tail_; }
  /// With no branch, since it is as likely to be taken as not.
  void push_if(bool wanted, NodeId node) {
    const int is_new = static_cast<int>(wanted) & ~waiting_[node.value()];
    waiting_[node.value()] |= is_new;
    ring_[tail_ & mask_] = node.value();
    tail_ += is_new;
  }
  NodeId pop() {
    const int node = ring_[head_++ & mask_];
    waiting_[node] = 0;
    return NodeId(node);
  }

 private:
  int* ring_;
  int* waiting_;
  unsigned head_ = 0;
  unsigned tail_ = 0;
  unsigned mask_;
};

}  // namespace meetpass::engine
