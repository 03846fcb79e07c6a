// Keeps a search within the days for which prayers were computed.
#pragma once

#include <functional>

#include "search/search.hpp"

namespace meetpass::search {

using Searcher = std::function<domain::Result(const domain::Instance&, const Options&)>;

/// The instance, which must have `prayers_until`, with every praying train arriving before then.
domain::Instance held_to_known_days(const domain::Instance& instance);

/// Past `prayers_until` an instance lists no prayers, so a timetable that runs on there cannot be trusted,
/// while a proof has to allow for one. This looks within the days first, and proves without that limit where
/// it can matter.
domain::Result within_known_days(const domain::Instance& instance, const Options& options, bool minimises,
                                 const Searcher& search);

}  // namespace meetpass::search
