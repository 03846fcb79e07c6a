#include "report/station_roles.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace meetpass::report {
namespace {

bool has_loop(const domain::Instance& instance, const domain::Network& network, int index) {
  const domain::Station& station = instance.stations[index];
  const bool has_room =
      station.tracks ? *station.tracks > 1 : station.sidings[0] > 0 || station.sidings[1] > 0;
  // On double track trains meet anywhere, so it takes an overtake or a third track to make a loop.
  const bool on_double_track = std::ranges::all_of(
      network.neighbours(index),
      [&](const domain::Neighbour& next) { return instance.blocks[next.block].tracks == 2; });
  return has_room && (!on_double_track || station.overtaking || station.tracks > 2);
}

/// For each station, how many trains start or end there, and how many others have to stop.
struct Business {
  int ends = 0;
  int stops = 0;
};

std::vector<Business> business_of(const domain::Instance& instance) {
  std::vector<Business> business(instance.stations.size());
  for (const domain::Train& train : instance.trains) {
    ++business[train.origin()].ends;
    ++business[train.destination()].ends;
    const std::vector<domain::Stop>& stops = train.routes.front().stops;
    for (std::size_t k = 1; k + 1 < stops.size(); ++k) {
      const bool must_stop =
          stops[k].dwell.min > domain::Duration() || (train.states_served && stops[k].served);
      business[stops[k].station].stops += must_stop ? 1 : 0;
    }
  }
  return business;
}

}  // namespace

std::vector<StationRole> station_roles(const domain::Instance& instance, const domain::Network& network) {
  const std::vector<Business> business = business_of(instance);
  std::vector<bool> ends_line(business.size());
  for (const domain::Line& line : network.lines()) {
    if (!line.stations.empty()) {
      ends_line[line.stations.front()] = ends_line[line.stations.back()] = true;
    }
  }
  const auto is_node = [&](int station) {
    return ends_line[station] || network.neighbours(station).size() > 2;
  };
  std::vector<int> order(business.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](int station) { return business[station].ends; });
  std::vector<StationRole> roles(order.size());
  for (std::size_t k = 0; k < order.size(); ++k) {
    const int station = order[k];
    roles[station].is_main = is_node(station) || (k < order.size() / 10 && business[station].ends > 0);
    roles[station].is_halt = !roles[station].is_main && !has_loop(instance, network, station);
  }
  // A train that starts or ends counts as two stops, and a loop as twice a halt that is as busy.
  std::ranges::stable_sort(order, std::greater(), [&](int station) {
    const int calls = 1 + 2 * business[station].ends + business[station].stops;
    return std::tuple(is_node(station), roles[station].is_main, roles[station].is_halt ? calls : 2 * calls);
  });
  for (int rank = 0; rank < std::ssize(order); ++rank) {
    roles[order[rank]].rank = rank;
  }
  return roles;
}

}  // namespace meetpass::report
