// Reading an .xlsx file: its list of sheets, its shared strings and styles, and then the cells.
#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>

#include "io/decoding/faults.hpp"
#include "io/workbook/cell_format.hpp"
#include "io/workbook/readers.hpp"
#include "text/utf8.hpp"

namespace meetpass::io {
namespace {

/// Of styles, formats, sheets and parts. Excel has at most 65,490 styles.
constexpr std::size_t max_declarations = 200'000;

/// Text spells a character that XML cannot hold as `_x000D_`.
std::string without_escapes(std::string_view text) {
  constexpr std::size_t length = 7;
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    int code = 0;
    if (text[at] == '_' && at + length <= text.size() && text[at + 1] == 'x' && text[at + 6] == '_' &&
        std::from_chars(&text[at + 2], &text[at + 6], code, 16).ptr == &text[at + 6] && code > 0 &&
        (code < 0xd800 || code > 0xdfff)) {
      text::append_code_point(plain, code);
      at += length - 1;
    } else {
      plain += text[at];
    }
  }
  return plain;
}

/// A row from 1, and a column from 0.
using CellPlace = std::pair<std::int64_t, std::int64_t>;

std::optional<CellPlace> parse_cell_name(std::string_view name) {
  const std::size_t letters = name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  if (letters == 0 || letters > 4) {
    return std::nullopt;
  }
  std::int64_t column = 0;
  for (const char letter : name.substr(0, letters)) {
    column = column * 26 + (letter - 'A' + 1);
  }
  int row = 0;
  const char* end = name.data() + name.size();
  return std::from_chars(name.data() + letters, end, row).ptr == end && row > 0
             ? std::optional(CellPlace(row, column - 1))
             : std::nullopt;
}

struct XlsxStyle {
  CellFormat format;
  bool struck_through = false;
};

/// What the cells of all sheets refer to.
struct XlsxCommons {
  std::vector<std::string> strings;
  std::vector<XlsxStyle> styles;
  int day_zero = day_zero_of_1900_system;
  /// The file asks to be calculated when it is opened.
  bool needs_calculation = false;
};

/// Whether an element holds a string's text. Those under `rPh` only say how to pronounce it.
bool holds_string(const XmlElement& element) {
  return element.name == "t" && element.parent != "rPh";
}

class XlsxSheetReader {
 public:
  XlsxSheetReader(const XlsxCommons& commons, WorkbookBuilder& builder)
      : commons_(commons), builder_(builder) {}

  void read(Package& package, const std::string& part) {
    package.parse(
        part, {[&](const XmlElement& element) { open(element); }, [&](std::string_view name) { close(name); },
               [&](std::string_view text) {
                 if (into_ != nullptr) {
                   *into_ += text;
                 }
               }});
  }

 private:
  void open(const XmlElement& element) {
    if (element.name == "c") {
      std::tie(row_, column_) = element["r"].empty() ? CellPlace(row_, column_ + 1) : place_of(element["r"]);
      type_ = element["t"];
      style_ = element.count("s", 0);
      value_.clear();
      formula_.clear();
      has_value_ = has_formula_ = false;
    } else if (element.name == "v" || holds_string(element)) {
      has_value_ = true;
      into_ = &value_;
    } else if (element.name == "f") {
      has_formula_ = true;
      into_ = &formula_;
    } else if (element.name == "row") {
      row_ = element.count("r", row_ + 1);
      column_ = -1;
      row_is_hidden_ = element.flag("hidden");
    } else if (element.name == "col" && element.flag("hidden")) {
      builder_.hide_columns(element.count("min", 1) - 1, element.count("max", 1) - 1);
    } else if (element.name == "mergeCell") {
      const std::string_view range = element["ref"];
      const auto [top, left] = place_of(range.substr(0, range.find(':')));
      const auto [bottom, right] = place_of(range.substr(range.find(':') + 1));
      builder_.merge(top, left, bottom - top + 1, right - left + 1);
    }
  }

  void close(std::string_view name) {
    into_ = nullptr;
    if (name == "c") {
      Cell cell = content();
      cell.has_formula = has_formula_;
      cell.struck_through = style().struck_through;
      builder_.add(row_, column_, row_is_hidden_, std::move(cell));
    }
  }

  [[nodiscard]] CellPlace place_of(std::string_view name) const {
    const std::optional<CellPlace> place = parse_cell_name(name);
    if (!place) {
      builder_.refuse_as_damaged(row_, in_quotes(name) + " names no cell");
    }
    return *place;
  }

  [[nodiscard]] const XlsxStyle& style() const {
    static const XlsxStyle general;
    return style_ < commons_.styles.size() ? commons_.styles[style_] : general;
  }

  // Programs that write formulas but cannot work them out store no result, or else 0.
  [[nodiscard]] bool lacks_result() const {
    return !has_value_ || (value_.empty() && type_ != "str") ||
           (commons_.needs_calculation && (value_.empty() || value_ == "0"));
  }

  [[nodiscard]] Cell content() const {
    if (has_formula_ && lacks_result()) {
      return {"=" + formula_, Cell::Kind::uncalculated};
    }
    if (value_.empty() || type_ == "str" || type_ == "inlineStr") {
      return {without_escapes(value_)};
    }
    if (type_ == "e") {
      return {value_, Cell::Kind::error};
    }
    if (type_ == "b") {
      return {value_ == "0" || value_ == "false" ? "FALSE" : "TRUE"};
    }
    const CellFormat& format = style().format;
    if (type_ == "d") {
      return iso_content(format);
    }
    const std::optional<double> number = parse_double(value_);
    if (!number ||
        (type_ == "s" && (*number < 0 || *number >= static_cast<double>(commons_.strings.size())))) {
      builder_.refuse_as_damaged(row_, in_quotes(value_) + " is no value for a cell");
    }
    return type_ == "s" ? Cell{commons_.strings[static_cast<std::size_t>(*number)]}
                        : number_cell(*number, format, commons_.day_zero);
  }

  // Programs disagree by a day on the dates just after day zero, so those are not taken for hours past 24.
  [[nodiscard]] Cell iso_content(const CellFormat& format) const {
    const std::optional<double> date = parse_iso_date(value_, commons_.day_zero);
    const std::optional<double> days = date ? date : parse_iso_duration(value_);
    if (!days || (date && (*date < 0 || *date >= 1))) {
      return {value_, Cell::Kind::date};
    }
    return number_cell(*days, format.is_time() ? format : CellFormat{.seconds = true, .elapsed = true});
  }

  const XlsxCommons& commons_;
  WorkbookBuilder& builder_;
  std::int64_t row_ = 0;
  std::int64_t column_ = -1;
  bool row_is_hidden_ = false;
  std::string type_;
  std::size_t style_ = 0;
  std::string value_;
  std::string formula_;
  bool has_value_ = false;
  bool has_formula_ = false;
  std::string* into_ = nullptr;
};

class XlsxReader {
 public:
  XlsxReader(Package& package, WorkbookBuilder& builder) : package_(package), builder_(builder) {}

  void read() {
    for (const auto& [id, relation] : relations_of("")) {
      if (relation.type == "officeDocument") {
        read_book(relation.part);
        return;
      }
    }
  }

 private:
  struct Relation {
    std::string type;
    std::string part;
  };

  struct ListedSheet {
    std::string name;
    std::string relation;
    bool hidden = false;
  };

  void count_declaration() {
    if (++declarations_ > max_declarations) {
      refuse(package_.name(), 0,
             "the workbook has too many styles and parts; the limit is " + std::to_string(max_declarations));
    }
  }

  /// The parts that one part refers to, by their ids.
  std::map<std::string, Relation> relations_of(const std::string& part) {
    const std::size_t slash = part.rfind('/') + 1;
    const std::filesystem::path folder = "/" + part.substr(0, slash);
    std::map<std::string, Relation> relations;
    package_.parse(part.substr(0, slash) + "_rels/" + part.substr(slash) + ".rels",
                   {[&](const XmlElement& element) {
                     count_declaration();
                     const std::string_view type = element["Type"];
                     relations[std::string(element["Id"])] = {
                         std::string(type.substr(type.rfind('/') + 1)),
                         (folder / element["Target"]).lexically_normal().relative_path().string()};
                   }});
    return relations;
  }

  void read_book(const std::string& part) {
    if (part.ends_with(".bin")) {
      refuse(package_.name(), 0, "this is an .xlsb workbook; save it as .xlsx or .ods");
    }
    const std::vector<ListedSheet> sheets = list_sheets(part);
    if (sheets.empty()) {
      return;
    }
    std::map<std::string, Relation> relations = relations_of(part);
    for (const auto& [id, relation] : relations) {
      if (relation.type == "sharedStrings" && package_.has(relation.part)) {
        read_strings(relation.part);
      } else if (relation.type == "styles") {
        read_styles(relation.part);
      }
    }
    for (const ListedSheet& sheet : sheets) {
      const Relation& relation = relations[sheet.relation];
      builder_.begin_sheet(sheet.name, sheet.hidden);
      if (relation.type == "worksheet") {
        XlsxSheetReader(commons_, builder_).read(package_, relation.part);
      }
    }
  }

  std::vector<ListedSheet> list_sheets(const std::string& part) {
    std::vector<ListedSheet> sheets;
    package_.parse(part, {[&](const XmlElement& element) {
                     if (element.name == "sheet") {
                       count_declaration();
                       sheets.push_back({without_escapes(element["name"]), std::string(element["id"]),
                                         !element["state"].empty() && element["state"] != "visible"});
                     } else if (element.name == "workbookPr" && element.flag("date1904")) {
                       commons_.day_zero = day_zero_of_1904_system;
                     } else if (element.name == "calcPr") {
                       commons_.needs_calculation = element.flag("fullCalcOnLoad");
                     }
                   }});
    return sheets;
  }

  void read_strings(const std::string& part) {
    std::string string;
    bool inside = false;
    package_.parse(part, {[&](const XmlElement& element) { inside = holds_string(element); },
                          [&](std::string_view name) {
                            inside = false;
                            if (name == "si") {
                              builder_.charge(string.size());
                              commons_.strings.push_back(without_escapes(std::exchange(string, "")));
                            }
                          },
                          [&](std::string_view text) { string += inside ? text : ""; }});
  }

  // The schema has the formats and the fonts before the styles that use them.
  void read_styles(const std::string& part) {
    std::map<std::int64_t, CellFormat> formats;
    std::vector<bool> struck_fonts;
    bool in_fonts = false;
    const auto open = [&](const XmlElement& element) {
      in_fonts = element.parent == "styleSheet" ? element.name == "fonts" : in_fonts;
      if (element.name == "numFmt" && element.parent == "numFmts") {
        count_declaration();
        formats[element.count("numFmtId", 0)] = parse_format_code(element["formatCode"]);
      } else if (in_fonts && element.name == "font") {
        struck_fonts.push_back(false);
      } else if (in_fonts && element.name == "strike" && !struck_fonts.empty()) {
        struck_fonts.back() = element["val"].empty() || element.flag("val");
      } else if (element.name == "xf" && element.parent == "cellXfs") {
        count_declaration();
        const std::int64_t id = element.count("numFmtId", 0);
        const std::int64_t font = element.count("fontId", 0);
        commons_.styles.push_back(
            {formats.contains(id) ? formats[id] : parse_format_code(built_in_format_code(id)),
             font < std::ssize(struck_fonts) && struck_fonts[font]});
      }
    };
    package_.parse(part, {open});
  }

  Package& package_;
  WorkbookBuilder& builder_;
  XlsxCommons commons_;
  std::size_t declarations_ = 0;
};

}  // namespace

void read_xlsx(Package& package, WorkbookBuilder& builder) {
  XlsxReader(package, builder).read();
}

}  // namespace meetpass::io
