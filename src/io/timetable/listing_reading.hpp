// What the readers of a timetable share, whichever kind of file they read.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>

#include "domain/timetable.hpp"
#include "io/decoding/names.hpp"
#include "io/table/table_file.hpp"

namespace meetpass::io {

/// The declared spelling of the names that a file has.
class Spellings {
 public:
  template <class T>
  Spellings(const std::vector<T>& things, std::string T::*name) {
    for (const T& thing : things) {
      names_.add(thing.*name);
    }
  }

  [[nodiscard]] std::optional<int> index_of(const std::string& typed) const { return names_.find(typed); }
  [[nodiscard]] std::string of(const std::string& typed) const;
  /// A spreadsheet saves `007` as `7`, which is traced back where only one name has that value.
  std::string of_cell(const std::string& typed);

 private:
  Names names_{"name"};
  std::multimap<Decimal::Scaled, const std::string*> by_number_;
  bool numbered_ = false;
};

/// A table with a row for each call.
const TableShape& calls_shape();

class ListingReading {
 public:
  explicit ListingReading(const domain::Instance& instance);

  [[nodiscard]] const domain::Instance& instance() const { return instance_; }
  Faults& faults() { return values.faults; }

  /// Nothing for an empty value, or for one that is no time, which is also a fault.
  [[nodiscard]] std::optional<domain::Instant> time_of(const Value& value) const;
  /// The same for a cell. `key` begins the message.
  std::optional<domain::Instant> time_in(const Sheet& sheet, const SheetRow& row, std::size_t column,
                                         std::string_view key);
  /// Throws an InputError past the limits.
  void count_call(const std::string& file, int line);

  using CallVisitor = std::function<void(const std::string& train, domain::ListedCall, const SheetRow&)>;
  /// Reads a table of `calls_shape`.
  void for_each_call(const Sheet& sheet, const CallVisitor& visit);

  /// Adds a call to its train's. They may come in any order, which `order_calls` then mends.
  void add(const std::string& train, domain::ListedCall call, const std::string& file, int line);
  void order_calls();

  Spellings trains;
  Spellings stations;
  Reading values;
  domain::Listing listing;

 private:
  const domain::Instance& instance_;
  Document cells_{""};
  std::size_t calls_ = 0;
  std::unordered_map<std::string, std::size_t> places_;
};

}  // namespace meetpass::io
