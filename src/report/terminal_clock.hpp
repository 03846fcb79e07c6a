// Times as the terminal shows them.
#pragma once

#include <string>

#include "domain/clock.hpp"
#include "domain/timetable.hpp"

namespace meetpass::report {

/// Gives seconds only if some time of its timetable has them, or the time itself does.
class TerminalClock {
 public:
  TerminalClock(const domain::Timetable& timetable, domain::TimeUnit unit) : unit_(unit) {
    for (const domain::Journey& journey : timetable) {
      for (const domain::Call& call : journey) {
        with_seconds_ |= seconds(call.arrival) % 60 != 0 || seconds(call.departure) % 60 != 0;
      }
    }
  }

  [[nodiscard]] bool with_seconds() const { return with_seconds_; }

  [[nodiscard]] std::int64_t seconds(domain::Instant time) const {
    return time.count() * domain::seconds_in(unit_);
  }

  [[nodiscard]] std::string reading(domain::Instant time) const {
    return with_seconds_ || seconds(time) % 60 != 0
               ? domain::clock_reading(time, unit_)
               : domain::clock_reading(domain::Instant(seconds(time) / 60), domain::TimeUnit::minute);
  }

 private:
  domain::TimeUnit unit_;
  bool with_seconds_ = false;
};

}  // namespace meetpass::report
