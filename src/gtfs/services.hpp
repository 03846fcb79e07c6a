// On which days a feed's services run.
#pragma once

#include <bitset>
#include <string>
#include <unordered_map>

#include "domain/instance.hpp"
#include "gtfs/source.hpp"

namespace meetpass::gtfs {

/// Bit k is the day k days before the wanted one: the longest journeys last a week.
using ServiceDays = std::bitset<8>;

struct Services {
  /// Has every service_id that the calendars name.
  std::unordered_map<std::string, ServiceDays> days;
  /// The dates that the calendars span.
  domain::Date first{9999, 12, 31};
  domain::Date last;
};

Services read_services(const Source& source, domain::Date date);

}  // namespace meetpass::gtfs
