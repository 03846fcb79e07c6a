// The keys of each part of an instance. The reader, the tables and the test of the JSON Schema share them.
#pragma once

#include "io/decoding/keys.hpp"

namespace meetpass::io::keys {

inline constexpr auto instance =
    of("format", "name", "time_unit", "objective", "grid", "now", "headway", "following", "arrival_gap",
       "overtaking", "stations", "lines", "blocks", "headways", "closures", "classes", "prayers", "trains",
       "turnarounds", "connections", "date", "timezone", "prayer_times", "keep", "gtfs", "$schema");
inline constexpr auto station =
    of("name", "km", "sidings", "tracks", "overtaking", "arrival_gap", "loop_length", "prayer_room",
       "prayer_stop", "lat", "lon", "stop_id", "stop_name", "platforms");
inline constexpr auto platform = of("id", "name", "code", "lat", "lon");
inline constexpr auto sidings = of("forward", "backward");
inline constexpr auto line = of("name", "stations", "km");
inline constexpr auto block = of("from", "to", "tracks", "headway", "following");
inline constexpr auto headway = of("between", "block", "min");
inline constexpr auto closure = of("from", "to", "via", "during");
inline constexpr auto train_class =
    of("weight", "prays", "run", "runs", "speed", "dwell", "stops", "start_loss", "stop_loss", "stand_before",
       "stand_after", "length", "serves");
inline constexpr auto train =
    of("id", "number", "class", "from", "to", "via", "routes", "depart", "arrive", "due", "not_before",
       "planned", "late", "repeat", "series", "weight", "prays", "run", "runs", "speed", "dwell", "stops",
       "start_loss", "stop_loss", "stand_before", "stand_after", "length", "serves", "trips");
inline constexpr auto trip = of("id", "part", "route", "number", "headsign", "direction", "block",
                                "days_before", "from", "to", "calls");
inline constexpr auto trip_call =
    of("stop", "pickup", "drop_off", "approximate", "arrival_offset", "departure_offset");
inline constexpr auto gtfs = of("agencies", "routes");
inline constexpr auto agency = of("id", "name", "url");
inline constexpr auto public_route =
    of("id", "agency", "short_name", "long_name", "type", "color", "text_color");
inline constexpr auto repeat = of("every", "times", "exact");
inline constexpr auto series = of("name", "offset");
inline constexpr auto turnaround = of("arrives", "leaves", "min", "max", "offset");
inline constexpr auto connection = of("arrives", "leaves", "at", "min", "max", "offset");
inline constexpr auto prayer =
    of("name", "window", "at", "stop", "origin_allowance", "destination_allowance");
inline constexpr auto prayer_times = of("method", "fajr_angle", "maghrib_angle", "stop", "origin_allowance",
                                        "destination_allowance", "days", "high_latitude");

}  // namespace meetpass::io::keys
