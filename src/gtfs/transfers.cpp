#include <unordered_set>

#include "gtfs/feed.hpp"
#include "gtfs/table.hpp"

namespace meetpass::gtfs {

void read_transfers(const Source& source, const std::function<bool(const std::string&)>& is_trip,
                    Feed& feed) {
  constexpr int timed = 1;
  constexpr int in_seat = 4;
  constexpr int alight_and_board_again = 5;
  std::unordered_set<std::string_view> running;
  for (const Trip& trip : feed.trips) {
    running.insert(trip.id);
  }
  const auto place_in = [&](const Row& row, const char* column) {
    const auto stop = feed.stops.index.find(row.required(column));
    if (stop == feed.stops.index.end()) {
      row.fail(std::string(column) + " is not in stops.txt");
    }
    return feed.stops.all[stop->second].place;
  };
  const auto take = [&](const Row& row) {
    const int type = row.choice("transfer_type", alight_and_board_again).value_or(0);
    Transfer transfer{row.label("from_trip_id"), row.label("to_trip_id"), type >= in_seat};
    for (const std::string& id : {transfer.from_trip, transfer.to_trip}) {
      if (!id.empty() && !is_trip(id)) {
        row.fail("trip '" + id + "' is not in trips.txt");
      }
    }
    if (type == timed && (transfer.from_trip.empty() || transfer.to_trip.empty())) {
      feed.notes.doubts["a timed transfer names no two trips, and makes no connection"].push_back(
          row.where());
    }
    if ((type != timed && !transfer.same_vehicle) || !running.contains(transfer.from_trip) ||
        !running.contains(transfer.to_trip)) {
      return;
    }
    if (type == timed) {
      transfer.place = place_in(row, "from_stop_id");
      if (transfer.place != place_in(row, "to_stop_id")) {
        row.fail("it is between two stations, and a connection is at one");
      }
      transfer.least_seconds = row.choice("min_transfer_time", domain::max_time);
    }
    feed.transfers.push_back(std::move(transfer));
  };
  read_table(source, "transfers.txt", Presence::optional, {"transfer_type"}, take,
             [&](const Row&, const std::string& fault) {
               feed.notes.doubts["a transfer is not used"].push_back(fault);
             });
}

}  // namespace meetpass::gtfs
