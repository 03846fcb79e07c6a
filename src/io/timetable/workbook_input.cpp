#include "io/timetable/workbook_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "domain/network.hpp"
#include "io/timetable/grids.hpp"
#include "io/timetable/time_claims.hpp"
#include "io/timetable/workbook_words.hpp"
#include "io/workbook/cell_format.hpp"

namespace meetpass::io {
namespace {

namespace words = workbook_words;

const TableShape& grid_shape() {
  static const TableShape shape{
      "grid", [](std::string_view cell) { return find_key(words::grid_headings, cell).has_value(); },
      "station,km,arr/dep,TRAIN,TRAIN", true};
  return shape;
}

bool is_grid(const Worksheet& sheet) {
  const CellRow* header = header_of(sheet, grid_shape());
  const auto has = [&](int heading) {
    return std::ranges::any_of(header->cells, [&](const Cell& cell) {
      return find_key(words::grid_headings, cell.text) == heading;
    });
  };
  return header != nullptr && has(0) && has(2);
}

/// The first column with this heading, or else one past every row's end.
std::size_t column_headed(const CsvRow& header, std::string_view heading) {
  const auto found = std::ranges::find(header.cells, fold_key(heading), fold_key);
  return found == header.cells.end() ? std::string::npos : found - header.cells.begin();
}

std::string text_of_cell(const std::vector<const Cell*>& cells, std::size_t column) {
  return column < cells.size() && cells[column] != nullptr ? unguard_cell(text::trim(cells[column]->text))
                                                           : "";
}

class TimetableBookReader {
 public:
  TimetableBookReader(const TableFile& file, ListingReading& reading, std::vector<const Worksheet*> grids)
      : file_(file),
        book_(*file.workbook()),
        reading_(reading),
        grids_(std::move(grids)),
        written_(book_.find(words::written_sheet)),
        claims_(file, reading, written_ != nullptr),
        km_(reading.instance().stations.size()) {
    const domain::Network network(reading.instance());
    for (int line = 0; line < std::ssize(network.lines()); ++line) {
      const std::vector<int>& stations = network.lines()[line].stations;
      for (int place = 0; place < std::ssize(stations); ++place) {
        km_[stations[place]].push_back(network.km(line, place).value_or(std::nan("")));
      }
    }
  }

  void read(const Worksheet* calls) {
    if (written_ != nullptr) {
      read_written();
    }
    if (calls != nullptr) {
      read_calls(*calls);
    }
    for (const Worksheet* grid : grids_) {
      read_grid(*grid);
    }
    reading_.faults().throw_if_any();
    claim_what_is_missing(calls);
    claims_.settle(file_.named_sheet());
    for (const auto& [sheet, warning] : without_effect_) {
      warning.warn(file_.options());
    }
  }

 private:
  void read_written() {
    const Sheet sheet(*written_, book_.place_of(*written_), calls_shape(), {});
    written_header_ = sheet.header();
    const std::array grid_columns{column_headed(written_header_, words::grid_columns[0]),
                                  column_headed(written_header_, words::grid_columns[1])};
    reading_.for_each_call(
        sheet, [&](const std::string& train, const domain::ListedCall& listed, const SheetRow& row) {
          ClaimedCall& call = claims_.call(train, listed.station);
          call.written_cells = row.sources;
          call.times = {ClaimedTime{listed.arrival, text_of_cell(row.sources, grid_columns[0])},
                        ClaimedTime{listed.departure, text_of_cell(row.sources, grid_columns[1])}};
        });
  }

  void read_calls(const Worksheet& calls) {
    const Sheet sheet = file_.sheet(calls, calls_shape());
    const CsvRow& header = sheet.header();
    // Each column that only describes a call, and where the written copy has it.
    std::vector<std::pair<std::size_t, std::size_t>> labels;
    for (std::size_t column = 0; column < header.cells.size(); ++column) {
      const std::size_t written = column_headed(written_header_, header.cells[column]);
      if (written != std::string::npos && !calls_shape().is_heading(header.cells[column])) {
        labels.emplace_back(column, written);
      }
    }
    const std::size_t dwell = column_headed(header, "dwell");
    const std::array columns{column_headed(header, "arrival"), column_headed(header, "departure")};
    reading_.for_each_call(sheet, [&](const std::string& train, const domain::ListedCall& listed,
                                      const SheetRow& row) {
      ClaimedCall& call = claims_.call(train, listed.station);
      claims_.add(call, 0, {&calls, row.line, static_cast<int>(columns[0]), listed.arrival});
      claims_.add(call, 1, {&calls, row.line, static_cast<int>(columns[1]), listed.departure});
      for (const auto& [column, written] : labels) {
        if (!call.written_cells.empty() && row.cells[column] != text_of_cell(call.written_cells, written) &&
            !(column == dwell && follows_from_times(row.source(column), listed))) {
          has_no_effect(calls, row, column, "only the times are read");
        }
      }
    });
  }

  // The written formula is the one that rounds the difference of the row's times.
  static bool follows_from_times(const Cell* dwell, const domain::ListedCall& call) {
    if (dwell == nullptr || !call.arrival || !call.departure) {
      return true;
    }
    const std::optional<double> stated = parse_double(dwell->text);
    return stated ? *stated == static_cast<double>((*call.departure - *call.arrival).count())
                  : dwell->has_formula;
  }

  void read_grid(const Worksheet& grid) {
    const Sheet sheet = file_.sheet(grid, grid_shape());
    const std::size_t stations = column_headed(sheet.header(), words::grid_headings[0]);
    const std::size_t km = column_headed(sheet.header(), words::grid_headings[1]);
    const std::size_t kinds = column_headed(sheet.header(), words::grid_headings[2]);
    std::vector<std::string> trains;
    for (const std::string& heading : sheet.header().cells) {
      trains.push_back(heading.empty() ? "" : reading_.trains.of_cell(heading));
    }
    std::string station;
    sheet.for_each_row([&](const SheetRow& row) {
      const std::optional<int> event = find_key(words::grid_events, row.cells[kinds]);
      const std::optional<int> label = find_key(words::grid_labels, row.cells[kinds]);
      if (event && !row.cells[stations].empty()) {
        station = reading_.stations.of_cell(row.cells[stations]);
      }
      for (std::size_t column = 0; column < row.cells.size(); ++column) {
        if (row.cells[column].empty() || column == stations || column == kinds) {
          continue;
        }
        if (column == km) {
          check_km(grid, row, column, station);
        } else if (column >= trains.size() || trains[column].empty()) {
          has_no_effect(grid, row, column, "its column names no train");
        } else if (label) {
          check_label(grid, row, column, trains[column], *label);
        } else if (!event || station.empty()) {
          has_no_effect(grid, row, column, "its row needs a station, and 'arr' or 'dep'");
        } else {
          reading_.count_call(sheet.name(), row.line);
          const auto time = reading_.time_in(sheet, row, column, "cell " + cell_name(row.line, column));
          claims_.add(claims_.call(trains[column], station), *event,
                      {&grid, row.line, static_cast<int>(column), time});
        }
      }
    });
  }

  void check_km(const Worksheet& grid, const SheetRow& row, std::size_t column, const std::string& station) {
    const std::optional<int> index = reading_.stations.index_of(station);
    const double stated = parse_double(row.cells[column]).value_or(std::nan(""));
    if (index && std::ranges::none_of(km_[*index], [&](double km) { return std::abs(km - stated) < 1e-6; })) {
      has_no_effect(grid, row, column, "the instance has another km");
    }
  }

  void check_label(const Worksheet& grid, const SheetRow& row, std::size_t column, const std::string& train,
                   int label) {
    if (const std::optional<int> index = reading_.trains.index_of(train)) {
      const std::string& own = grid_label(reading_.instance(), reading_.instance().trains[*index], label);
      if (text::fold(own) != text::fold(row.cells[column])) {
        has_no_effect(grid, row, column, "the instance has " + (own.empty() ? "none" : in_quotes(own)));
      }
    }
  }

  void has_no_effect(const Worksheet& sheet, const SheetRow& row, std::size_t column,
                     const std::string& why) {
    without_effect_[&sheet].add([&] {
      return fmt::format("{}:{}: {} in cell {} has no effect, as {}", text::harmless(book_.place_of(sheet)),
                         row.line, in_quotes(row.cells[column]), cell_name(row.line, column), why);
    });
  }

  /// For each grid that was written, the sheet that it is now, or null. It may have been renamed.
  std::map<std::string, const Worksheet*> find_written_grids() {
    std::map<std::string, const Worksheet*> sheets;
    for (const ClaimedCall& call : claims_.calls()) {
      for (const ClaimedTime& time : call.times) {
        for (const TimeClaim& claim : time.claims) {
          if (!time.grid.empty() && sheets[time.grid] == nullptr && is_read_as_grid(claim.sheet)) {
            sheets[time.grid] = claim.sheet;
          }
        }
        if (!time.grid.empty()) {
          sheets.try_emplace(time.grid);
        }
      }
    }
    FirstOfMany gone;
    for (auto& entry : sheets) {
      const Worksheet* named = book_.find(entry.first);
      if (named != nullptr && !is_read_as_grid(named) && file_.named_sheet() == nullptr) {
        refuse(book_.place_of(*named), 0,
               "the grid has lost its heading 'station' or 'arr/dep'; put it back, or delete the sheet");
      }
      entry.second = is_read_as_grid(named) ? named : entry.second;
      if (entry.second == nullptr) {
        gone.add([&] {
          return fmt::format("{}: the grid {} is gone, so its times are taken from the calls alone",
                             text::harmless(book_.name), in_quotes(entry.first));
        });
      }
    }
    gone.warn(file_.options());
    return sheets;
  }

  [[nodiscard]] bool is_read_as_grid(const Worksheet* sheet) const {
    return std::ranges::binary_search(grids_, sheet);
  }

  // A row, a column or a cell that was deleted is an edit too.
  void claim_what_is_missing(const Worksheet* calls) {
    std::map<std::string, const Worksheet*> written_grids = find_written_grids();
    for (ClaimedCall& call : claims_.calls()) {
      for (ClaimedTime& time : call.times) {
        // Without the written copy, the grids together must have all that the calls have.
        const bool in_no_grid =
            written_ == nullptr && time.claims.size() == 1 && time.claim_of(calls) != nullptr;
        for (const Worksheet* sheet : {calls, in_no_grid ? grids_.front() : written_grids[time.grid]}) {
          if (sheet != nullptr && time.claim_of(sheet) == nullptr) {
            time.claims.push_back({sheet});
          }
        }
      }
    }
  }

  const TableFile& file_;
  const Workbook& book_;
  ListingReading& reading_;
  /// In the workbook's order, which is that of their addresses.
  std::vector<const Worksheet*> grids_;
  const Worksheet* written_;
  CsvRow written_header_;
  TimeClaims claims_;
  /// By station, on each of its lines.
  std::vector<std::vector<double>> km_;
  std::map<const Worksheet*, FirstOfMany> without_effect_;
};

}  // namespace

bool read_grids_and_calls(const TableFile& file, ListingReading& reading) {
  const Workbook& book = *file.workbook();
  std::vector<const Worksheet*> grids;
  for (const Worksheet& sheet : book.sheets) {
    if (is_grid(sheet)) {
      grids.push_back(&sheet);
    }
  }
  const Worksheet* named = file.named_sheet();
  const bool names_a_grid = named != nullptr && is_grid(*named);
  const bool was_written = book.find(words::written_sheet) != nullptr;
  if (named != nullptr && !names_a_grid && (!was_written || named != book.find(words::calls_sheet))) {
    return false;
  }
  if (grids.empty() && !was_written) {
    return false;
  }
  const Worksheet* calls = named != nullptr ? book.find(words::calls_sheet) : file.find(calls_shape());
  if (calls == nullptr && grids.empty()) {
    return false;
  }
  if (calls == nullptr && was_written && named == nullptr && file.options().warn) {
    file.options().warn(fmt::format("{}: the sheet '{}' is gone, so the times are taken from the grids alone",
                                    text::harmless(book.name), words::calls_sheet));
  }
  TimetableBookReader(file, reading, std::move(grids)).read(calls);
  return true;
}

}  // namespace meetpass::io
