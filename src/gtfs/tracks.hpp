// The least infrastructure on which a day's published trains can run.
#pragma once

#include "domain/instance.hpp"
#include "gtfs/day.hpp"
#include "gtfs/import.hpp"
#include "io/instance/instance_file.hpp"

namespace meetpass::gtfs {

/// Sets the instance's blocks, after its turnarounds, and gives the evidence for each that is not a plain
/// single track. Returns, for each headway that published times show, two trains that show it.
std::map<int, std::string> infer_blocks(Day& day, const ImportOptions& options, domain::Instance& instance,
                                        io::Comments& comments);

/// Sets the tracks and the overtaking of the instance's stations, after its blocks, and gives the evidence.
/// Returns the number of meets at stations.
int infer_stations(const Day& day, domain::Instance& instance, io::Comments& comments);

}  // namespace meetpass::gtfs
