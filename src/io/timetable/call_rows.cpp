#include "io/timetable/call_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domain/call_kinds.hpp"
#include "domain/meetings.hpp"
#include "domain/prayer_labels.hpp"

namespace meetpass::io {
namespace {

/// `number` and `kind` are there only where some train has a use for them.
struct OptionalLabels {
  explicit OptionalLabels(const domain::Instance& instance)
      : number(std::ranges::any_of(instance.trains,
                                   [](const domain::Train& train) { return !train.number.empty(); })),
        kind(std::ranges::any_of(instance.trains, &domain::Train::states_served)) {}

  bool number;
  bool kind;
};

}  // namespace

std::vector<std::string> call_headings(const domain::Instance& instance) {
  std::vector<std::string> headings{"train", "class", "station", "arrival", "departure", "dwell", "prayers"};
  const OptionalLabels has(instance);
  if (has.number) {
    headings.emplace_back("number");
  }
  if (has.kind) {
    headings.emplace_back("kind");
  }
  for (const domain::Encounter kind : domain::encounters) {
    headings.emplace_back(domain::name_of(kind));
  }
  return headings;
}

void for_each_call_row(const domain::Instance& instance, const domain::Timetable& timetable,
                       const std::function<void(const CallRow&)>& visit) {
  const OptionalLabels has(instance);
  const std::vector<std::vector<domain::Meeting>> meetings = domain::meetings(instance, timetable);
  for (int i = 0; i < std::ssize(timetable); ++i) {
    const domain::Train& train = instance.trains[i];
    const domain::Journey& journey = timetable[i];
    const std::vector<std::vector<int>> served = domain::prayers_served(instance, train, journey);
    const std::vector<domain::CallKind> kinds = domain::call_kinds(train, journey);
    for (int k = 0; k < std::ssize(journey); ++k) {
      CallRow row{i, k, domain::route_of(train, journey).stops[k].station};
      if (k > 0) {
        row.arrival = journey[k].arrival;
      }
      if (k + 1 < std::ssize(journey)) {
        row.departure = journey[k].departure;
      }
      std::string& prayers = row.labels.emplace_back();
      for (const int prayer : served[k]) {
        prayers += (prayers.empty() ? "" : " ") + instance.prayers[prayer].name;
      }
      if (has.number) {
        row.labels.push_back(train.number);
      }
      if (has.kind) {
        row.labels.emplace_back(train.states_served ? domain::name_of(kinds[k]) : "");
      }
      for (const domain::Encounter kind : domain::encounters) {
        const std::vector<std::string> ids = domain::trains_met(instance, meetings[i], k, kind);
        row.labels.push_back(fmt::format("{}", fmt::join(ids, "; ")));
      }
      visit(row);
    }
  }
}

}  // namespace meetpass::io
