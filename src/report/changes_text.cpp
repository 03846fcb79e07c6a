#include "report/changes_text.hpp"

#include <fmt/format.h>

#include "domain/clock.hpp"
#include "report/delay_words.hpp"
#include "report/narrow_table.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace meetpass::report {
namespace {

std::string shift_words(domain::Duration shift, domain::TimeUnit unit) {
  const domain::Duration none;
  if (shift == none) {
    return "same";
  }
  return (shift > none ? "+" : "-") + domain::duration_words(shift > none ? shift : none - shift, unit);
}

std::vector<std::string> change_row(const domain::Instance& instance, const domain::TrainChange& change,
                                    const domain::Journey& journey) {
  using Kind = domain::TrainChange::Kind;
  const domain::Train& train = instance.trains[change.train];
  if (!change.shifts) {
    return {train.id, "", "", "",
            change.kind == Kind::added ? "not in the plan" : "the plan's calls fit none of its routes"};
  }
  const auto& [departure, arrival, delay, first_stop] = *change.shifts;
  const std::string& station =
      instance.stations[domain::route_of(train, journey).stops[first_stop].station].name;
  std::string note = change.kind == Kind::route ? "another route" : "";
  add_clause(note, first_stop > 0 ? "as planned before " + station : "");
  const domain::TimeUnit unit = instance.time_unit;
  return {train.id, shift_words(departure, unit), shift_words(arrival, unit), shift_words(delay, unit), note};
}

}  // namespace

std::string changes_sentence(const domain::Instance& instance, const domain::Plan& plan,
                             const domain::Timetable& timetable) {
  const std::size_t changed = domain::changes_from(instance, plan, timetable).size();
  const std::string name = text::harmless(plan.name);
  if (changed == 0) {
    return fmt::format("No train differs from {}.", name);
  }
  const domain::Cost saved = plan.cost ? *plan.cost - domain::cost(instance, timetable) : domain::Cost();
  return fmt::format("{} of {} {} from {}{}.", changed, counted(timetable.size(), "train"),
                     changed == 1 ? "differs" : "differ", name,
                     saved > domain::Cost() ? ", saving " + amount_of_delay(instance, saved) : "");
}

std::string changes_text(const domain::Instance& instance, const domain::Plan& plan,
                         const domain::Timetable& timetable) {
  constexpr auto right = text::Table::Align::right;
  const std::vector<domain::TrainChange> changes = domain::changes_from(instance, plan, timetable);
  NarrowTable table({{"Train"}, {"Leaves", right}, {"Arrives", right}, {"Delay", right}, {"Notes"}});
  for (const domain::TrainChange& change : changes) {
    table.add(change_row(instance, change, timetable[change.train]));
  }
  return changes_sentence(instance, plan, timetable) + "\n" + (changes.empty() ? "" : table.str()) +
         (plan.dropped.empty() ? ""
                               : fmt::format("In the plan, but not in the instance: {}.\n",
                                             text::harmless(enumerated(plan.dropped))));
}

}  // namespace meetpass::report
