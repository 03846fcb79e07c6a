// The keys that say how an instance appears in a GTFS feed: `gtfs`, a station's stops and a train's `trips`.
#pragma once

#include "io/instance/instance_words.hpp"
#include "io/instance/running.hpp"

namespace meetpass::io {

/// Before the trains are read.
void read_publication(const Value& gtfs, PartialInstance& partial);
void read_stops_of(const Fields& fields, domain::Station& station);
std::vector<domain::TripPart> read_trips(const Value& trips, const Paths& paths,
                                         const PartialInstance& partial);

/// The lines below the key `gtfs`.
std::string publication_lines(const domain::Publication& publication);
void add_stops_of(const domain::Station& station, Braces& item);
void add_trips(const InstanceWords& words, const domain::Train& train, Braces& item);

}  // namespace meetpass::io
