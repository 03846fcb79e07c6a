#include "engine/local/turn_out.hpp"

#include "engine/local/fits.hpp"

namespace meetpass::engine {

TurnedOut turn_out(const Layout& layout, PartialSchedule& schedule, JobId job) {
  TurnedOut out;
  for (const Copy& copy : layout.series(job)) {
    if (schedule.has(copy.job)) {
      out.emplace_back(copy.job, schedule.remove(copy.job));
    }
  }
  return out;
}

bool put_back(PartialSchedule& schedule, const TurnedOut& out) {
  return add_all_or_none(
      schedule, out, [](JobId, const model::Times& times) { return times; },
      [&](JobId job) { return fits(schedule, job); });
}

}  // namespace meetpass::engine
