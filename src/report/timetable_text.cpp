#include "report/timetable_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domain/clock.hpp"
#include "report/delay_words.hpp"
#include "report/lines.hpp"
#include "report/narrow_table.hpp"
#include "report/terminal_clock.hpp"
#include "report/traffic.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace meetpass::report {
namespace {

/// Up to this many calls, every pass has its row.
constexpr std::size_t most_calls_in_full = 400;

class TrainTable {
 public:
  TrainTable(const domain::Instance& instance, const domain::Timetable& timetable)
      : instance_(instance), network_(instance), clock_(timetable, instance.time_unit) {
    std::size_t calls = 0;
    for (const domain::Journey& journey : timetable) {
      calls += journey.size();
    }
    every_pass_ = calls <= most_calls_in_full;
  }

  void add(const domain::Train& train, const domain::Journey& journey,
           const std::vector<std::string>& notes) {
    table_.add_heading("");
    table_.add_heading(heading(train, journey));
    const std::vector<domain::Stop>& stops = domain::route_of(train, journey).stops;
    for (std::size_t k = 0; k < journey.size(); ++k) {
      const domain::Call& call = journey[k];
      const bool first = k == 0;
      const bool last = k + 1 == journey.size();
      const bool at_once = !first && !last && call.arrival == call.departure;
      const bool passes = at_once && !(train.states_served && stops[k].served);
      if (passes && !every_pass_ && notes[k].empty()) {
        continue;
      }
      const std::string dwell =
          passes    ? "pass"
          : at_once ? "call"
                    : domain::duration_words(call.departure - call.arrival, instance_.time_unit);
      std::string note = new_day(call, first);
      add_clause(note, notes[k]);
      table_.add({instance_.stations[stops[k].station].name, first ? "" : clock_.reading(call.arrival),
                  last ? "" : clock_.reading(call.departure), first || last ? "" : dwell, std::move(note)});
    }
  }

  [[nodiscard]] std::string str() const {
    return table_.str() +
           (every_pass_ ? ""
                        : "\nPasses without a meet or an overtake are left out; --output has them all.\n");
  }

 private:
  /// What is said of a train as a whole: its class, its public number, its route and its delay.
  [[nodiscard]] std::string heading(const domain::Train& train, const domain::Journey& journey) const {
    const domain::Duration delay = domain::delay(instance_, train, journey);
    std::string words = train.class_name;
    add_clause(words, train.number.empty() || train.number == train.id ? "" : "number " + train.number);
    add_clause(words, route_taken(instance_, network_, train, journey.route));
    add_clause(words, delay == domain::Duration()
                          ? "no delay"
                          : "delay " + domain::duration_words(delay, instance_.time_unit));
    return fmt::format("Train {}: {}", train.id, words);
  }

  /// The day and the wall clock, where a call ends on another day than the train's row before. A train is
  /// taken to begin on the first day.
  std::string new_day(const domain::Call& call, bool first) {
    const std::int64_t before = first ? 0 : day_;
    day_ = day_of(clock_.seconds(call.departure));
    const domain::Instant time = day_of(clock_.seconds(call.arrival)) == day_ ? call.arrival : call.departure;
    return day_ == before
               ? ""
               : fmt::format("day {} {}", day_ + 1, wall_clock(clock_.seconds(time), clock_.with_seconds()));
  }

  static constexpr auto right = text::Table::Align::right;

  const domain::Instance& instance_;
  const domain::Network network_;
  const TerminalClock clock_;
  bool every_pass_ = true;
  std::int64_t day_ = 0;
  NarrowTable table_{{{"Station"}, {"Arrive", right}, {"Depart", right}, {"Dwell", right}, {"Notes"}}};
};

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
  return "unknown (stopped with neither a timetable nor a proof of none)";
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

/// `instance` is null for a cost that has no unit.
std::string outcome_table(const domain::Result& result, const domain::Instance* instance) {
  text::Table table({{""}, {""}});
  if (instance != nullptr && result.objective) {
    table.add({"Delay", shared_delay_words(*instance, result.timetable)});
    if (has_weights(*instance)) {
      table.add(
          {"Weighted delay", cost_as_time(*result.objective - instance->base_cost(), instance->time_unit)});
    }
  }
  table.add({"Status", status_words(result.status)});
  if (result.objective) {
    table.add({"Cost", std::to_string(result.objective->count()) +
                           (instance != nullptr ? " " + cost_unit(*instance) : "")});
  }
  if (result.bound) {
    const bool is_open = instance != nullptr && result.bound != result.objective;
    table.add(
        {"Bound",
         std::to_string(result.bound->count()) +
             (is_open ? ", or " + amount_of_delay(*instance, *result.bound - instance->base_cost()) : "")});
  }
  if (result.objective && result.bound) {
    table.add({"Gap", gap_words(*result.objective, *result.bound)});
  }
  table.add({"Time", fmt::format("{:.2f} s", result.seconds)});
  return table.str();
}

}  // namespace

std::string timetable_text(const domain::Instance& instance, const domain::Timetable& timetable) {
  const std::vector<std::vector<domain::Meeting>> company = domain::meetings(instance, timetable);
  const std::vector<Partners> partners = partners_of(instance, timetable);
  TrainTable table(instance, timetable);
  bool any = false;
  for (int index = 0; index < std::ssize(timetable); ++index) {
    if (const domain::Journey& journey = timetable[index]; !journey.empty()) {
      any = true;
      table.add(instance.trains[index], journey,
                call_notes(instance, index, journey, company[index], partners[index]));
    }
  }
  return any ? table.str() : "The timetable is empty: there are no trains.\n";
}

std::string cost_words(const domain::Instance& instance, domain::Cost cost) {
  return fmt::format("Cost {} {}", cost.count(), cost_unit(instance));
}

std::string outcome_text(const domain::Instance& instance, const domain::Result& result) {
  return outcome_table(result, &instance);
}

std::string outcome_text(const domain::Result& result) {
  return outcome_table(result, nullptr);
}

}  // namespace meetpass::report
