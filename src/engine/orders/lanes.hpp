// Rows of times, eight at a time.
#pragma once

#include <cstring>

#include "engine/problem/problem.hpp"

// A function so marked is compiled twice, and the loader picks the AVX2 one where the processor has it. The
// loader runs before the sanitizers are ready, so their builds keep to the plain one.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__) && \
    !defined(__SANITIZE_ADDRESS__)
#define MEETPASS_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define MEETPASS_VECTORISED
#endif
#define MEETPASS_INLINE __attribute__((always_inline)) inline
#define MEETPASS_UNROLLED _Pragma("GCC unroll 3")

namespace meetpass::engine {

inline constexpr int lane_count = 8;
using Lanes = Time __attribute__((vector_size(lane_count * sizeof(Time))));

inline constexpr Lanes lane_numbers{0, 1, 2, 3, 4, 5, 6, 7};

/// The length of a path that does not exist. It is below any difference of two times.
inline constexpr Time no_path = -2 * time_ceiling - 16;

constexpr int padded(int count) {
  return (count + lane_count - 1) / lane_count * lane_count;
}

MEETPASS_INLINE Lanes load(const Time* row) {
  Lanes lanes;
  std::memcpy(&lanes, row, sizeof lanes);
  return lanes;
}

MEETPASS_INLINE void store(Time* row, const Lanes& lanes) {
  std::memcpy(row, &lanes, sizeof lanes);
}

/// As a shuffle, since GCC 12 would otherwise fill the lanes one at a time where this is inlined.
MEETPASS_INLINE Lanes splat(Time value) {
  Lanes lanes{};
  lanes[0] = value;
  return __builtin_shufflevector(lanes, lanes, 0, 0, 0, 0, 0, 0, 0, 0);
}

MEETPASS_INLINE Lanes greater(const Lanes& a, const Lanes& b) {
  return a > b ? a : b;
}

MEETPASS_INLINE Lanes lesser(const Lanes& a, const Lanes& b) {
  return a < b ? a : b;
}

/// The least of the lanes, in every lane.
MEETPASS_INLINE Lanes least_in_all(const Lanes& lanes) {
  const Lanes four = lesser(lanes, __builtin_shufflevector(lanes, lanes, 4, 5, 6, 7, 0, 1, 2, 3));
  const Lanes two = lesser(four, __builtin_shufflevector(four, four, 2, 3, 0, 1, 6, 7, 4, 5));
  return lesser(two, __builtin_shufflevector(two, two, 1, 0, 3, 2, 5, 4, 7, 6));
}

MEETPASS_INLINE Time least(const Lanes& lanes) {
  return least_in_all(lanes)[0];
}

MEETPASS_INLINE Time greatest(const Lanes& lanes) {
  return -least(-lanes);
}

/// Whether any lane of a comparison's result is true.
MEETPASS_INLINE bool any(const Lanes& mask) {
  const auto half =
      __builtin_shufflevector(mask, mask, 0, 1, 2, 3) | __builtin_shufflevector(mask, mask, 4, 5, 6, 7);
  std::uint64_t words[2];
  std::memcpy(words, &half, sizeof words);
  return (words[0] | words[1]) != 0;
}

}  // namespace meetpass::engine
