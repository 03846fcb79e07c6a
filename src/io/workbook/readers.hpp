// The readers of the two kinds of workbook.
#pragma once

#include "io/workbook/package.hpp"
#include "io/workbook/workbook_builder.hpp"

namespace meetpass::io {

/// SpreadsheetML, of ECMA-376.
void read_xlsx(Package& package, WorkbookBuilder& builder);

/// OpenDocument.
void read_ods(Package& package, WorkbookBuilder& builder);

}  // namespace meetpass::io
