#include "io/table/table_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/decoding/document.hpp"

namespace meetpass::io {
namespace {

using Worksheets = std::vector<const Worksheet*>;

template <class Test>
Worksheets sheets_where(const Workbook& book, const Test& test) {
  Worksheets sheets;
  for (const Worksheet& sheet : book.sheets) {
    if (test(sheet)) {
      sheets.push_back(&sheet);
    }
  }
  return sheets;
}

std::string names_of_sheets(const Worksheets& sheets) {
  constexpr std::size_t most = 12;
  std::string names;
  for (std::size_t k = 0; k < sheets.size() && k < most; ++k) {
    names += (k > 0 ? ", " : "") + in_quotes(sheets[k]->name);
  }
  return names + (sheets.size() > most ? fmt::format(" and {} more", sheets.size() - most) : "");
}

std::string advice_to_name(const Workbook& book, const Worksheet& sheet) {
  return "name one, as in " + text::harmless(book.place_of(sheet).substr(book.name.rfind('/') + 1));
}

/// The headings that the shape knows, if they are most of the header or as many as the shape's example has.
std::vector<std::string> fitting_headings(const Worksheet& sheet, const TableShape& shape) {
  const CellRow* header = header_of(sheet, shape);
  if (header == nullptr) {
    return {};
  }
  std::vector<std::string> known;
  for (const Cell& cell : header->cells) {
    if (shape.is_heading(cell.text)) {
      known.push_back(fold_key(cell.text));
    }
  }
  const bool fits = 2 * known.size() > header->cells.size() ||
                    std::ssize(known) > std::ranges::count(std::string_view(shape.example), ',');
  return fits ? known : std::vector<std::string>();
}

}  // namespace

TablePath::TablePath(const std::string& path) : file(path) {
  for (std::size_t mark = path.find('#', path.rfind('/') + 1); mark != std::string::npos;
       mark = path.find('#', mark + 1)) {
    if (is_workbook_ending(path.substr(0, mark)) && !same_file(path, path)) {
      file = text::trim(std::string_view(path).substr(0, mark));
      sheet = path.substr(mark + 1);
      return;
    }
  }
}

// An .xls file is opened too, so that the refusal can say how to save it.
bool is_workbook_ending(const std::string& path) {
  const std::string ending = file_ending(path);
  return ending == ".xlsx" || ending == ".xlsm" || ending == ".ods" || ending == ".xls";
}

bool is_table_ending(const std::string& path) {
  const std::string ending = file_ending(path);
  return ending == ".csv" || ending == ".tsv" || ending == ".txt" || is_workbook_ending(path);
}

TableFile::TableFile(std::string bytes, const TablePath& path, const ReadOptions& options)
    : name_(path.file), sheet_(path.sheet), options_(options) {
  if (!is_workbook(bytes)) {
    if (sheet_) {
      refuse(name_, 0, "this is not a workbook, so it has no sheet " + in_quotes(*sheet_));
    }
    text_ = decode(std::move(bytes), name_, options);
    return;
  }
  book_ = parse_workbook(bytes, name_);
  if (sheet_ && named_sheet() == nullptr) {
    refuse(name_, 0,
           fmt::format("there is no sheet {}; the sheets are {}", in_quotes(*sheet_),
                       names_of_sheets(sheets_where(*book_, [](const Worksheet&) { return true; }))));
  }
}

TableFile TableFile::read(const std::string& path, const ReadOptions& options, std::size_t max_bytes) {
  const TablePath parts(path);
  return {read_bytes(parts.file, max_bytes), parts, options};
}

const Worksheet* TableFile::find(const TableShape& shape) const {
  const Worksheets fitting = sheets_where(*book_, [&](const Worksheet& sheet) {
    return !sheet.hidden && !fitting_headings(sheet, shape).empty();
  });
  const Worksheet* named = book_->find(shape.name);
  if (named == nullptr) {
    if (fitting.size() > 1) {
      refuse(name_, 0,
             fmt::format("each of the sheets {} could hold the {}; {}", names_of_sheets(fitting), shape.name,
                         advice_to_name(*book_, *fitting.front())));
    }
    return fitting.empty() ? nullptr : fitting.front();
  }
  const std::vector<std::string> headings = fitting_headings(*named, shape);
  FirstOfMany left_out;
  for (const Worksheet* other : fitting) {
    if (other != named && (named->hidden || fitting_headings(*other, shape) == headings)) {
      left_out.add([&] {
        return fmt::format("{}: this sheet is not read, as the {} are taken from the sheet {}",
                           text::harmless(book_->place_of(*other)), shape.name, in_quotes(named->name));
      });
    }
  }
  left_out.warn(options_);
  return named;
}

Sheet TableFile::sheet(const TableShape& shape) const {
  if (!book_) {
    return {text_, name_, shape};
  }
  if (const Worksheet* found = sheet_ ? named_sheet() : find(shape)) {
    return sheet(*found, shape);
  }
  const Worksheets filled =
      sheets_where(*book_, [](const Worksheet& sheet) { return !sheet.hidden && !sheet.rows.empty(); });
  if (filled.size() > 1) {
    refuse(name_, 0,
           fmt::format("none of the sheets {} has a header such as '{}'; {}", names_of_sheets(filled),
                       shape.example, advice_to_name(*book_, *filled.front())));
  }
  return sheet(filled.empty() ? book_->sheets.front() : *filled.front(), shape);
}

Sheet TableFile::sheet(const Worksheet& worksheet, const TableShape& shape) const {
  return {worksheet, book_->place_of(worksheet), shape, options_};
}

}  // namespace meetpass::io
