#include "sun/feed_zone.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <vector>

#include "sun/calendar.hpp"
#include "sun/places.hpp"

namespace meetpass::sun {
namespace {

/// The whole degrees of a place in ISO 6709, such as `+3540+05126`.
domain::Coordinates rough_place(const std::string& text) {
  const auto degrees = [](const std::string& part) { return std::strtod(part.c_str(), nullptr); };
  const std::size_t second = std::min(text.find_first_of("+-", 1), text.size());
  return {degrees(text.substr(0, 3)), degrees(text.substr(second, 4))};
}

/// The zones in the system's table, with the nearest city first.
std::vector<std::pair<double, std::string>> zones_around(domain::Coordinates place) {
  // CCTZ looks in the same two folders. Nothing in the program changes its environment.
  const char* folder = std::getenv("TZDIR");  // NOLINT(concurrency-mt-unsafe)
  std::ifstream table(std::string(folder != nullptr && *folder != 0 ? folder : "/usr/share/zoneinfo") +
                      "/zone.tab");
  std::vector<std::pair<double, std::string>> zones;
  for (std::string row; std::getline(table, row);) {
    std::istringstream cells(row);
    std::string country;
    std::string city;
    std::string name;
    if (!row.starts_with('#') && cells >> country >> city >> name) {
      zones.emplace_back(kilometres_between(place, rough_place(city)), name);
    }
  }
  std::ranges::sort(zones);
  return zones;
}

}  // namespace

std::optional<std::string> feed_zone(const domain::Instance& instance) {
  if (instance.timezone.empty()) {
    return "Etc/UTC";
  }
  if (std::optional<std::string> name = iana_name(instance.timezone); name || !instance.date) {
    return name;
  }
  domain::Coordinates place;
  for (const domain::Station& station : instance.stations) {
    place = station.position.value_or(place);
  }
  const std::int64_t start = service_day_start(instance.timezone, *instance.date);
  for (const auto& [distance, name] : zones_around(place)) {
    if (iana_name(name) && service_day_start(name, *instance.date) == start) {
      return name;
    }
  }
  return std::nullopt;
}

}  // namespace meetpass::sun
