// On which days a feed's services run.
#pragma once

#include <bitset>
#include <string>
#include <unordered_map>

#include "domain/instance.hpp"
#include "gtfs/remarks.hpp"
#include "gtfs/source.hpp"

namespace meetpass::gtfs {

/// Bit k is the day k days before the wanted one.
using ServiceDays = std::bitset<domain::max_days_before + 1>;

struct Services {
  /// Has every service_id that the calendars name.
  std::unordered_map<std::string, ServiceDays> days;
  /// By service_id, a fault that leaves those days in doubt.
  std::unordered_map<std::string, std::string> faults;
  /// The dates that the calendars span.
  domain::Date first{9999, 12, 31};
  domain::Date last;
};

Services read_services(const Source& source, domain::Date date, Notes& notes);

/// When the service day `days_before` the date begins, in seconds from the start of the date's own. A service
/// day begins twelve hours before its noon, which is not midnight where the clocks change. `zone` may be
/// empty.
int day_offset(const std::string& zone, domain::Date date, int days_before);

}  // namespace meetpass::gtfs
