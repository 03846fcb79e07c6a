// Instants, durations and costs. Each is a whole number in the instance's time unit, and a type of its own.
#pragma once

#include <compare>
#include <cstdint>

namespace meetpass::domain {

enum class TimeUnit { minute, second };

constexpr int seconds_in(TimeUnit unit) {
  return unit == TimeUnit::minute ? 60 : 1;
}

/// An amount that can be added to others of its kind, and scaled.
template <class Kind>
class Amount {
 public:
  constexpr Amount() = default;
  constexpr explicit Amount(std::int64_t count) : count_(count) {}

  [[nodiscard]] constexpr std::int64_t count() const { return count_; }

  constexpr auto operator<=>(const Amount&) const = default;
  constexpr Amount operator+(Amount other) const { return Amount(count_ + other.count_); }
  constexpr Amount operator-(Amount other) const { return Amount(count_ - other.count_); }
  constexpr Amount operator*(std::int64_t factor) const { return Amount(count_ * factor); }
  constexpr Amount& operator+=(Amount other) { return *this = *this + other; }
  constexpr Amount& operator-=(Amount other) { return *this = *this - other; }

 private:
  std::int64_t count_ = 0;
};

using Duration = Amount<struct DurationKind>;
using Cost = Amount<struct CostKind>;

/// A point in time, counted from midnight of the first day.
class Instant {
 public:
  constexpr Instant() = default;
  constexpr explicit Instant(std::int64_t count) : count_(count) {}

  [[nodiscard]] constexpr std::int64_t count() const { return count_; }

  constexpr auto operator<=>(const Instant&) const = default;
  constexpr Instant operator+(Duration span) const { return Instant(count_ + span.count()); }
  constexpr Instant operator-(Duration span) const { return Instant(count_ - span.count()); }
  constexpr Duration operator-(Instant other) const { return Duration(count_ - other.count_); }
  constexpr Instant& operator+=(Duration span) { return *this = *this + span; }

 private:
  std::int64_t count_ = 0;
};

constexpr Cost weighted(std::int64_t weight, Duration span) {
  return Cost(weight * span.count());
}

/// The greatest time or duration that an instance may state: over three years in seconds.
inline constexpr std::int64_t max_time = 100'000'000;
/// The greatest weight that a train may have.
inline constexpr std::int64_t max_weight = 1'000'000;
/// The upper end of a range that has none. It is far above any time, and sums of many stay within 64 bits.
inline constexpr std::int64_t unlimited = std::int64_t{1} << 48;

/// Both ends are included.
template <class T>
struct Range {
  T min{0};
  T max{unlimited};

  [[nodiscard]] constexpr bool bounded() const { return max.count() < unlimited; }
  [[nodiscard]] constexpr bool contains(T value) const { return min <= value && value <= max; }
  constexpr bool operator==(const Range&) const = default;
};

using Window = Range<Instant>;
using DurationRange = Range<Duration>;

}  // namespace meetpass::domain
