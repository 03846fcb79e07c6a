#include "report/timetable_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domain/clock.hpp"
#include "report/lines.hpp"
#include "report/traffic.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace meetpass::report {
namespace {

/// Up to this many calls, every pass has its row.
constexpr std::size_t most_calls_in_full = 400;

struct TableForm {
  bool every_pass = true;
  bool with_days = false;
};

TableForm form_for(const domain::Instance& instance, const domain::Timetable& timetable) {
  TableForm form;
  std::size_t calls = 0;
  for (const domain::Journey& journey : timetable) {
    calls += journey.size();
    form.with_days |= !journey.empty() &&
                      day_of(journey.back().arrival.count() * domain::seconds_in(instance.time_unit)) != 0;
  }
  form.every_pass = calls <= most_calls_in_full;
  return form;
}

text::Table empty_table(const TableForm& form) {
  constexpr auto right = text::Table::Align::right;
  std::vector<text::Table::Column> columns{
      {"Train"}, {"Station"}, {"Arrive", right}, {"Depart", right}, {"Dwell", right}};
  if (form.with_days) {
    columns.push_back({"Day and clock"});
  }
  columns.push_back({"Notes"});
  return text::Table(std::move(columns));
}

/// What is said of a train as a whole: its class, its public number and its route.
std::string opening_note(const domain::Instance& instance, const domain::Network& network,
                         const domain::Train& train, const domain::Journey& journey) {
  std::string note = train.class_name;
  add_clause(note, train.number.empty() ? "" : "number " + train.number);
  add_clause(note, route_taken(instance, network, train, journey.route));
  return note;
}

void add_rows(text::Table& table, const domain::Instance& instance, const domain::Train& train,
              const domain::Journey& journey, std::vector<std::string> notes, const TableForm& form) {
  const domain::TimeUnit unit = instance.time_unit;
  const domain::Duration delay = domain::delay(instance, train, journey);
  add_clause(notes.back(),
             delay == domain::Duration() ? "no delay" : "delay " + domain::duration_words(delay, unit));
  const std::vector<domain::Stop>& stops = domain::route_of(train, journey).stops;
  for (std::size_t k = 0; k < journey.size(); ++k) {
    const domain::Call& call = journey[k];
    const bool first = k == 0;
    const bool last = k + 1 == journey.size();
    const bool at_once = !first && !last && call.arrival == call.departure;
    const bool passes = at_once && !(train.states_served && stops[k].served);
    if (passes && !form.every_pass && notes[k].empty()) {
      continue;
    }
    const std::string dwell = passes    ? "pass"
                              : at_once ? "call"
                                        : domain::duration_words(call.departure - call.arrival, unit);
    std::vector<std::string> cells{first ? train.id : "", instance.stations[stops[k].station].name,
                                   first ? "" : domain::clock_reading(call.arrival, unit),
                                   last ? "" : domain::clock_reading(call.departure, unit),
                                   first || last ? "" : dwell};
    if (form.with_days) {
      const std::int64_t seconds = (last ? call.arrival : call.departure).count() * domain::seconds_in(unit);
      cells.push_back(fmt::format("day {} {}", day_of(seconds) + 1,
                                  wall_clock(seconds, unit == domain::TimeUnit::second)));
    }
    cells.push_back(std::move(notes[k]));
    table.add(std::move(cells));
  }
}

const char* status_words(domain::Status status) {
  switch (status) {
    case domain::Status::optimal:
      return "optimal (proven best)";
    case domain::Status::feasible:
      return "feasible (valid, not proven best)";
    case domain::Status::infeasible:
      return "infeasible (proven: no timetable exists)";
    case domain::Status::unknown:
      break;
  }
  return "unknown (stopped with neither a timetable nor a proof that there is none)";
}

std::string cost_unit(const domain::Instance& instance) {
  return fmt::format("weighted {} of {}",
                     instance.time_unit == domain::TimeUnit::minute ? "minutes" : "seconds",
                     instance.objective == domain::Objective::travel_time ? "travel time" : "tardiness");
}

std::string gap_words(domain::Cost objective, domain::Cost bound) {
  if (objective <= bound) {
    return "0%";
  }
  // A gap that is open never reads as none.
  const double share = 100.0 * (objective - bound).count() / std::max<std::int64_t>(objective.count(), 1);
  return share < 0.01 ? "under 0.01%" : fmt::format("{:.2f}%", share);
}

std::string outcome_table(const domain::Result& result, const std::string& unit,
                          std::optional<domain::Cost> base) {
  text::Table table({{""}, {""}});
  table.add({"Status", status_words(result.status)});
  if (result.objective) {
    table.add({"Cost", std::to_string(result.objective->count()) + unit});
  }
  if (result.objective && base) {
    table.add({"Weighted delay", std::to_string((*result.objective - *base).count())});
  }
  if (result.bound) {
    table.add({"Bound", std::to_string(result.bound->count())});
  }
  if (result.objective && result.bound) {
    table.add({"Gap", gap_words(*result.objective, *result.bound)});
  }
  table.add({"Time", fmt::format("{:.2f} s", result.seconds)});
  return table.str();
}

}  // namespace

std::string timetable_text(const domain::Instance& instance, const domain::Timetable& timetable) {
  const TableForm form = form_for(instance, timetable);
  const std::vector<std::vector<domain::Meeting>> company = domain::meetings(instance, timetable);
  const std::vector<Partners> partners = partners_of(instance, timetable);
  const domain::Network network(instance);
  text::Table table = empty_table(form);
  bool any = false;
  for (int index = 0; index < static_cast<int>(timetable.size()); ++index) {
    const domain::Journey& journey = timetable[index];
    if (journey.empty()) {
      continue;
    }
    if (any) {
      table.add({});
    }
    any = true;
    std::vector<std::string> notes = call_notes(instance, index, journey, company[index], partners[index]);
    std::string opening = opening_note(instance, network, instance.trains[index], journey);
    add_clause(opening, notes.front());
    notes.front() = std::move(opening);
    add_rows(table, instance, instance.trains[index], journey, std::move(notes), form);
  }
  if (!any) {
    return "The timetable is empty: there are no trains.\n";
  }
  return table.str() +
         (form.every_pass ? ""
                          : "\nPasses without a meet or an overtake are left out; --output has them all.\n");
}

std::string cost_words(const domain::Instance& instance, domain::Cost cost) {
  return fmt::format("Cost {} {}", cost.count(), cost_unit(instance));
}

std::string outcome_text(const domain::Instance& instance, const domain::Result& result) {
  return outcome_table(result, " " + cost_unit(instance), instance.base_cost());
}

std::string outcome_text(const domain::Result& result) {
  return outcome_table(result, "", std::nullopt);
}

}  // namespace meetpass::report
