// Writing a timetable as JSON and as CSV.
#include <algorithm>
#include <cmath>

#include "domain/call_kinds.hpp"
#include "domain/clock.hpp"
#include "domain/meetings.hpp"
#include "domain/prayer_labels.hpp"
#include "io/table/csv.hpp"
#include "io/timetable/call_rows.hpp"
#include "io/timetable/timetable_file.hpp"

namespace meetpass::io {
namespace {

double to_the_microsecond(double seconds) {
  return std::round(seconds * 1e6) / 1e6;
}

Json calls_json(const domain::Instance& instance, const domain::Train& train, const domain::Journey& journey,
                const std::vector<domain::Meeting>& meetings) {
  const std::vector<std::vector<int>> served = domain::prayers_served(instance, train, journey);
  const std::vector<domain::CallKind> kinds = domain::call_kinds(train, journey);
  Json calls = Json::array();
  for (std::size_t k = 0; k < journey.size(); ++k) {
    Json call = Json::object(
        {{"station", instance.stations[domain::route_of(train, journey).stops[k].station].name}});
    if (k > 0) {
      call.set("arrival", journey[k].arrival);
    }
    if (k + 1 < journey.size()) {
      call.set("departure", journey[k].departure);
    }
    if (train.states_served) {
      call.set("kind", domain::name_of(kinds[k]));
    }
    if (!served[k].empty()) {
      Json names = Json::array();
      for (const int prayer : served[k]) {
        names.push(instance.prayers[prayer].name);
      }
      call.set("prayers", std::move(names));
    }
    for (const domain::Encounter kind : domain::encounters) {
      if (const auto ids = domain::trains_met(instance, meetings, static_cast<int>(k), kind); !ids.empty()) {
        call.set(domain::name_of(kind), ids);
      }
    }
    calls.push(std::move(call));
  }
  return calls;
}

Json meets_json(const domain::Instance& instance, const domain::Timetable& timetable) {
  Json list = Json::array();
  for (const domain::Meet& meet : domain::meets_of(instance, timetable)) {
    list.push(Json::object(
        {{"kind", meet.kind()},
         {"station", instance.stations[meet.station].name},
         {"time", meet.time},
         {"trains", Json::array({instance.trains[meet.train].id, instance.trains[meet.other].id})}}));
  }
  return list;
}

Json changes_json(const domain::Instance& instance, const domain::Plan& plan,
                  const domain::Timetable& timetable) {
  using Kind = domain::TrainChange::Kind;
  const std::vector<domain::TrainChange> changes = domain::changes_from(instance, plan, timetable);
  Json changed = Json::array();
  for (const auto& [index, kind, shifts] : changes) {
    const domain::Train& train = instance.trains[index];
    Json json = Json::object({{"id", train.id},
                              {"change", kind == Kind::times   ? "times"
                                         : kind == Kind::route ? "route"
                                                               : "added"}});
    if (shifts) {
      const int station = domain::route_of(train, timetable[index]).stops[shifts->first_stop].station;
      json.set("from", instance.stations[station].name)
          .set("departure", shifts->departure)
          .set("arrival", shifts->arrival)
          .set("delay", shifts->delay);
    }
    changed.push(std::move(json));
  }
  return Json::object({{"plan", plan.name},
                       {"plan_objective", plan.cost},
                       {"unchanged", timetable.size() - changes.size()},
                       {"changed", changed},
                       {"dropped", plan.dropped}});
}

}  // namespace

std::string timetable_json(const Json& head, const domain::Instance& instance,
                           const domain::Timetable& timetable) {
  std::vector<std::size_t> listed;
  for (std::size_t i = 0; i < timetable.size(); ++i) {
    if (!timetable[i].empty()) {
      listed.push_back(i);
    }
  }
  const std::vector<std::vector<domain::Meeting>> meetings = domain::meetings(instance, timetable);
  const auto train_json = [&](std::size_t k) {
    const domain::Train& train = instance.trains[listed[k]];
    Json json = Json::object({{"id", train.id}});
    if (!train.number.empty()) {
      json.set("number", train.number);
    }
    json.set("calls", calls_json(instance, train, timetable[listed[k]], meetings[listed[k]]));
    return json;
  };
  // The document, its trains, a train and its calls may be broken into lines, but a call never is.
  return Json(head)
      .set("meets", meets_json(instance, timetable))
      .str_with("trains", {listed.size(), train_json}, 4);
}

Json result_head(const domain::Instance& instance, const domain::Result& result, const domain::Plan* plan) {
  Json head = Json::object({
      {"format", 1},
      {"status", domain::name_of(result.status)},
      {"proven", result.status == domain::Status::optimal || result.status == domain::Status::infeasible},
      {"objective", result.objective},
      {"bound", result.bound},
      {"weighted_delay", result.objective ? Json(*result.objective - instance.base_cost()) : Json()},
      {"seconds", to_the_microsecond(result.seconds)},
      {"first_seconds", result.first_seconds ? Json(to_the_microsecond(*result.first_seconds)) : Json()},
      {"nodes", result.nodes},
      {"failures", result.failures},
  });
  if (plan != nullptr && result.has_timetable()) {
    head.set("changes", changes_json(instance, *plan, result.timetable));
  }
  return head;
}

std::string result_json(const domain::Instance& instance, const domain::Result& result,
                        const domain::Plan* plan) {
  return timetable_json(result_head(instance, result, plan), instance, result.timetable);
}

std::string timetable_csv(const domain::Instance& instance, const domain::Timetable& timetable) {
  const auto reading = [&](std::optional<domain::Instant> time) {
    return time ? domain::clock_reading(*time, instance.time_unit) : "";
  };
  std::string csv = "\xef\xbb\xbf" + csv_row(call_headings(instance));
  for_each_call_row(instance, timetable, [&](const CallRow& call) {
    const domain::Train& train = instance.trains[call.train];
    std::vector<std::string> cells{
        guard_cell(train.id),
        guard_cell(train.class_name),
        guard_cell(instance.stations[call.station].name),
        reading(call.arrival),
        reading(call.departure),
        call.arrival && call.departure ? std::to_string((*call.departure - *call.arrival).count()) : ""};
    std::ranges::transform(call.labels, std::back_inserter(cells), guard_cell);
    csv += csv_row(cells);
  });
  return csv;
}

}  // namespace meetpass::io
