#include "report/answers/replan.hpp"

#include <fmt/format.h>

#include "domain/clock.hpp"
#include "io/timetable/timetable_file.hpp"
#include "report/answers/rule_text.hpp"
#include "report/changes_text.hpp"
#include "report/delay_words.hpp"
#include "report/holdups.hpp"
#include "report/narrow_table.hpp"
#include "report/terminal_clock.hpp"
#include "report/timetable_text.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace meetpass::report {
namespace {

using analysis::Rule;
using Names = std::vector<std::string>;

/// The prayers, or the trains that pray, that a reason rests on.
Names named_by(const replan::Impasse& impasse, Rule::Kind kind) {
  Names names;
  for (const analysis::Rule& rule : impasse.reason.rules) {
    if (rule.kind == kind && impasse.reason.irreducible) {
      names.push_back(kind == Rule::Kind::prayer ? impasse.part.prayers[rule.index].name
                                                 : impasse.part.trains[rule.train].id);
    }
  }
  return names;
}

Names ids_of(const domain::Instance& instance) {
  Names ids;
  for (const domain::Train& train : instance.trains) {
    ids.push_back(train.id);
  }
  return ids;
}

/// `train 3`, or `trains 3 and 5`.
std::string listed(const char* noun, Names names) {
  for (std::string& name : names) {
    name = text::shown(name);
  }
  return fmt::format("{}{} {}", noun, names.size() == 1 ? "" : "s", enumerated(names));
}

std::string situation_text(const domain::Instance& problem, const TerminalClock& clock) {
  std::string text = fmt::format("It is {}.\n", clock.reading(problem.now));
  for (const domain::Train& train : problem.trains) {
    if (!train.plan || !train.plan->late) {
      continue;
    }
    const domain::PlannedJourney& plan = *train.plan;
    for (int stop = 0; stop < std::ssize(plan.calls); ++stop) {
      const bool arrives = stop > 0 && plan.arrives_next(stop, problem.now);
      if (arrives || plan.leaves_next(stop, problem.now)) {
        const domain::PlannedCall& call = plan.calls[stop];
        const domain::Instant planned = arrives ? call.arrival : call.departure;
        text += fmt::format("Train {} is {} late, and cannot {} {} before {}.\n", text::shown(train.id),
                            domain::duration_words(*plan.late, problem.time_unit),
                            arrives ? "reach" : "leave", text::shown(problem.stations[call.station].name),
                            clock.reading(planned + *plan.late));
      }
    }
  }
  return text;
}

std::string holdups_text(const domain::Instance& problem, const domain::Timetable& timetable,
                         const TerminalClock& clock) {
  constexpr auto right = text::Table::Align::right;
  const std::vector<Holdup> all = holdups(problem, timetable);
  NarrowTable table({{"Train"}, {"Where"}, {"From", right}, {"Until", right}, {"Held", right}, {"For"}});
  for (const auto& [train, station, coming_from, during, causes] : all) {
    table.add({problem.trains[train].id, (coming_from ? "before " : "at ") + problem.stations[station].name,
               clock.reading(during.min), clock.reading(during.max),
               domain::duration_words(during.max - during.min, problem.time_unit),
               fmt::format("{}", fmt::join(causes, "; "))});
  }
  return all.empty() ? "No train is held.\n" : "Trains to hold\n" + table.str();
}

std::string meetings_text(const Replanned& replanned, const TerminalClock& clock) {
  const domain::Instance& problem = replanned.problem;
  const auto place = [&](std::optional<int> station) {
    return station ? problem.stations[*station].name : "none";
  };
  const std::vector<MovedMeeting> all =
      moved_meetings(problem, replanned.plan.timetable, replanned.answer.result.timetable);
  NarrowTable table({{"Trains"}, {"Planned"}, {"Now"}, {"At"}});
  for (const MovedMeeting& moved : all) {
    table.add({fmt::format("{} {} {}", problem.trains[moved.train].id,
                           moved.is_overtake ? "overtakes" : "meets", problem.trains[moved.other].id),
               place(moved.planned), place(moved.station), moved.station ? clock.reading(moved.time) : ""});
  }
  return all.empty() ? "No meet or overtake moves.\n" : "Meets and overtakes that move\n" + table.str();
}

std::string order_sentence(const domain::Instance& problem, const replan::Answer& answer) {
  if (!answer.cost_in_order) {
    return "No timetable was found that keeps the planned order.\n";
  }
  const domain::Cost saved = *answer.cost_in_order - answer.result.objective.value_or(domain::Cost());
  return saved == domain::Cost()
             ? "Keeping the planned order costs the same.\n"
             : fmt::format("Keeping the planned order would add {}.\n", amount_of_delay(problem, saved));
}

std::string impasse_text(const replan::Impasse& impasse) {
  std::string text = impasse_sentence(impasse) + "\n";
  if (impasse.reason.irreducible && !impasse.reason.rules.empty()) {
    text += "With the past as it was, and nothing earlier than planned, these cannot all hold:\n";
    for (const std::string& sentence : rules_text(impasse.part, impasse.reason.rules)) {
      text += "  " + sentence + "\n";
    }
  }
  return text;
}

io::Json station_json(const domain::Instance& problem, std::optional<int> station) {
  return station ? io::Json(problem.stations[*station].name) : io::Json();
}

io::Json holdups_json(const domain::Instance& problem, const domain::Timetable& timetable) {
  io::Json all = io::Json::array();
  for (const auto& [train, station, coming_from, during, causes] : holdups(problem, timetable)) {
    all.push(io::Json::object({{"train", problem.trains[train].id},
                               {"station", station_json(problem, station)},
                               {"coming_from", station_json(problem, coming_from)},
                               {"from", during.min},
                               {"until", during.max},
                               {"causes", causes}}));
  }
  return all;
}

io::Json meetings_json(const Replanned& replanned) {
  const domain::Instance& problem = replanned.problem;
  io::Json all = io::Json::array();
  for (const MovedMeeting& moved :
       moved_meetings(problem, replanned.plan.timetable, replanned.answer.result.timetable)) {
    all.push(
        io::Json::object({{"kind", moved.is_overtake ? "overtake" : "meet"},
                          {"trains", Names{problem.trains[moved.train].id, problem.trains[moved.other].id}},
                          {"planned", station_json(problem, moved.planned)},
                          {"station", station_json(problem, moved.station)},
                          {"time", moved.station ? io::Json(moved.time) : io::Json()}}));
  }
  return all;
}

}  // namespace

std::string impasse_sentence(const replan::Impasse& impasse) {
  const Names prayers = named_by(impasse, Rule::Kind::prayer);
  const Names praying = named_by(impasse, Rule::Kind::prays);
  if (!prayers.empty() && !praying.empty()) {
    return fmt::format("There is no timetable: {} can no longer {}keep the {}.", listed("train", praying),
                       praying.size() > 1 ? "all " : "", listed("prayer", prayers));
  }
  return fmt::format("There is no timetable for {}{}.", listed("train", ids_of(impasse.part)),
                     impasse.reason.irreducible ? "" : ", and the time ran out before the cause was found");
}

std::string replan_text(const Replanned& replanned) {
  const auto& [problem, plan, answer, impasse] = replanned;
  const TerminalClock clock(answer.result.timetable, problem.time_unit);
  const std::string situation = situation_text(problem, clock) + "\n";
  const std::string outcome = outcome_text(problem, answer.result);
  if (!answer.result.has_timetable()) {
    return situation +
           (impasse ? impasse_text(*impasse)
                    : "No timetable was found. A longer --time-limit may settle it.\n") +
           "\n" + outcome;
  }
  const domain::Timetable& timetable = answer.result.timetable;
  return fmt::format("{}{}\n{}\n{}\n{}\n{}", situation, holdups_text(problem, timetable, clock),
                     meetings_text(replanned, clock), changes_text(problem, plan, timetable),
                     order_sentence(problem, answer), outcome);
}

std::string replan_json(const Replanned& replanned) {
  const auto& [problem, plan, answer, impasse] = replanned;
  const domain::Result& result = answer.result;
  io::Json own = io::Json::object(
      {{"now", problem.now}, {"order_objective", answer.cost_in_order}, {"searched", answer.searched}});
  if (result.has_timetable()) {
    own.set("holds", holdups_json(problem, result.timetable)).set("meets", meetings_json(replanned));
  } else if (impasse) {
    own.set("conflict", io::Json::object({{"trains", ids_of(impasse->part)},
                                          {"prayers", named_by(*impasse, Rule::Kind::prayer)},
                                          {"text", impasse_sentence(*impasse)}}));
  }
  return io::timetable_json(io::result_head(problem, result, &plan).set("replan", std::move(own)), problem,
                            result.timetable);
}

}  // namespace meetpass::report
