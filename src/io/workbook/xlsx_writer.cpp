#include "io/workbook/xlsx_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/archive.hpp"
#include "io/workbook/workbook.hpp"
#include "meetpass/errors.hpp"
#include "text/text.hpp"
#include "text/utf8.hpp"

namespace meetpass::io {
namespace {

constexpr std::string_view schemas = "http://schemas.openxmlformats.org";

std::string xml_part(std::string_view root, std::string_view space, std::string_view content) {
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n<{0} xmlns=\"{1}/{2}\">{3}</{0}>\n",
      root, schemas, space, content);
}

std::string spreadsheet_part(std::string_view root, std::string_view content) {
  return xml_part(root, "spreadsheetml/2006/main", content);
}

std::string relationship(std::size_t id, std::string_view type, std::string_view target) {
  return fmt::format(
      R"(<Relationship Id="rId{}" Type="{}/officeDocument/2006/relationships/{}" Target="{}"/>)", id, schemas,
      type, target);
}

std::string content_type(std::string_view part, std::string_view type) {
  return fmt::format(R"(<Override PartName="/xl/{}" ContentType="application/vnd.openxmlformats-)"
                     R"(officedocument.spreadsheetml.{}+xml"/>)",
                     part, type);
}

/// What XML cannot hold is spelled as in `_x001B_`, and so is the underscore of text that looks like that.
std::string cell_xml(std::string_view text) {
  std::string xml;
  for (std::size_t at = 0; at < text.size();) {
    const int c = text::next_code_point(text, at);
    if (c == '&' || c == '<' || c == '>' || c == '"') {
      xml += fmt::format("&#{};", c);
    } else if ((c >= 0 && c < ' ') || c == 0xfffe || c == 0xffff || (c == '_' && text.substr(at, 1) == "x")) {
      xml += fmt::format("_x{:04X}_", c);
    } else {
      text::append_code_point(xml, c < 0 ? 0xfffd : c);
    }
  }
  return xml;
}

/// A sheet's name as a formula has it.
std::string sheet_reference(std::string_view name) {
  std::string reference = "'";
  for (const char c : name) {
    reference.append(c == '\'' ? 2 : 1, c);
  }
  return cell_xml(reference) + "'!";
}

int width_of_number(double value, CellStyle::Format format) {
  if (format == CellStyle::Format::minutes || format == CellStyle::Format::seconds) {
    return static_cast<int>(fmt::formatted_size("{:02.0f}", value * 24)) +
           (format == CellStyle::Format::minutes ? 3 : 6);
  }
  return static_cast<int>(format == CellStyle::Format::general ? fmt::formatted_size("{}", value)
                                                               : fmt::formatted_size("{:.2f}", value) + 1);
}

}  // namespace

std::string SheetNames::take(std::string_view wanted) {
  for (int attempt = 1;; ++attempt) {
    const std::string ending = attempt > 1 ? fmt::format(" {}", attempt) : "";
    // Excel counts to 31, in units of UTF-16.
    std::size_t room = 31 - ending.size();
    std::string name;
    for (std::size_t at = 0; at < wanted.size();) {
      const int c = text::next_code_point(wanted, at);
      const std::size_t units = c > 0xffff ? 2 : 1;
      if (units > room) {
        break;
      }
      room -= units;
      const bool barred =
          c < ' ' || text::is_control(c) || c == 0xfffe || c == 0xffff ||
          (c < 0x80 && std::string_view("[]:*?/\\").find(static_cast<char>(c)) != std::string::npos);
      text::append_code_point(name, barred ? ' ' : c);
    }
    name.erase(name.find_last_not_of("' ") + 1);
    name.erase(0, name.find_first_not_of("' "));
    name += ending;
    if (!name.empty() && taken_.insert(text::fold(name)).second) {
      return name;
    }
  }
}

void XlsxWriter::begin_sheet(SheetLayout layout) {
  sheets_.push_back({std::move(layout)});
}

int XlsxWriter::begin_row() {
  OpenSheet& sheet = sheets_.back();
  ++sheet.row_count;
  sheet.rows += fmt::format(R"({}<row r="{}">)", sheet.row_count > 1 ? "</row>" : "", sheet.row_count);
  column_ = 0;
  return sheet.row_count;
}

void XlsxWriter::text(std::string_view text, CellStyle style) {
  style.format = CellStyle::Format::text;
  if (text.empty()) {
    style.fill == CellStyle::Fill::none ? skip() : put("", "", 0, style);
    return;
  }
  // No spreadsheet takes more than 32,767 characters, which only a list of very many trains could have.
  text = text.substr(0, 32'000);
  const auto [entry, is_new] = string_indices_.try_emplace(std::string(text), string_indices_.size());
  if (is_new) {
    strings_ += fmt::format(R"(<si><t xml:space="preserve">{}</t></si>)", cell_xml(text));
  }
  const bool runs_on = style.font == CellStyle::Font::title || style.font == CellStyle::Font::note;
  const int width = runs_on ? 0 : text::display_width(text::harmless(text));
  const bool has_button = sheets_.back().layout.sortable && sheets_.back().row_count == 1;
  put(R"( t="s")", fmt::format("<v>{}</v>", entry->second), width + width / 10 + (has_button ? 1 : 0), style);
}

void XlsxWriter::number(double value, CellStyle style) {
  put("", fmt::format("<v>{}</v>", value), width_of_number(value, style.format), style);
}

void XlsxWriter::formula(std::string_view formula, double value, CellStyle style) {
  put("", fmt::format("<f>{}</f><v>{}</v>", cell_xml(formula), value), width_of_number(value, style.format),
      style);
}

void XlsxWriter::put(std::string_view type, std::string_view content, int width, CellStyle style) {
  style.right_aligned = style.right_aligned || style.format != CellStyle::Format::text;
  const auto index = std::find(styles_.begin(), styles_.end(), style) - styles_.begin();
  if (index == std::ssize(styles_)) {
    styles_.push_back(style);
  }
  OpenSheet& sheet = sheets_.back();
  if (++cells_ + string_indices_.size() > max_workbook_cells || sheet.row_count > max_sheet_rows) {
    throw InputError(fmt::format("too much for a workbook; the limits are {} cells, and {} rows to a sheet",
                                 max_workbook_cells, max_sheet_rows));
  }
  sheet.rows +=
      fmt::format(R"(<c r="{}" s="{}"{}>{}</c>)", cell_name(sheet.row_count, column_), index, type, content);
  sheet.widths.resize(std::max<std::size_t>(sheet.widths.size(), column_ + 1));
  sheet.widths[column_] = std::max(sheet.widths[column_], width);
  ++column_;
}

std::string XlsxWriter::sheet_part(const OpenSheet& sheet) {
  const SheetLayout& layout = sheet.layout;
  std::string xml = layout.fits_page_width ? R"(<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>)" : "";
  xml += R"(<sheetViews><sheetView workbookViewId="0">)";
  if (layout.heading_rows > 0) {
    xml +=
        fmt::format(R"(<pane {}ySplit="{}" topLeftCell="{}" activePane="bottom{}" state="frozen"/>)",
                    layout.heading_columns > 0 ? fmt::format(R"(xSplit="{}" )", layout.heading_columns) : "",
                    layout.heading_rows, cell_name(layout.heading_rows + 1, layout.heading_columns),
                    layout.heading_columns > 0 ? "Right" : "Left");
  }
  xml += "</sheetView></sheetViews><cols>";
  for (std::size_t k = 0; k < sheet.widths.size(); ++k) {
    xml += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)", k + 1,
                       std::clamp(sheet.widths[k], 3, 40) + 3);
  }
  xml += "</cols><sheetData>" + sheet.rows + "</row></sheetData>";
  if (layout.sortable) {
    xml += fmt::format(R"(<autoFilter ref="A1:{}"/>)",
                       cell_name(sheet.row_count, static_cast<int>(sheet.widths.size()) - 1));
  }
  // A4. The footer has the sheet's name and the page's number.
  xml +=
      fmt::format(R"(<printOptions gridLines="{}"/>)"
                  R"(<pageMargins left="0.5" right="0.5" top="0.5" bottom="0.7" header="0.3" footer="0.3"/>)"
                  R"(<pageSetup paperSize="9" fitToHeight="0" orientation="{}"/>)"
                  R"(<headerFooter><oddFooter>&amp;L&amp;A&amp;R&amp;P</oddFooter></headerFooter>)",
                  layout.heading_rows > 0 ? 1 : 0, layout.fits_page_width ? "portrait" : "landscape");
  // Or Excel would mark each train's number, and offer to make `007` a 7.
  xml += R"(<ignoredErrors><ignoredError sqref="A1:XFD1048576" numberStoredAsText="1"/></ignoredErrors>)";
  return spreadsheet_part("worksheet", xml);
}

std::string XlsxWriter::book_part() const {
  std::string sheets;
  std::string names;
  for (std::size_t k = 0; k < sheets_.size(); ++k) {
    const SheetLayout& layout = sheets_[k].layout;
    sheets += fmt::format(R"(<sheet name="{0}" sheetId="{1}"{2} r:id="rId{1}"/>)", cell_xml(layout.name),
                          k + 1, layout.hidden ? R"( state="hidden")" : "");
    const std::string in_sheet = sheet_reference(layout.name);
    if (layout.sortable) {
      names += fmt::format(
          R"(<definedName name="_xlnm._FilterDatabase" localSheetId="{}" hidden="1">{}$A$1:${}${}</definedName>)",
          k, in_sheet, column_letters(static_cast<int>(sheets_[k].widths.size()) - 1), sheets_[k].row_count);
    }
    if (layout.heading_rows > 0) {
      names += fmt::format(
          R"(<definedName name="_xlnm.Print_Titles" localSheetId="{}">{}{}$1:${}</definedName>)", k,
          layout.heading_columns > 0
              ? fmt::format("{}$A:${},", in_sheet, column_letters(layout.heading_columns - 1))
              : "",
          in_sheet, layout.heading_rows);
    }
  }
  return spreadsheet_part(
      "workbook",
      fmt::format(R"(<bookViews><workbookView/></bookViews>)"
                  R"(<sheets xmlns:r="{}/officeDocument/2006/relationships">{}</sheets>{})",
                  schemas, sheets, names.empty() ? "" : "<definedNames>" + names + "</definedNames>"));
}

// Formats, fonts and fills are listed in the order of their enumerations.
std::string XlsxWriter::styles_part() const {
  constexpr int format_ids[] = {0, 49, 164, 165, 166, 4};
  std::string xml =
      R"(<numFmts count="3"><numFmt numFmtId="164" formatCode="[hh]:mm"/>)"
      R"(<numFmt numFmtId="165" formatCode="[hh]:mm:ss"/><numFmt numFmtId="166" formatCode="#,##0.0"/>)"
      R"(</numFmts><fonts count="5">)";
  for (const char* font :
       {R"(<sz val="10"/>)", R"(<b/><sz val="10"/>)", R"(<i/><sz val="10"/><color rgb="FF666666"/>)",
        R"(<b/><sz val="12"/>)", R"(<sz val="9"/><color rgb="FF555555"/>)"}) {
    xml += fmt::format(R"(<font>{}<name val="Arial"/><family val="2"/></font>)", font);
  }
  // Excel keeps the first two fills for itself.
  xml += R"(</fonts><fills count="4"><fill><patternFill patternType="none"/></fill>)"
         R"(<fill><patternFill patternType="gray125"/></fill>)";
  for (const char* colour : {"FFE3E8EF", "FFFFEFB8"}) {
    xml += fmt::format(R"(<fill><patternFill patternType="solid"><fgColor rgb="{}"/></patternFill></fill>)",
                       colour);
  }
  xml += fmt::format(
      R"(</fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
      R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
      R"(<cellXfs count="{}">)",
      styles_.size());
  for (const CellStyle& style : styles_) {
    // Without a side, a name in a script that runs right to left would stand apart from its heading.
    const bool on_left = style.format == CellStyle::Format::text && !style.right_aligned;
    const bool is_plain = style == CellStyle();
    xml += fmt::format(
        R"(<xf numFmtId="{}" fontId="{}" fillId="{}" borderId="0" xfId="0" applyNumberFormat="1" )"
        R"(applyFont="1" applyFill="1" applyAlignment="1">{}</xf>)",
        format_ids[static_cast<int>(style.format)], static_cast<int>(style.font),
        style.fill == CellStyle::Fill::none ? 0 : static_cast<int>(style.fill) + 1,
        is_plain ? ""
                 : fmt::format(R"(<alignment horizontal="{}" indent="1"/>)", on_left ? "left" : "right"));
  }
  xml += R"(</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)";
  return spreadsheet_part("styleSheet", xml);
}

std::string XlsxWriter::finish() {
  std::string types =
      R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
      R"(<Default Extension="xml" ContentType="application/xml"/>)" +
      content_type("workbook.xml", "sheet.main");
  std::string relations;
  std::vector<std::pair<std::string, std::string>> parts{
      {"[Content_Types].xml", ""},
      {"_rels/.rels", xml_part("Relationships", "package/2006/relationships",
                               relationship(1, "officeDocument", "xl/workbook.xml"))},
      {"xl/workbook.xml", book_part()}};
  std::size_t id = 0;
  std::size_t bytes = 0;
  const auto add = [&](const std::string& name, std::string_view type, std::string content) {
    types += content_type(name, type);
    relations += relationship(++id, type, name);
    bytes += content.size();
    parts.emplace_back("xl/" + name, std::move(content));
  };
  for (OpenSheet& sheet : sheets_) {
    add(fmt::format("worksheets/sheet{}.xml", id + 1), "worksheet", sheet_part(sheet));
    std::string().swap(sheet.rows);
  }
  add("styles.xml", "styles", styles_part());
  add("sharedStrings.xml", "sharedStrings", spreadsheet_part("sst", strings_));
  if (bytes > max_unpacked_bytes) {
    throw InputError(
        fmt::format("too much for a workbook; the limit is {} MB unpacked", max_unpacked_bytes >> 20));
  }
  parts.emplace_back("xl/_rels/workbook.xml.rels",
                     xml_part("Relationships", "package/2006/relationships", relations));
  parts.front().second = xml_part("Types", "package/2006/content-types", types);
  // The greatest effort takes several times as long, and saves little.
  return zip_archive(parts, 4);
}

}  // namespace meetpass::io
