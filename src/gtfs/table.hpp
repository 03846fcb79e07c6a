// One file of a feed, read row by row without holding it whole.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "domain/instance.hpp"
#include "gtfs/source.hpp"

namespace meetpass::gtfs {

/// Cells are asked for by their column's name. A fault is an InputError with the file and the line.
class Row {
 public:
  Row(const std::string& file, int line, const std::vector<std::string>& header,
      const std::vector<std::string>& cells)
      : file_(file), line_(line), header_(header), cells_(cells) {}

  /// Trimmed. Empty where the column is missing.
  [[nodiscard]] std::string_view text(std::string_view column) const;
  [[nodiscard]] std::string required(std::string_view column) const;
  /// As `text`, for one that is kept.
  [[nodiscard]] std::string label(std::string_view column) const { return std::string(text(column)); }
  [[nodiscard]] std::optional<double> number(std::string_view column, double min, double max) const;
  [[nodiscard]] std::int64_t whole(std::string_view column, std::int64_t min, std::int64_t max) const;
  /// One of the values from 0 to `max`, or none if the cell is empty.
  [[nodiscard]] std::optional<int> choice(std::string_view column, int max) const;
  /// Seconds since the service day began.
  [[nodiscard]] std::optional<int> time(std::string_view column) const;
  [[nodiscard]] domain::Date date(std::string_view column) const;
  /// As `stops.txt:12`.
  [[nodiscard]] std::string where() const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  const std::string& file_;
  int line_;
  const std::vector<std::string>& header_;
  const std::vector<std::string>& cells_;
};

enum class Presence { required, optional };

/// Gets a row that could not be read, and its fault, which begins as `Row::where` does.
using FaultHandler = std::function<void(const Row&, const std::string&)>;

/// Visits each row below the header, which must have `columns`. False if an optional file is missing or
/// empty. Without `on_fault`, the first faulty row ends the reading.
bool read_table(const Source& source, const std::string& file, Presence presence,
                const std::vector<std::string>& columns, const std::function<void(const Row&)>& visit,
                const FaultHandler& on_fault = {});

}  // namespace meetpass::gtfs
