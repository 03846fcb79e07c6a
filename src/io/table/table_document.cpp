#include "io/table/table_document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/decoding/value.hpp"
#include "io/table/line_rows.hpp"
#include "io/table/list_cells.hpp"
#include "io/table/sheet.hpp"
#include "meetpass/errors.hpp"
#include "text/text.hpp"

namespace meetpass::io {
namespace {

constexpr auto range_keys =
    keys::of("depart", "arrive", "run", "speed", "dwell", "runs", "stops", "during", "planned");
constexpr auto per_station_keys = keys::of("runs", "stops", "not_before", "planned");
/// Lists of maps, which no cell can hold.
constexpr auto keys_without_column = keys::of("platforms", "trips");
constexpr auto remark_headings = keys::of("note", "notes", "comment", "comments", "remark", "remarks");

/// Where a column's cells go: under `key`, then under `member` if there is one, as the whole value or one
/// end.
struct Column {
  enum Part { whole, min, max };

  std::string key;
  std::string member;
  Part part = whole;
};

/// The columns that give one value, by their part.
struct Slot {
  std::string key;
  std::string member;
  std::array<int, 3> columns{-1, -1, -1};
};

/// The keys of a value that is a map, each of which has a column such as `repeat_every`.
Keys members_of(std::string_view key) {
  if (key == "repeat") {
    return keys::repeat;
  }
  if (key == "series") {
    return keys::series;
  }
  return key == "sidings" ? Keys(keys::sidings) : Keys();
}

class Headings {
 public:
  explicit Headings(Keys keys) {
    for (const std::string_view key : keys) {
      const std::string name(key);
      if ((members_of(key).empty() && !find_key(keys_without_column, key)) || key == "sidings") {
        add(name, {name, "", Column::whole});
      }
      if (find_key(range_keys, key)) {
        add(name + "_min", {name, "", Column::min});
        add(name + "_max", {name, "", Column::max});
      }
      for (const std::string_view member : members_of(key)) {
        add(fmt::format("{}_{}", key, member), {name, std::string(member), Column::whole});
      }
    }
  }

  [[nodiscard]] std::optional<Column> find(std::string_view heading) const {
    const std::size_t colon = heading.find(':');
    const auto found = columns_.find(fold_key(heading.substr(0, colon)));
    if (found == columns_.end() ||
        find_key(per_station_keys, found->second.key).has_value() != (colon != std::string_view::npos)) {
      return std::nullopt;
    }
    Column column = found->second;
    if (colon != std::string_view::npos) {
      column.member = text::trim(heading.substr(colon + 1));
    }
    return colon != std::string_view::npos && column.member.empty() ? std::nullopt : std::optional(column);
  }

  [[nodiscard]] const std::vector<std::string>& all() const { return spelled_; }

 private:
  void add(const std::string& heading, Column column) {
    spelled_.push_back(heading + (find_key(per_station_keys, column.key) ? ":STATION" : ""));
    columns_.emplace(fold_key(heading), std::move(column));
  }

  std::map<std::string, Column> columns_;
  std::vector<std::string> spelled_;
};

class TableTree {
 public:
  TableTree(const CsvRow& header, const Headings& headings, Document& document, Faults& faults)
      : header_(header), document_(document), faults_(faults) {
    std::map<std::pair<std::string, std::string>, Slot> slots;
    for (std::size_t index = 0; index < header.cells.size(); ++index) {
      const std::string& heading = header.cells[index];
      if (const std::optional<Column> column = headings.find(heading)) {
        Slot& slot =
            slots.try_emplace({column->key, text::fold(column->member)}, Slot{column->key, column->member})
                .first->second;
        if (std::exchange(slot.columns[column->part], static_cast<int>(index)) >= 0) {
          fault(header.line, "duplicate column " + in_quotes(heading));
        }
      } else if (!heading.empty() && !find_key(remark_headings, heading)) {
        const std::string hint =
            is_word_for_running_days(heading) && headings.find("repeat_every")
                ? "; for a train that runs each day, fill in 'repeat_every' with 24:00, and 'repeat_times'"
                : text::suggestion(heading, headings.all());
        fault(header.line, fmt::format("unknown column {}{}", in_quotes(heading),
                                       hint.empty() ? "; a column headed 'note' may hold anything" : hint));
      }
    }
    for (auto& [place, slot] : slots) {
      slots_.push_back(std::move(slot));
    }
  }

  const Node& row_as_map(const SheetRow& row) {
    check_headless_cells(row);
    check_split_decimals(row);
    Node& map = document_.add(Node::Kind::map, row.line);
    Node* nested = nullptr;
    // Slots are sorted by key, so the members of one key follow each other.
    for (const Slot& slot : slots_) {
      const Node* value = value_of(slot, row);
      if (value == nullptr) {
        continue;
      }
      if (slot.member.empty()) {
        map.items.insert(map.items.end(), {scalar(slot.key, row), value});
        continue;
      }
      if (nested == nullptr || map.items.back() != nested ||
          map.items[map.items.size() - 2]->text != slot.key) {
        nested = &document_.add(Node::Kind::map, row.line);
        map.items.insert(map.items.end(), {scalar(slot.key, row), nested});
      }
      nested->items.insert(nested->items.end(), {scalar(slot.member, row), value});
    }
    return map;
  }

  /// Where every row is longer than the header, they only end with a separator.
  void report_split_decimals() {
    for (const auto& [line, number] : split_decimals_) {
      if (usual_width_ == header_.cells.size()) {
        fault(line, fmt::format(
                        "the row has more cells than the header; if {} has a decimal comma, it needs quotes",
                        in_quotes(number)));
      }
    }
  }

  [[nodiscard]] NumberStyle number_style(NumberStyle by_separator) const {
    if (shows_commas_ != shows_points_) {
      return shows_commas_ ? NumberStyle::decimal_comma : NumberStyle::table;
    }
    return by_separator;
  }

 private:
  void fault(int line, std::string cause) { faults_.add(document_.source.name, line, std::move(cause)); }

  const Node* scalar(const std::string& text, const SheetRow& row) {
    return &document_.add(Node::Kind::scalar, row.line, text);
  }

  void check_headless_cells(const SheetRow& row) {
    const bool in_workbook = document_.source.in_workbook;
    for (std::size_t index = 0; index < row.cells.size(); ++index) {
      if (!row.cells[index].empty() && (index >= header_.cells.size() || header_.cells[index].empty())) {
        fault(row.line,
              fmt::format("{} stands in column {}, which has no heading; {}", in_quotes(row.cells[index]),
                          in_workbook ? column_letters(static_cast<int>(index)) : std::to_string(index + 1),
                          in_workbook ? "a column headed 'note' may hold anything"
                                      : "a cell with the separator in it needs quotes"));
        return;
      }
    }
  }

  static bool holds_decimals(const Slot& slot) {
    return slot.key == "km" || slot.key == "lat" || slot.key == "lon" || slot.key == "speed";
  }

  // An unquoted `12,5` moves the later cells one column on, which shows only in the row's length.
  void check_split_decimals(const SheetRow& row) {
    usual_width_ = std::min(usual_width_, row.cells.size());
    const auto is_digits = [&](std::size_t index) {
      return !row.cells[index].empty() &&
             row.cells[index].find_first_not_of("0123456789") == std::string::npos;
    };
    if (row.cells.size() == header_.cells.size()) {
      return;
    }
    for (const Slot& slot : slots_) {
      for (const int index : slot.columns) {
        if (index >= 0 && holds_decimals(slot) && is_digits(index) && is_digits(index + 1)) {
          split_decimals_.emplace(row.line, row.cells[index] + "," + row.cells[index + 1]);
        }
      }
    }
  }

  const Node* cell(const Slot& slot, Column::Part part, const SheetRow& row) {
    const int index = slot.columns[part];
    if (index < 0 || row.cells[index].empty()) {
      return nullptr;
    }
    const std::string& text = row.cells[index];
    const Cell* source = row.source(index);
    if (source != nullptr && source->kind == Cell::Kind::number && slot.key != "routes") {
      Node& number = document_.add(Node::Kind::scalar, row.line, text);
      number.source = &document_.typed_source;
      return &number;
    }
    if (holds_decimals(slot)) {
      shows_commas_ = shows_commas_ || shows_decimal_mark(text, ',');
      shows_points_ = shows_points_ || shows_decimal_mark(text, '.');
    }
    if (slot.key == "routes") {
      return &station_lists(text, row.line, document_, faults_);
    }
    return slot.key == "via" || slot.key == "serves" ? &station_list(text, row.line, document_, faults_)
                                                     : scalar(text, row);
  }

  const Node* value_of(const Slot& slot, const SheetRow& row) {
    const Node* whole = cell(slot, Column::whole, row);
    const Node* min = cell(slot, Column::min, row);
    const Node* max = cell(slot, Column::max, row);
    if (min == nullptr && max == nullptr) {
      return whole;
    }
    const Node* stated = min != nullptr ? min : max;
    const std::string heading =
        in_quotes(header_.cells[slot.columns[min != nullptr ? Column::min : Column::max]]);
    if (whole != nullptr) {
      fault(row.line, fmt::format("both {} and {} are filled in; keep one",
                                  in_quotes(header_.cells[slot.columns[Column::whole]]), heading));
      return whole;
    }
    if (min == nullptr || max == nullptr) {
      fault(row.line, fmt::format("{} is {}, but {}_{} is empty; repeat the value, or write {}", heading,
                                  in_quotes(stated->text), slot.key, min != nullptr ? "max" : "min",
                                  min != nullptr ? "unlimited" : "0"));
      return stated;
    }
    Node& range = document_.add(Node::Kind::list, row.line);
    range.items = {min, max};
    return &range;
  }

  const CsvRow& header_;
  Document& document_;
  Faults& faults_;
  std::vector<Slot> slots_;
  /// By line.
  std::map<int, std::string> split_decimals_;
  std::size_t usual_width_ = std::string::npos;
  bool shows_commas_ = false;
  bool shows_points_ = false;
};

/// A row of sums has all that a station needs, and would lengthen the line unnoticed. Its label stands in
/// place of the name, or else before cells that are all numbers.
const std::string* sum_label_in(const SheetRow& row, const CsvRow& header, const TableKind& kind) {
  const std::string* label = nullptr;
  bool has_words = false;
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    const std::string& cell = row.cells[k];
    if (label == nullptr && is_sum_label(cell)) {
      label = &cell;
      if (k < header.cells.size() && find_key(kind.keys, header.cells[k]) == 0) {
        return label;
      }
    } else if (!cell.empty() && !cell.starts_with('=')) {
      has_words = has_words || label == nullptr ||
                  text::ascii_digits(cell).find_first_not_of("0123456789.,: ") != std::string::npos;
    }
  }
  return has_words ? nullptr : label;
}

}  // namespace

const Node& parse_table(const TableFile& file, const TableKind& kind, Document& document, Faults& faults) {
  const Headings headings(kind.keys);
  const Sheet sheet = file.sheet(
      {kind.key, [&](std::string_view cell) { return headings.find(cell).has_value(); }, kind.example});
  document.source = {sheet.name(), NumberStyle::table, sheet.worksheet() != nullptr};
  document.typed_source = document.source;
  TableTree tree(sheet.header(), headings, document, faults);
  Node& list = document.add(Node::Kind::list, sheet.header().line);
  const bool of_lines = &kind == &tables::lines;
  const auto add = [&](const SheetRow& row) {
    if (list.items.size() == kind.most_rows) {
      refuse(document.source.name, row.line,
             domain::too_many(of_lines ? "stations of lines" : kind.key, kind.most_rows));
    }
    list.items.push_back(&tree.row_as_map(row));
  };
  std::optional<SheetRow> last;
  sheet.for_each_row([&](const SheetRow& row) {
    if (last) {
      add(*last);
    }
    last = row;
  });
  if (const std::string* label = last ? sum_label_in(*last, sheet.header(), kind) : nullptr) {
    faults.add(document.source.name, last->line, sum_row_fault(*label));
  } else if (last) {
    add(*last);
  }
  if (sheet.separator() == ',') {
    tree.report_split_decimals();
  }
  document.source.numbers = tree.number_style(sheet.number_style());
  return of_lines ? gather_lines(list, document, faults) : list;
}

}  // namespace meetpass::io
