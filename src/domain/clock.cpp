#include "domain/clock.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <utility>

namespace meetpass::domain {

std::string clock_reading(Instant time, TimeUnit unit) {
  const std::int64_t seconds = std::abs(time.count()) * seconds_in(unit);
  std::string text =
      fmt::format("{}{:02}:{:02}", time.count() < 0 ? "-" : "", seconds / 3600, seconds / 60 % 60);
  if (unit == TimeUnit::second) {
    text += fmt::format(":{:02}", seconds % 60);
  }
  return text;
}

std::string duration_words(Duration span, TimeUnit unit) {
  const std::int64_t seconds = std::abs(span.count()) * seconds_in(unit);
  std::string words;
  for (const auto& [count, name] :
       {std::pair(seconds / 3600, "h"), std::pair(seconds / 60 % 60, "min"), std::pair(seconds % 60, "s")}) {
    if (count > 0) {
      words += fmt::format("{}{} {}", words.empty() ? "" : " ", count, name);
    }
  }
  return words.empty() ? "0 min" : (span.count() < 0 ? "-" : "") + words;
}

}  // namespace meetpass::domain
