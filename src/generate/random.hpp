// Random choices that a seed fixes on every platform, which the standard distributions do not promise.
#pragma once

#include <cstdint>

namespace meetpass::generate {

/// Draw at most once in an expression: the order of a call's arguments differs between compilers.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// SplitMix64.
  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  /// Both ends are included.
  int between(int min, int max) { return min + static_cast<int>(next() % (std::int64_t{max} - min + 1)); }
  bool chance(int percent) { return between(0, 99) < percent; }

  template <class Items>
  auto& pick(Items& items) {
    return items[next() % items.size()];
  }

 private:
  std::uint64_t state_;
};

}  // namespace meetpass::generate
