// What an import has to tell: for each reason, the trips, stops or rows that it concerns.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace meetpass::gtfs {

/// A reason reads on from a count, as in "3 by bus".
using Remarks = std::map<std::string, std::vector<std::string>>;

struct Notes {
  /// Trips.
  Remarks left_out;
  Remarks changed;
  /// Values that cannot be true, and inferences to check. Here a reason is a whole clause.
  Remarks doubts;
};

}  // namespace meetpass::gtfs
