#include "io/timetable/listing_reading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domain/limits.hpp"
#include "text/text.hpp"

namespace meetpass::io {
namespace {

/// A time far outside the instance's windows is for the verifier to judge, as long as the cost can be summed.
constexpr std::int64_t max_listed_time = 2'147'483'647;

std::optional<Decimal::Scaled> number_in(const std::string& name) {
  constexpr std::int64_t limit = 999'999'999'999;
  const std::optional<Decimal> number = parse_decimal(name, NumberStyle::plain, -limit, limit).value;
  return number ? std::optional(number->scaled) : std::nullopt;
}

constexpr auto call_columns = keys::of("train", "station", "arrival", "departure");
using CallColumns = std::array<std::size_t, call_columns.size()>;

std::optional<int> call_column_of(std::string_view cell) {
  static constexpr auto other_words = keys::of("id", "train_id");
  return find_key(other_words, cell) ? 0 : find_key(call_columns, cell);
}

CallColumns find_call_columns(const Sheet& sheet) {
  const CsvRow& header = sheet.header();
  CallColumns columns{};
  Faults faults;
  for (std::size_t k = 0; k < call_columns.size(); ++k) {
    const auto matches = [&](const std::string& cell) { return call_column_of(cell) == static_cast<int>(k); };
    columns[k] = std::find_if(header.cells.begin(), header.cells.end(), matches) - header.cells.begin();
    if (const auto count = std::count_if(header.cells.begin(), header.cells.end(), matches); count != 1) {
      faults.add(sheet.name(), header.line,
                 fmt::format("the header has {} column '{}'; a timetable has one each of train, "
                             "station, arrival and departure",
                             count == 0 ? "no" : "more than one", call_columns[k]));
    }
  }
  faults.throw_if_any();
  return columns;
}

[[noreturn]] void refuse_as_too_many_calls(const std::string& file, int line) {
  refuse(file, line,
         fmt::format("too many trains or calls; the limits are {} and {}", domain::max_trains,
                     domain::max_calls));
}

using Calls = std::vector<domain::ListedCall>;

/// The calls in a route's order, if they are just its stations.
std::optional<Calls> in_order_of(const domain::Instance& instance, const domain::Route& route,
                                 const Calls& calls) {
  if (calls.size() != route.stops.size()) {
    return std::nullopt;
  }
  std::unordered_map<std::string_view, const domain::ListedCall*> rows;
  for (const domain::ListedCall& call : calls) {
    rows.emplace(call.station, &call);
  }
  Calls ordered;
  for (const domain::Stop& stop : route.stops) {
    const auto row = rows.find(instance.stations[stop.station].name);
    if (row == rows.end()) {
      return std::nullopt;
    }
    ordered.push_back(*row->second);
  }
  return ordered;
}

// Rows may have been sorted by any column. Calls that are no route's stay as they are.
void restore_route_order(const domain::Instance& instance, const domain::Train& train, Calls& calls) {
  const auto at_stop = [&](const domain::ListedCall& call, const domain::Stop& stop) {
    return call.station == instance.stations[stop.station].name;
  };
  if (train.routes.size() == 1 && std::ranges::equal(calls, train.routes.front().stops, at_stop)) {
    return;
  }
  // Two routes may have the same stations in different orders. The times tell them apart, or else the rows.
  const auto merit = [&](const Calls& ordered) {
    return std::pair(std::ranges::is_sorted(ordered, {}, &domain::ListedCall::arrival), ordered == calls);
  };
  std::optional<Calls> best;
  for (const domain::Route& route : train.routes) {
    std::optional<Calls> ordered = in_order_of(instance, route, calls);
    if (ordered && (!best || merit(*ordered) > merit(*best))) {
      best = std::move(ordered);
    }
  }
  if (best) {
    calls = std::move(*best);
  }
}

}  // namespace

std::string Spellings::of(const std::string& typed) const {
  const std::optional<int> index = names_.find(typed);
  return index ? names_.all()[*index] : typed;
}

std::string Spellings::of_cell(const std::string& typed) {
  if (const std::optional<int> index = names_.find(typed)) {
    return names_.all()[*index];
  }
  if (!std::exchange(numbered_, true)) {
    for (const std::string& name : names_.all()) {
      if (const std::optional<Decimal::Scaled> number = number_in(name)) {
        by_number_.emplace(*number, &name);
      }
    }
  }
  const std::optional<Decimal::Scaled> number = number_in(typed);
  return number && by_number_.count(*number) == 1 ? *by_number_.find(*number)->second : typed;
}

const TableShape& calls_shape() {
  static const TableShape shape{"calls",
                                [](std::string_view cell) { return call_column_of(cell).has_value(); },
                                "train,station,arrival,departure"};
  return shape;
}

ListingReading::ListingReading(const domain::Instance& instance)
    : trains(instance.trains, &domain::Train::id),
      stations(instance.stations, &domain::Station::name),
      instance_(instance) {}

std::optional<domain::Instant> ListingReading::time_of(const Value& value) const {
  if (value.is(Node::Kind::scalar) && text::trim(value.node()->text).empty()) {
    return std::nullopt;
  }
  const std::optional<std::int64_t> count =
      value.time_count({instance_.time_unit, true, -max_listed_time, max_listed_time});
  return count ? std::optional(domain::Instant(*count)) : std::nullopt;
}

std::optional<domain::Instant> ListingReading::time_in(const Sheet& sheet, const SheetRow& row,
                                                       std::size_t column, std::string_view key) {
  cells_.shrink_to(0);
  cells_.source.name = sheet.name();
  cells_.source.numbers = sheet.number_style();
  cells_.source.in_workbook = sheet.worksheet() != nullptr;
  return time_of(Value(&cells_.add(Node::Kind::scalar, row.line, row.cells[column]), key, values));
}

void ListingReading::count_call(const std::string& file, int line) {
  if (++calls_ > domain::max_calls || listing.size() > static_cast<std::size_t>(domain::max_trains)) {
    refuse_as_too_many_calls(file, line);
  }
}

void ListingReading::for_each_call(const Sheet& sheet, const CallVisitor& visit) {
  const CallColumns columns = find_call_columns(sheet);
  Document names(sheet.name());
  std::optional<std::string> train;
  sheet.for_each_row([&](const SheetRow& row) {
    if (std::all_of(columns.begin(), columns.end(), [&](std::size_t k) { return row.cells[k].empty(); })) {
      return;
    }
    if (const std::string& label = row.cells[columns[0]];
        row.cells[columns[1]].empty() && is_sum_label(label)) {
      faults().add(sheet.name(), row.line, sum_row_fault(label));
      return;
    }
    count_call(sheet.name(), row.line);
    names.shrink_to(0);
    const auto name = [&](std::size_t k) {
      const Node& cell = names.add(Node::Kind::scalar, row.line, row.cells[columns[k]]);
      return Value(&cell, call_columns[k], values).name().value_or("");
    };
    // Saved as text, a merged cell has its train only in the first row.
    if (!row.cells[columns[0]].empty() || !train) {
      train = trains.of_cell(name(0));
    }
    visit(*train,
          {stations.of_cell(name(1)), time_in(sheet, row, columns[2], call_columns[2]),
           time_in(sheet, row, columns[3], call_columns[3])},
          row);
  });
}

void ListingReading::add(const std::string& train, domain::ListedCall call, const std::string& file,
                         int line) {
  const auto [place, is_new] = places_.try_emplace(train, listing.size());
  if (is_new) {
    if (listing.size() > static_cast<std::size_t>(domain::max_trains)) {
      refuse_as_too_many_calls(file, line);
    }
    listing.push_back({train, {}});
  }
  listing[place->second].calls.push_back(std::move(call));
}

void ListingReading::order_calls() {
  for (const domain::Train& train : instance_.trains) {
    if (const auto place = places_.find(train.id); place != places_.end()) {
      restore_route_order(instance_, train, listing[place->second].calls);
    }
  }
}

}  // namespace meetpass::io
