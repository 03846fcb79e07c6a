// What an import tells its user.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "gtfs/day.hpp"
#include "gtfs/import.hpp"

namespace meetpass::gtfs {

struct Findings {
  int meets = 0;
  /// For each headway that published times show, two trains that show it.
  std::map<int, std::string> headways;
};

/// Lines on what was kept, inferred, assumed, changed and left out. Its figures are the instance's own. For
/// each reason it names at most `most_named` trips.
std::string summary_of(const domain::Instance& instance, const Day& day, const Feed& feed,
                       const Findings& findings, const ImportOptions& options, std::size_t most_named);

/// Its last part alone.
std::string omissions(const Day& day, const Feed& feed, std::size_t most_named);

/// For each reason a count, and some names.
std::string remark_lines(const Remarks& remarks, std::size_t most_named);

std::vector<std::string> warnings_of(const Notes& notes, std::size_t most_named);

}  // namespace meetpass::gtfs
