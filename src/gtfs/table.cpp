#include "gtfs/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/files.hpp"
#include "io/table/csv.hpp"
#include "meetpass/errors.hpp"
#include "sun/calendar.hpp"
#include "text/text.hpp"

namespace meetpass::gtfs {
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 20;
constexpr std::size_t most_pending_bytes = std::size_t{64} << 20;

/// Where the last whole row of `bytes` ends, or 0. A line end inside a quoted cell ends no row.
std::size_t end_of_rows(std::string_view bytes) {
  std::size_t end = 0;
  bool quoted = false;
  bool may_open = true;
  // The last byte is left alone: it may be the first half of CR LF.
  for (std::size_t k = 0; k + 1 < bytes.size(); ++k) {
    const char c = bytes[k];
    if (quoted) {
      quoted = c != '"';
      continue;
    }
    quoted = c == '"' && may_open;
    may_open = quoted || c == ',' || c == '\n' || c == '\r';
    if (c == '\n' || (c == '\r' && bytes[k + 1] != '\n')) {
      end = k + 1;
    }
  }
  return end;
}

struct RowFault : InputError {
  RowFault(const std::string& message, std::size_t folder_size) : InputError(message), folder(folder_size) {}

  /// How much of the message is the feed's path.
  std::size_t folder;
};

/// Turns the pieces of one file into rows.
class TableParser {
 public:
  TableParser(std::string name, const Source& source, const std::vector<std::string>& columns,
              const std::function<void(const Row&)>& visit, const FaultHandler& on_fault)
      : name_(std::move(name)),
        options_{source.encoding()},
        columns_(columns),
        visit_(visit),
        on_fault_(on_fault) {}

  void parse(const std::string& bytes) {
    std::string text;
    std::vector<io::CsvRow> rows;
    try {
      text = io::decode(bytes, name_, options_);
      if (header_.empty()) {
        const std::size_t first = text.find_first_of(",;\t");
        separator_ = first == std::string::npos ? ',' : text[first];
      }
      rows = io::parse_csv(text, separator_, name_);
    } catch (const InputError&) {
      // Failing once more, behind as many empty lines as came before, puts the file's own line in the
      // message.
      io::parse_csv(io::decode(std::string(lines_, '\n') + bytes, name_, options_), separator_, name_);
      throw;
    }
    for (const io::CsvRow& cells : rows) {
      take(cells);
    }
    lines_ += static_cast<int>(std::count(text.begin(), text.end(), '\n'));
  }

  [[nodiscard]] bool has_header() const { return !header_.empty(); }

 private:
  void take(const io::CsvRow& line) {
    const Row row(name_, lines_ + line.line, header_, line.cells);
    if (has_header()) {
      try {
        for (std::size_t k = header_.size(); k < line.cells.size(); ++k) {
          if (!text::trim(line.cells[k]).empty()) {
            row.fail("more cells than the header has; a value with a comma needs double quotes");
          }
        }
        visit_(row);
      } catch (const RowFault& fault) {
        if (!on_fault_) {
          throw;
        }
        on_fault_(row, fault.what() + fault.folder);
      }
      return;
    }
    for (const std::string& cell : line.cells) {
      std::string column(text::trim(cell));
      for (char& c : column) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
      }
      if (!column.empty() && std::find(header_.begin(), header_.end(), column) != header_.end()) {
        row.fail(fmt::format("the column {} appears twice", column));
      }
      header_.push_back(column);
    }
    for (const std::string& column : columns_) {
      if (std::find(header_.begin(), header_.end(), column) == header_.end()) {
        row.fail(fmt::format("the header lacks the column {}", column));
      }
    }
  }

  std::string name_;
  io::ReadOptions options_;
  const std::vector<std::string>& columns_;
  const std::function<void(const Row&)>& visit_;
  const FaultHandler& on_fault_;
  std::vector<std::string> header_;
  char separator_ = ',';
  int lines_ = 0;
};

}  // namespace

std::string_view Row::text(std::string_view column) const {
  const std::size_t index = std::find(header_.begin(), header_.end(), column) - header_.begin();
  return index < std::min(header_.size(), cells_.size()) ? text::trim(cells_[index]) : std::string_view();
}

std::string Row::required(std::string_view column) const {
  const std::string_view value = text(column);
  if (value.empty()) {
    fail(fmt::format("{} is empty", column));
  }
  return std::string(value);
}

std::optional<double> Row::number(std::string_view column, double min, double max) const {
  const std::string_view cell = text(column);
  if (cell.empty()) {
    return std::nullopt;
  }
  double value = 0;
  const auto [end, error] = std::from_chars(cell.begin() + (cell[0] == '+' ? 1 : 0), cell.end(), value);
  if (error != std::errc() || end != cell.end() || !(value >= min && value <= max)) {
    fail(fmt::format("{} is '{}', not a number from {} to {}", column, cell, min, max));
  }
  return value;
}

std::int64_t Row::whole(std::string_view column, std::int64_t min, std::int64_t max) const {
  const std::optional<double> value = number(column, static_cast<double>(min), static_cast<double>(max));
  if (!value || *value != std::floor(*value)) {
    fail(fmt::format("{} is '{}', not a whole number", column, text(column)));
  }
  return static_cast<std::int64_t>(*value);
}

std::optional<int> Row::choice(std::string_view column, int max) const {
  return text(column).empty() ? std::nullopt : std::optional<int>(whole(column, 0, max));
}

std::optional<int> Row::time(std::string_view column) const {
  const std::string_view cell = text(column);
  if (cell.empty()) {
    return std::nullopt;
  }
  int seconds = 0;
  int parts = 0;
  for (const char* at = cell.begin();; ++at) {
    unsigned value = 0;
    const auto [end, error] = std::from_chars(at, cell.end(), value);
    if (error != std::errc() || (parts == 0 ? value > 9999 : value > 59 || end - at != 2)) {
      break;
    }
    seconds = seconds * 60 + static_cast<int>(value);
    ++parts;
    if (end == cell.end() && parts > 1) {
      return parts == 2 ? seconds * 60 : seconds;
    }
    if (end == cell.end() || *end != ':' || parts == 3) {
      break;
    }
    at = end;
  }
  fail(fmt::format("{} is '{}', not a time such as 25:35:00", column, cell));
}

domain::Date Row::date(std::string_view column) const {
  const std::string cell = required(column);
  // Calendars are long, and nearly all of their dates need no help from ICU.
  if (cell.size() == 8 && cell >= "1700" && cell.find_first_not_of("0123456789") == std::string::npos) {
    const int digits = std::stoi(cell);
    const domain::Date day{digits / 10'000, digits / 100 % 100, digits % 100};
    if (day.month >= 1 && day.month <= 12 && sun::add_days(day, 0) == day) {
      return day;
    }
  }
  try {
    return sun::parse_date(cell);
  } catch (const InputError&) {
    fail(fmt::format("{} is '{}', not a date such as 20260318", column, cell));
  }
}

std::string Row::where() const {
  return fmt::format("{}:{}", file_.substr(file_.rfind('/') + 1), line_);
}

void Row::fail(std::string_view cause) const {
  throw RowFault(fmt::format("{}:{}: {}", file_, line_, text::harmless(cause)), file_.rfind('/') + 1);
}

bool read_table(const Source& source, const std::string& file, Presence presence,
                const std::vector<std::string>& columns, const std::function<void(const Row&)>& visit,
                const FaultHandler& on_fault) {
  TableParser parser(source.name_of(file), source, columns, visit, on_fault);
  const std::optional<Source::Reader> read = source.open(file);
  if (read) {
    std::string pending;
    std::string piece(piece_bytes, '\0');
    while (const std::size_t count = (*read)(piece.data(), piece.size())) {
      pending.append(piece, 0, count);
      // UTF-16, known by its zero bytes, cannot be cut at a line feed's byte, and is read whole.
      const bool wide = pending.find('\0') < 8;
      if (const std::size_t end = wide || pending.size() < piece_bytes ? 0 : end_of_rows(pending)) {
        parser.parse(pending.substr(0, end));
        pending.erase(0, end);
      }
      if (pending.size() > most_pending_bytes) {
        throw InputError(
            fmt::format("{}: no row ends within 64 MB; GTFS is comma-separated UTF-8", source.name_of(file)));
      }
    }
    parser.parse(pending);
  }
  if (!parser.has_header() && presence == Presence::required) {
    throw InputError(
        fmt::format("{}: is {}, and every feed needs it", source.name_of(file), read ? "empty" : "missing"));
  }
  return parser.has_header();
}

}  // namespace meetpass::gtfs
