#include "report/delay_words.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domain/clock.hpp"
#include "report/wording.hpp"

namespace meetpass::report {
namespace {

struct DelaySum {
  domain::Duration total;
  std::size_t trains = 0;
};

DelaySum sum_of_delays(const domain::Instance& instance, const domain::Timetable& timetable) {
  DelaySum sum;
  for (std::size_t i = 0; i < timetable.size(); ++i) {
    const domain::Duration own = domain::delay(instance, instance.trains[i], timetable[i]);
    sum.total += own;
    sum.trains += own > domain::Duration() ? 1 : 0;
  }
  return sum;
}

}  // namespace

bool has_weights(const domain::Instance& instance) {
  return std::ranges::any_of(instance.trains, [](const domain::Train& train) { return train.weight != 1; });
}

std::string cost_as_time(domain::Cost amount, domain::TimeUnit unit) {
  // Only an invalid timetable can cost so much that its seconds cannot be counted.
  constexpr std::int64_t most = std::int64_t{1} << 56;
  return amount.count() > most || amount.count() < -most
             ? fmt::format("{} h", amount.count() / (3600 / domain::seconds_in(unit)))
             : domain::duration_words(domain::Duration(amount.count()), unit);
}

std::string amount_of_delay(const domain::Instance& instance, domain::Cost amount) {
  return cost_as_time(amount, instance.time_unit) +
         (has_weights(instance) ? " of weighted delay" : " of delay");
}

std::string delay_words(const domain::Instance& instance, const domain::Timetable& timetable,
                        domain::Cost cost) {
  const domain::Cost weighted = cost - instance.base_cost();
  const std::string words = cost_as_time(weighted, instance.time_unit);
  if (std::ranges::any_of(timetable, [](const domain::Journey& journey) { return journey.empty(); })) {
    return "Weighted delay " + words;
  }
  const DelaySum sum = sum_of_delays(instance, timetable);
  if (sum.trains == 0 && weighted == domain::Cost()) {
    return "No delay";
  }
  return "Delay " + domain::duration_words(sum.total, instance.time_unit) +
         (weighted.count() == sum.total.count() ? "" : " (" + words + " weighted)");
}

std::string shared_delay_words(const domain::Instance& instance, const domain::Timetable& timetable) {
  const DelaySum sum = sum_of_delays(instance, timetable);
  return sum.trains == 0
             ? "none"
             : fmt::format("{} in all, for {} of {}", domain::duration_words(sum.total, instance.time_unit),
                           sum.trains, counted(timetable.size(), "train"));
}

}  // namespace meetpass::report
