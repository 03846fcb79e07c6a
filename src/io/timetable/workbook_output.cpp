// Writing a timetable as a workbook: a summary, the calls, the meets, and a grid for each line and direction.
#include <fmt/format.h>

#include <algorithm>

#include "domain/call_kinds.hpp"
#include "io/table/csv.hpp"
#include "io/timetable/call_rows.hpp"
#include "io/timetable/timetable_file.hpp"
#include "io/timetable/workbook_sheets.hpp"
#include "io/timetable/workbook_words.hpp"
#include "io/workbook/workbook.hpp"
#include "meetpass/errors.hpp"
#include "text/text.hpp"
#include "text/utf8.hpp"

namespace meetpass::io {
namespace {

/// So many keep a workbook within the limits of reading.
constexpr std::size_t max_workbook_calls = 200'000;

constexpr CellStyle left_heading{.font = CellStyle::Font::bold, .fill = CellStyle::Fill::heading};
constexpr CellStyle right_heading{
    .font = CellStyle::Font::bold, .fill = CellStyle::Fill::heading, .right_aligned = true};

int units_in_a_day(const domain::Instance& instance) {
  return 86'400 / domain::seconds_in(instance.time_unit);
}

/// For each train and leg, the grid that has it.
std::vector<std::vector<std::size_t>> grids_by_leg(const WorkbookSheets& book) {
  std::vector<std::vector<std::size_t>> grids(book.result.timetable.size());
  for (std::size_t g = 0; g < book.grids.size(); ++g) {
    for (const Grid::Column& column : book.grids[g].columns) {
      grids[column.train].resize(book.result.timetable[column.train].size());
      for (const Grid::Run& run : column.runs) {
        grids[column.train][run.leg] = g;
      }
    }
  }
  return grids;
}

void write_dwell(WorkbookSheets& book, const CallRow& call, int row, bool as_formula) {
  if (!call.arrival || !call.departure) {
    book.out.skip();
    return;
  }
  const auto dwell = static_cast<double>((*call.departure - *call.arrival).count());
  if (as_formula) {
    book.out.formula(fmt::format("ROUND((E{0}-D{0})*{1},0)", row, units_in_a_day(book.instance)), dwell);
  } else {
    book.out.number(dwell);
  }
}

void write_calls_sheet(WorkbookSheets& book, bool as_written) {
  book.out.begin_sheet({.name = as_written ? workbook_words::written_sheet : workbook_words::calls_sheet,
                        .heading_rows = 1,
                        .sortable = !as_written,
                        .hidden = as_written});
  std::vector<std::string> headings = call_headings(book.instance);
  if (as_written) {
    headings.insert(headings.end(), workbook_words::grid_columns.begin(), workbook_words::grid_columns.end());
  }
  // A button to sort by would cover a heading on the right.
  book.headings(headings, headings.size(), 0);
  const std::vector<std::vector<std::size_t>> grids = grids_by_leg(book);
  for_each_call_row(book.instance, book.result.timetable, [&](const CallRow& call) {
    const int row = book.out.begin_row();
    book.name(book.instance.trains[call.train].id);
    book.name(book.instance.trains[call.train].class_name);
    book.name(book.instance.stations[call.station].name);
    book.time(call.arrival);
    book.time(call.departure);
    write_dwell(book, call, row, !as_written);
    for (const std::string& label : call.labels) {
      book.name(label);
    }
    if (as_written) {
      book.name(call.arrival ? book.grid_names[grids[call.train][call.stop - 1]] : "");
      book.name(call.departure ? book.grid_names[grids[call.train][call.stop]] : "");
    }
  });
}

void write_meets_sheet(WorkbookSheets& book) {
  book.out.begin_sheet({.name = "Meets", .heading_rows = 1, .sortable = true});
  book.headings({"time", "station", "kind", "train", "arrives", "leaves", "other train", "other arrives",
                 "other leaves"},
                1, 0);
  for (const domain::Meet& meet : book.meets) {
    book.out.begin_row();
    book.time(meet.time);
    book.name(book.instance.stations[meet.station].name);
    book.out.text(meet.kind());
    for (const auto& [train, stop] :
         {std::pair(meet.train, meet.stop), std::pair(meet.other, meet.other_stop)}) {
      const domain::Journey& journey = book.result.timetable[train];
      book.name(book.instance.trains[train].id);
      book.time(stop > 0 ? std::optional(journey[stop].arrival) : std::nullopt);
      book.time(stop + 1 < std::ssize(journey) ? std::optional(journey[stop].departure) : std::nullopt);
    }
  }
}

class GridSheets {
 public:
  explicit GridSheets(WorkbookSheets& book) : book_(book) {
    for (std::size_t train = 0; train < book.result.timetable.size(); ++train) {
      std::vector<CellStyle>& styles = styles_.emplace_back();
      for (const auto kind : domain::call_kinds(book.instance.trains[train], book.result.timetable[train])) {
        styles.push_back({.font = kind == domain::CallKind::served ? CellStyle::Font::bold
                                  : kind == domain::CallKind::pass ? CellStyle::Font::faint
                                                                   : CellStyle::Font::plain});
      }
    }
    for (const domain::Meet& meet : book.meets) {
      styles_[meet.train][meet.stop].fill = styles_[meet.other][meet.other_stop].fill =
          CellStyle::Fill::marked;
    }
  }

  void write(const Grid& grid, const std::string& name) {
    std::vector<int> labels;
    for (int label = 0; label < std::ssize(workbook_words::grid_labels); ++label) {
      if (std::ranges::any_of(grid.columns,
                              [&](const Grid::Column& c) { return !label_of(c, label).empty(); })) {
        labels.push_back(label);
      }
    }
    book_.out.begin_sheet({.name = name,
                           .heading_rows = 3 + static_cast<int>(labels.size()),
                           .heading_columns = static_cast<int>(workbook_words::grid_headings.size()),
                           .fits_page_width = false});
    write_head(grid, labels);
    // For each block, the leg of each column's train over it.
    std::vector<std::vector<std::pair<std::size_t, int>>> legs(grid.stations.size());
    for (std::size_t column = 0; column < grid.columns.size(); ++column) {
      for (const Grid::Run& run : grid.columns[column].runs) {
        legs[run.place].emplace_back(column, run.leg);
      }
    }
    for (std::size_t place = 0; place + 1 < grid.stations.size(); ++place) {
      write_row(grid, place, true, legs[place]);
      write_row(grid, place + 1, false, legs[place]);
    }
  }

 private:
  [[nodiscard]] const std::string& label_of(const Grid::Column& column, int label) const {
    return grid_label(book_.instance, book_.instance.trains[column.train], label);
  }

  void write_head(const Grid& grid, const std::vector<int>& labels) {
    const std::string& line = book_.network.lines()[grid.line].name;
    book_.out.begin_row();
    book_.name(fmt::format("{}{} to {}", line.empty() ? "" : line + ": ",
                           book_.instance.stations[grid.stations.front()].name,
                           book_.instance.stations[grid.stations.back()].name),
               {.font = CellStyle::Font::title});
    book_.out.begin_row();
    book_.out.text("Bold: a call. Grey: a pass. Yellow: a meet or an overtake.",
                   {.font = CellStyle::Font::note});
    book_.headings({workbook_words::grid_headings.begin(), workbook_words::grid_headings.end()}, 1, 1);
    for (const Grid::Column& column : grid.columns) {
      book_.name(book_.instance.trains[column.train].id, right_heading);
    }
    constexpr CellStyle shaded{.fill = CellStyle::Fill::heading};
    for (const int label : labels) {
      book_.out.begin_row();
      book_.out.text("", shaded);
      book_.out.text("", shaded);
      book_.out.text(workbook_words::grid_labels[label], shaded);
      for (const Grid::Column& column : grid.columns) {
        book_.name(label_of(column, label), {.fill = CellStyle::Fill::heading, .right_aligned = true});
      }
    }
  }

  // Every row names its station, so that a page may begin with any.
  void write_row(const Grid& grid, std::size_t place, bool departs,
                 const std::vector<std::pair<std::size_t, int>>& legs) {
    book_.out.begin_row();
    const bool is_first_of_station = !departs || place == 0;
    book_.name(book_.instance.stations[grid.stations[place]].name,
               {.font = is_first_of_station ? CellStyle::Font::bold : CellStyle::Font::plain});
    is_first_of_station&& grid.km[place] ? book_.out.number(*grid.km[place]) : book_.out.skip();
    book_.out.text(workbook_words::grid_events[departs ? 1 : 0]);
    std::size_t next = 0;
    for (const auto& [column, leg] : legs) {
      for (; next < column; ++next) {
        book_.out.skip();
      }
      const int train = grid.columns[next++].train;
      const int stop = departs ? leg : leg + 1;
      const domain::Call& call = book_.result.timetable[train][stop];
      book_.time((departs ? call.departure : call.arrival).count(), styles_[train][stop]);
    }
  }

  WorkbookSheets& book_;
  /// By train and stop.
  std::vector<std::vector<CellStyle>> styles_;
};

/// The first `width` characters of a name.
std::string shortened(const std::string& name, int width) {
  std::size_t end = 0;
  for (int count = 0; count < width && end < name.size(); ++count) {
    text::next_code_point(name, end);
  }
  return std::string(text::trim(std::string_view(name).substr(0, end)));
}

}  // namespace

WorkbookSheets::WorkbookSheets(const domain::Instance& of_instance, const domain::Result& of_result)
    : instance(of_instance),
      result(of_result),
      network(instance),
      grids(grids_of(instance, network, result.timetable,
                     max_sheet_columns - workbook_words::grid_headings.size())),
      meets(domain::meets_of(instance, result.timetable)) {
  SheetNames names;
  for (const char* fixed : {"Summary", "Meets", workbook_words::calls_sheet, workbook_words::written_sheet}) {
    names.take(fixed);
  }
  // Both ends must show in the 31 characters of a sheet's name.
  constexpr int room = 27;
  for (const Grid& grid : grids) {
    const std::string& from = instance.stations[grid.stations.front()].name;
    const std::string& to = instance.stations[grid.stations.back()].name;
    const std::string start =
        shortened(from, std::max(room / 2, room - text::display_width(text::harmless(to))));
    grid_names.push_back(names.take(fmt::format("{} to {}", start, to)));
  }
}

void WorkbookSheets::name(const std::string& text, CellStyle style) {
  // A text cell runs no formula, so only what reading would change needs a guard.
  const bool survives = unguard_cell(text) == text && text::harmless(text) == text;
  out.text(survives ? text : guard_cell(text), style);
}

void WorkbookSheets::time(std::int64_t count, CellStyle style) {
  style.format = instance.time_unit == domain::TimeUnit::minute ? CellStyle::Format::minutes
                                                                : CellStyle::Format::seconds;
  out.number(static_cast<double>(count) / units_in_a_day(instance), style);
}

void WorkbookSheets::time(std::optional<domain::Instant> instant) {
  instant ? time(instant->count()) : out.skip();
}

void WorkbookSheets::headings(const std::vector<std::string>& words, std::size_t first_number,
                              std::size_t last_number) {
  out.begin_row();
  for (std::size_t k = 0; k < words.size(); ++k) {
    out.text(words[k], first_number <= k && k <= last_number ? right_heading : left_heading);
  }
}

void check_fits_a_workbook(const domain::Instance& instance) {
  std::size_t calls = 0;
  for (const domain::Train& train : instance.trains) {
    calls += std::ranges::max_element(train.routes, {}, [](const auto& route) {
               return route.stops.size();
             })->stops.size();
  }
  if (calls > max_workbook_calls) {
    throw InputError(
        fmt::format("a workbook takes at most {} calls, and the instance has {}; write a .csv file",
                    max_workbook_calls, calls));
  }
}

std::string timetable_xlsx(const domain::Instance& instance, const domain::Result& result) {
  check_fits_a_workbook(instance);
  WorkbookSheets book(instance, result);
  write_summary_sheet(book);
  write_calls_sheet(book, false);
  write_meets_sheet(book);
  GridSheets grids(book);
  for (std::size_t k = 0; k < book.grids.size(); ++k) {
    grids.write(book.grids[k], book.grid_names[k]);
  }
  write_calls_sheet(book, true);
  return book.out.finish();
}

}  // namespace meetpass::io
