// The page: its data, set into the markup, styles and scripts of src/report/page.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/json.hpp"
#include "report/diagram.hpp"
#include "report/geography.hpp"
#include "report/html.hpp"
#include "report/layout.hpp"
#include "report/lines.hpp"
#include "report/page_sources.hpp"
#include "report/page_trains.hpp"
#include "report/station_roles.hpp"
#include "text/text.hpp"

namespace meetpass::report {
namespace {

using io::Json;

Json point_data(Point point) {
  return Json::array({std::round(point.x * 100) / 100, std::round(point.y * 100) / 100});
}

Json stations_data(const domain::Instance& instance, const domain::Network& network, const Occupancy& use,
                   const Schematic& map) {
  const std::vector<StationRole> roles = station_roles(instance, network);
  Json list = Json::array();
  for (std::size_t i = 0; i < instance.stations.size(); ++i) {
    const domain::Station& station = instance.stations[i];
    const Json room = station.tracks
                          ? Json::array({room_words(*station.tracks)})
                          : Json::array({room_words(station.sidings[0]), room_words(station.sidings[1])});
    list.push(Json::object({{"name", text::harmless(station.name)},
                            {"rank", roles[i].rank},
                            {"role", roles[i].is_main   ? "main"
                                     : roles[i].is_halt ? "halt"
                                                        : "loop"},
                            {"onMap", point_data(map.stations[i])},
                            {"room", room},
                            {"peak", Json::array({use.peak[i][0], use.peak[i][1]})},
                            {"prayerRoom", station.prayer_room && !instance.prayers.empty()}}));
  }
  return list;
}

Json lines_data(const std::vector<LineAxis>& lines) {
  Json list = Json::array();
  for (const LineAxis& line : lines) {
    Json stations = Json::array();
    Json km = Json::array();
    for (int place = 0; place < line.size(); ++place) {
      stations.push(line.station(place));
      km.push(line.km(place));
    }
    list.push(Json::object({{"name", text::harmless(line.name())},
                            {"colour", line_colour(line.index())},
                            {"stations", stations},
                            {"km", km}}));
  }
  return list;
}

Json blocks_data(const domain::Instance& instance, const Schematic& map) {
  Json list = Json::array();
  for (std::size_t i = 0; i < instance.blocks.size(); ++i) {
    Json closures = Json::array();
    for (const domain::Window& closure : instance.blocks[i].closures) {
      closures.push(Json::array({closure.min, closure.max}));
    }
    Json bends = Json::array();
    std::for_each(map.blocks[i].begin() + 1, map.blocks[i].end() - 1,
                  [&](Point bend) { bends.push(point_data(bend)); });
    list.push(
        Json::object({{"tracks", instance.blocks[i].tracks}, {"closures", closures}, {"bends", bends}}));
  }
  return list;
}

/// Each has the two trains, and the stop of each at which they meet.
Json connections_data(const domain::Instance& instance, const domain::Timetable& timetable) {
  Json list = Json::array();
  for (const domain::Connection& pair : instance.connections) {
    if (!timetable[pair.arrives].empty() && !timetable[pair.leaves].empty()) {
      list.push(Json::array({pair.arrives, stop_of(instance, timetable, pair.arrives, pair.station),
                             pair.leaves, stop_of(instance, timetable, pair.leaves, pair.station)}));
    }
  }
  return list;
}

Json prayers_data(const domain::Instance& instance, domain::Window extent) {
  Json list = Json::array();
  for (const domain::Prayer& prayer : instance.prayers) {
    Json opens = Json::array();
    Json closes = Json::array();
    bool shown = false;
    for (const domain::Window& window : prayer.windows) {
      opens.push(window.min);
      closes.push(window.max);
      shown |= window.max >= extent.min && window.min <= extent.max;
    }
    if (shown) {
      list.push(Json::object({{"name", text::harmless(prayer.name)}, {"opens", opens}, {"closes", closes}}));
    }
  }
  return list;
}

Json classes_data(const Looks& looks) {
  Json list = Json::array();
  for (const ClassLook& look : looks.classes) {
    list.push(Json::object({{"name", text::harmless(look.name)},
                            {"colour", look.colour},
                            {"width", look.width},
                            {"dashes", look.dashes}}));
  }
  return list;
}

Json marks_data(const std::vector<verify::Violation>& marks) {
  Json list = Json::array();
  for (const verify::Violation& mark : marks) {
    list.push(
        Json::object({{"text", text::harmless(mark.text)},
                      {"station", mark.station},
                      {"block", mark.block},
                      {"during", mark.during ? Json::array({mark.during->min, mark.during->max}) : Json()}}));
  }
  return list;
}

}  // namespace

std::string diagram_page(const domain::Instance& instance, const domain::Timetable& timetable,
                         const DiagramOptions& options) {
  const domain::Network network(instance);
  const Schematic map = map_of(instance, network);
  const RouteList routes(instance);
  const Looks looks = class_looks(instance);
  const Occupancy use = occupancy(instance, timetable);
  const domain::Window extent = time_extent(timetable, use, options);
  const std::optional<domain::Date>& date = instance.date;
  const Json railway =
      Json::object({{"unit", domain::seconds_in(instance.time_unit)},
                    {"date", date ? Json::array({date->year, date->month, date->day}) : Json()},
                    {"extent", Json::array({extent.min, extent.max})},
                    {"stations", stations_data(instance, network, use, map)},
                    {"lines", lines_data(line_axes(instance, network))},
                    {"blocks", blocks_data(instance, map)},
                    {"mapSize", point_data(map.size)},
                    {"mapToScale", map.to_scale},
                    {"busiest", busiest_stations(instance)},
                    {"firstLine", options.lines.empty() ? 0 : options.lines.front()},
                    {"routes", routes.data()},
                    {"connections", connections_data(instance, timetable)},
                    {"prayers", prayers_data(instance, extent)},
                    {"classes", classes_data(looks)},
                    {"marks", marks_data(options.marks)},
                    {"marksHeading", options.marks_heading},
                    {"against", options.against ? Json(text::harmless(options.against_name)) : Json()}});
  // One pass over the markup, so a name that looks like a placeholder stays a name.
  const std::string body =
      fmt::format(fmt::runtime(page_markup), fmt::arg("railway", railway.compact()),
                  fmt::arg("trains", trains_data(instance, timetable, options, looks, use, routes)));
  return html_document({diagram_title(instance), options.caption, page_styles, body, page_scripts});
}

}  // namespace meetpass::report
