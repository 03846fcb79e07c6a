#include "report/layout.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace meetpass::report {

std::vector<double> station_places(const domain::Instance& instance) {
  const std::vector<domain::Station>& stations = instance.stations;
  const bool by_km =
      std::all_of(stations.begin(), stations.end(), [](const auto& one) { return one.km.has_value(); });
  std::vector<double> places;
  for (std::size_t i = 0; i < stations.size(); ++i) {
    places.push_back(by_km ? stations[i].km.value_or(0) - stations[0].km.value_or(0)
                           : static_cast<double>(i));
  }
  const double length = places.empty() ? 0 : places.back();
  for (double& place : places) {
    place = length == 0 ? 0 : place / length;
  }
  return places;
}

domain::Window time_extent(const domain::Timetable& timetable, const DiagramOptions& options) {
  std::optional<domain::Window> extent;
  const auto take = [&](domain::Instant time) {
    extent = extent ? domain::Window{std::min(extent->min, time), std::max(extent->max, time)}
                    : domain::Window{time, time};
  };
  const auto take_all = [&](const domain::Timetable& journeys) {
    for (const domain::Journey& journey : journeys) {
      for (const domain::Call& call : journey) {
        take(call.arrival);
        take(call.departure);
      }
    }
  };
  take_all(timetable);
  if (options.against) {
    take_all(*options.against);
  }
  for (const verify::Violation& mark : options.marks) {
    if (mark.during) {
      take(mark.during->min);
      take(mark.during->bounded() ? mark.during->max : mark.during->min);
    }
  }
  return extent.value_or(domain::Window{domain::Instant(0), domain::Instant(60)});
}

Looks class_looks(const domain::Instance& instance) {
  // The lengths of these lists have no common factor, so looks repeat late.
  static constexpr std::array colours{"#0b4f9e", "#a34a00", "#00704f", "#8a2f7c", "#333333"};
  static constexpr std::array dashes{"", "7 3", "1.5 2.5", "9 3 2 3", "3.5 3.5", "14 3", "9 2 2 2 2 2"};
  static constexpr std::array widths{1.8, 1.3, 1.5};
  std::map<std::string_view, std::int64_t> heaviest;
  for (const domain::Train& train : instance.trains) {
    heaviest[train.class_name] = std::max(heaviest[train.class_name], train.weight);
  }
  std::vector<std::pair<std::string_view, std::int64_t>> ranked(heaviest.begin(), heaviest.end());
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  Looks looks;
  std::map<std::string_view, int> rank_of;
  for (std::size_t rank = 0; rank < ranked.size(); ++rank) {
    const std::string_view name = ranked[rank].first;
    const std::string_view nameless = ranked.size() == 1 ? "train" : "no class";
    // A second round of the same dashes is told from the first by its weight.
    const double width = rank / dashes.size() % 2 == 0 ? widths[rank % widths.size()] : 3.0;
    rank_of[name] = static_cast<int>(rank);
    looks.classes.push_back({std::string(name.empty() ? nameless : name), colours[rank % colours.size()],
                             width, dashes[rank % dashes.size()]});
  }
  for (const domain::Train& train : instance.trains) {
    looks.of_train.push_back(rank_of[train.class_name]);
  }
  return looks;
}

std::string diagram_title(const domain::Instance& instance) {
  if (!instance.name.empty() || instance.stations.empty()) {
    return instance.name;
  }
  return instance.stations.front().name + " – " + instance.stations.back().name;
}

std::string room_words(int room) {
  return room >= domain::unlimited_capacity ? "∞" : std::to_string(room);
}

}  // namespace meetpass::report
