#include "gtfs/routes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gtfs/table.hpp"
#include "meetpass/errors.hpp"
#include "sun/calendar.hpp"

namespace meetpass::gtfs {
namespace {

void read_agencies(const Source& source, Routes& routes, Notes& notes) {
  std::vector<domain::Agency>& agencies = routes.all.agencies;
  read_table(source, "agency.txt", Presence::optional, {"agency_timezone"}, [&](const Row& row) {
    domain::Agency agency{row.label("agency_id"), row.label("agency_name"), row.label("agency_url")};
    agency.name = agency.name.empty() ? "Agency " + std::to_string(agencies.size() + 1) : agency.name;
    if (routes.timezone.empty()) {
      routes.timezone = row.required("agency_timezone");
      try {
        sun::check_timezone(routes.timezone);
      } catch (const InputError& error) {
        row.fail(error.what());
      }
    } else if (row.text("agency_timezone") != routes.timezone) {
      notes
          .doubts[fmt::format("a feed has one clock, so {} is taken for that of all agencies",
                              routes.timezone)]
          .push_back(fmt::format("{} ({})", agency.name, row.text("agency_timezone")));
    }
    if (std::ranges::find(agencies, agency.id, &domain::Agency::id) == agencies.end()) {
      agencies.push_back(std::move(agency));
    } else {
      notes.doubts["an agency_id appears twice, and its first row counts"].push_back(row.where());
    }
  });
  if (agencies.empty()) {
    notes.doubts["the instance has no timezone, as the feed names no agency"].emplace_back("agency.txt");
  }
}

bool is_known_type(int type) {
  return type <= 7 || type == 11 || type == 12 || (type >= 100 && type < 1800);
}

}  // namespace

Routes read_routes(const Source& source, Notes& notes) {
  Routes routes;
  read_agencies(source, routes, notes);
  const std::vector<domain::Agency>& agencies = routes.all.agencies;
  const auto take = [&](const Row& row) {
    domain::PublicRoute route{row.required("route_id"),
                              row.label("agency_id"),
                              row.label("route_short_name"),
                              row.label("route_long_name"),
                              static_cast<int>(row.whole("route_type", 0, domain::max_route_type)),
                              row.label("route_color"),
                              row.label("route_text_color")};
    if (!is_known_type(route.type)) {
      row.fail(fmt::format("route_type {} is none that GTFS has", route.type));
    }
    if (std::ranges::find(agencies, route.agency, &domain::Agency::id) == agencies.end()) {
      if (agencies.size() > 1 || (!agencies.empty() && !route.agency.empty())) {
        notes.doubts["a route names no agency of agency.txt, and is taken for the first's"].push_back(
            route.id);
      }
      route.agency = agencies.empty() ? "" : agencies.front().id;
    }
    const auto [known, is_new] = routes.index.emplace(route.id, routes.all.routes.size());
    if (is_new) {
      routes.all.routes.push_back(std::move(route));
    } else if (routes.all.routes[known->second] != route) {
      row.fail(fmt::format("route_id '{}' appears twice", route.id));
    }
  };
  read_table(
      source, "routes.txt", Presence::required, {"route_id", "route_type"}, take,
      [&](const Row& row, const std::string& fault) { routes.faults.emplace(row.text("route_id"), fault); });
  return routes;
}

bool runs_on_rails(const domain::PublicRoute& route) {
  const int family = route.type / 100;
  return route.type != 3 && route.type != 4 && route.type != 6 && route.type != 11 && family != 2 &&
         family != 7 && family != 8 && (family < 10 || family == 14);
}

std::string class_of(const domain::PublicRoute& route) {
  static const std::map<int, const char*> words{{0, "tram"},
                                                {1, "metro"},
                                                {101, "high-speed"},
                                                {102, "long-distance"},
                                                {103, "inter-regional"},
                                                {105, "sleeper"},
                                                {106, "regional"},
                                                {109, "suburban"}};
  const auto found = words.find(route.type);
  return !route.short_name.empty() ? route.short_name : found == words.end() ? "passenger" : found->second;
}

}  // namespace meetpass::gtfs
