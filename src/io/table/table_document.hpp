// A table of trains, stations or the like, as the list that it stands for.
#pragma once

#include "io/decoding/document.hpp"
#include "io/table/table_file.hpp"
#include "io/table/table_kinds.hpp"

namespace meetpass::io {

/// Each row becomes a map with some of the kind's keys. Columns such as `depart_min`, `repeat_every` and
/// `stops_max:Nain` become parts of nested values, and an empty cell states nothing. The document takes
/// the name of the file, and of its sheet.
const Node& parse_table(const TableFile& file, const TableKind& kind, Document& document, Faults& faults);

}  // namespace meetpass::io
