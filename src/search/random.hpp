// Seeded random numbers that are the same on every platform.
#pragma once

#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace meetpass::search {

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// From 0 to count - 1.
  int below(std::size_t count) { return static_cast<int>(engine_() % count); }
  int between(int least, int most) { return least + below(most - least + 1); }
  /// Above 0 and below 1.
  double fraction() { return (static_cast<double>(engine_() >> 12) + 0.5) * 0x1p-52; }
  bool chance(double probability) { return fraction() < probability; }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t k = items.size(); k > 1; --k) {
      std::swap(items[k - 1], items[below(k)]);
    }
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace meetpass::search
