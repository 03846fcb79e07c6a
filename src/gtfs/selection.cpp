#include "gtfs/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "meetpass/errors.hpp"
#include "text/text.hpp"

namespace meetpass::gtfs {
namespace {

/// An id, and the names that go with it.
using Named = std::pair<std::string, std::vector<std::string>>;

/// The ids that the user's words stand for: each is an id, or else a name, or else a name's first words.
std::set<std::string> ids_meant(const std::vector<std::string>& wanted, const std::vector<Named>& known,
                                const char* kind) {
  std::set<std::string> ids;
  for (const std::string& word : wanted) {
    const std::string folded = text::fold(word);
    std::map<int, std::vector<std::string>> by_likeness;
    std::vector<std::string> all_names;
    for (const auto& [id, names] : known) {
      int best = id == word ? 4 : 0;
      for (const std::string& name : names) {
        best = std::max(best, folded.empty() ? 0 : likeness(name, word));
        all_names.push_back(name);
      }
      by_likeness[best].push_back(id);
    }
    if (by_likeness.empty() || by_likeness.rbegin()->first == 0) {
      throw InputError(fmt::format("--{0}: the feed has no {0} with the id or name {1}{2}", kind,
                                   text::in_quotes(word), text::suggestion(word, all_names)));
    }
    ids.insert(by_likeness.rbegin()->second.begin(), by_likeness.rbegin()->second.end());
  }
  return ids;
}

}  // namespace

void pick_trips(Feed& feed, const ImportOptions& options) {
  const domain::Publication& all = feed.routes.all;
  std::vector<Named> known;
  for (const domain::PublicRoute& route : all.routes) {
    known.push_back({route.id, {route.short_name, route.long_name}});
  }
  const std::set<std::string> routes = ids_meant(options.routes, known, "route");
  known.clear();
  for (const domain::Agency& agency : all.agencies) {
    known.push_back({agency.id, {agency.name}});
  }
  const std::set<std::string> agencies = ids_meant(options.agencies, known, "agency");
  for (Trip& trip : feed.trips) {
    const domain::PublicRoute& route = all.routes[trip.route];
    trip.is_train = trip.is_train || options.all_modes;
    trip.is_picked = (routes.empty() || routes.contains(route.id)) &&
                     (agencies.empty() || agencies.contains(route.agency));
  }
}

std::vector<int> find_waypoints(const Feed& feed, const ImportOptions& options) {
  std::vector<bool> served(feed.stops.places.size());
  for (const Trip& trip : feed.trips) {
    for (const StopTime& call : trip.calls) {
      served[call.place] = served[call.place] || trip.is_train;
    }
  }
  std::vector<int> waypoints{find_place(feed.stops, served, options.from, "--from")};
  for (const std::string& via : options.via) {
    waypoints.push_back(find_place(feed.stops, served, via, "--via"));
  }
  waypoints.push_back(find_place(feed.stops, served, options.to, "--to"));
  for (const int place : waypoints) {
    const auto calls_here = [&](const Trip& trip) {
      return std::any_of(trip.calls.begin(), trip.calls.end(),
                         [&](const StopTime& call) { return call.place == place; });
    };
    if (!served[place] && std::any_of(feed.trips.begin(), feed.trips.end(), calls_here)) {
      throw InputError(
          fmt::format("only buses or the like call at {} on that day; --all-modes takes them for trains",
                      feed.stops.places[place].name));
    }
  }
  return waypoints;
}

}  // namespace meetpass::gtfs
