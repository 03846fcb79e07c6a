// Reading a timetable from a workbook, which may state each time twice: in a grid, and among the calls.
#pragma once

#include "io/timetable/listing_reading.hpp"

namespace meetpass::io {

/// False, with nothing read, for a workbook that has only a plain table of calls to go by.
bool read_grids_and_calls(const TableFile& file, ListingReading& reading);

}  // namespace meetpass::io
