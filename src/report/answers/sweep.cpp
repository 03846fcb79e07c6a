#include "report/answers/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/json.hpp"
#include "io/table/csv.hpp"
#include "report/delay_words.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace meetpass::report {
namespace {

using study::SweepTable;

std::string cost_cell(const std::optional<std::int64_t>& cost) {
  return cost ? std::to_string(*cost) : "";
}

/// Against the first case.
std::optional<std::int64_t> change_of(const SweepTable& table, const SweepTable::Row& row) {
  const std::optional<std::int64_t>& first = table.rows.front().objective;
  return first && row.objective ? std::optional(*row.objective - *first) : std::nullopt;
}

/// A change is exact only between two optima.
std::optional<bool> is_change_proven(const SweepTable& table, const SweepTable::Row& row) {
  const bool both_settled = table.settled(table.rows.front()) && table.settled(row);
  return change_of(table, row) ? std::optional(both_settled) : std::nullopt;
}

std::string truth_cell(std::optional<bool> truth, const char* yes, const char* no) {
  if (!truth) {
    return "";
  }
  return *truth ? yes : no;
}

std::string case_words(const SweepTable& table, const SweepTable::Row& row) {
  std::vector<std::string> parts;
  for (std::size_t a = 0; a < table.axes.size(); ++a) {
    parts.push_back(text::shown(table.axes[a].name) + " " + text::shown(row.values[a]));
  }
  return enumerated(parts);
}

std::string sweep_summary(const SweepTable& table) {
  std::size_t run = 0;
  std::size_t feasible = 0;
  std::size_t open = 0;
  std::size_t ties = 0;
  const SweepTable::Row* best = nullptr;
  for (const SweepTable::Row& row : table.rows) {
    run += row.status != "missing" ? 1 : 0;
    feasible += row.status == "optimal" || row.status == "feasible" ? 1 : 0;
    open += row.status != "missing" && !table.settled(row) ? 1 : 0;
    if (row.weighted_delay && (best == nullptr || row.weighted_delay < best->weighted_delay)) {
      best = &row;
      ties = 0;
    } else if (best != nullptr && row.weighted_delay == best->weighted_delay) {
      ++ties;
    }
  }
  std::string words = fmt::format("{} of {} {} a timetable.\n", feasible, counted(run, "case"),
                                  feasible == 1 ? "has" : "have");
  if (best != nullptr) {
    words += fmt::format("The least weighted delay found is {}, with {}{}.\n",
                         sweep_time(table, *best->weighted_delay), case_words(table, *best),
                         ties > 0 ? ", and in " + counted(ties, "other case") : "");
  }
  return open == 0
             ? words
             : words + fmt::format("Time ran out in {}. Try a longer --time-limit.\n", counted(open, "case"));
}

}  // namespace

std::string sweep_time(const SweepTable& table, std::int64_t cost) {
  return cost_as_time(domain::Cost(cost),
                      table.time_unit == "second" ? domain::TimeUnit::second : domain::TimeUnit::minute);
}

std::string sweep_text(const SweepTable& table) {
  std::vector<text::Table::Column> columns;
  columns.reserve(table.axes.size() + 6);
  for (const SweepTable::Heading& axis : table.axes) {
    columns.push_back({axis.name});
  }
  columns.push_back({"status"});
  if (!table.check_only) {
    constexpr auto right = text::Table::Align::right;
    columns.insert(
        columns.end(),
        {{"weighted delay", right}, {"change", right}, {"proven"}, {"objective", right}, {"bound", right}});
  }
  text::Table lines(columns);
  for (const SweepTable::Row& row : table.rows) {
    std::vector<std::string> cells = row.values;
    const std::optional<std::int64_t> change = change_of(table, row);
    cells.insert(cells.end(), {row.status, row.weighted_delay ? sweep_time(table, *row.weighted_delay) : "",
                               change ? (*change > 0 ? "+" : "") + sweep_time(table, *change) : "",
                               truth_cell(is_change_proven(table, row), "yes", "no"),
                               cost_cell(row.objective), cost_cell(row.bound)});
    cells.resize(columns.size());
    if (row.status != "missing") {
      lines.add(std::move(cells));
    }
  }
  return lines.str() + '\n' + sweep_summary(table);
}

std::string sweep_json(const SweepTable& table) {
  io::Json axes = io::Json::array();
  for (const SweepTable::Heading& axis : table.axes) {
    axes.push(io::Json::object({{"name", axis.name}, {"values", axis.values}}));
  }
  io::Json cases = io::Json::array();
  for (const SweepTable::Row& row : table.rows) {
    cases.push(io::Json::object({{"values", row.values},
                                 {"status", row.status},
                                 {"objective", row.objective},
                                 {"bound", row.bound},
                                 {"weighted_delay", row.weighted_delay},
                                 {"change", change_of(table, row)},
                                 {"change_proven", is_change_proven(table, row)}}));
  }
  const bool proven = std::all_of(table.rows.begin(), table.rows.end(),
                                  [&](const SweepTable::Row& row) { return table.settled(row); });
  return io::Json::object({{"format", 1}, {"proven", proven}, {"axes", axes}, {"cases", cases}}).str();
}

std::string sweep_csv(const SweepTable& table) {
  std::vector<std::string> cells;
  for (const SweepTable::Heading& axis : table.axes) {
    cells.push_back(io::guard_cell(axis.name));
  }
  cells.insert(cells.end(), {"status", "objective", "bound", "weighted_delay", "change", "change_proven"});
  std::string csv = "\xEF\xBB\xBF" + io::csv_row(cells);
  for (const SweepTable::Row& row : table.rows) {
    cells.clear();
    for (const std::string& value : row.values) {
      cells.push_back(io::guard_cell(value));
    }
    cells.insert(cells.end(), {row.status, cost_cell(row.objective), cost_cell(row.bound),
                               cost_cell(row.weighted_delay), cost_cell(change_of(table, row)),
                               truth_cell(is_change_proven(table, row), "true", "false")});
    csv += io::csv_row(cells);
  }
  return csv;
}

}  // namespace meetpass::report
