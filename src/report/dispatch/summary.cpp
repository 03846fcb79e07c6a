#include "report/dispatch/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "displib/journeys.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"

namespace meetpass::report {

std::string solution_summary(const displib::Problem& problem, const displib::Solution& solution) {
  constexpr std::size_t most_in_full = 25;
  constexpr std::size_t dearest = 10;
  const std::vector<displib::Journey> journeys = displib::journeys_of(problem, solution);
  if (journeys.empty()) {
    return "The solution is empty: there are no trains.\n";
  }
  std::vector<int> listed(journeys.size());
  std::iota(listed.begin(), listed.end(), 0);
  if (listed.size() > most_in_full) {
    std::ranges::stable_sort(listed, std::greater(), [&](int train) {
      return std::pair(journeys[train].cost, journeys[train].waited);
    });
    listed.resize(dearest);
  }
  constexpr auto right = text::Table::Align::right;
  text::Table table({{"Train", right},
                     {"Operations", right},
                     {"Enters", right},
                     {"Exits", right},
                     {"Waits", right},
                     {"Cost", right}});
  for (const int train : listed) {
    const auto& [stays, waited, cost] = journeys[train];
    const auto on_track = std::ranges::find_if(stays, [&](const displib::Stay& stay) {
      return !problem.trains[train][stay.operation].resources.empty();
    });
    table.add({std::to_string(train), std::to_string(stays.size()),
               on_track == stays.end() ? "" : std::to_string(on_track->start),
               std::to_string(stays.back().start), std::to_string(waited), std::to_string(cost)});
  }
  if (listed.size() == journeys.size()) {
    return table.str();
  }
  return table.str() +
         fmt::format("\nThese are the dearest of {}, of which {} cost nothing; --output has them all.\n",
                     counted(journeys.size(), "train"),
                     std::ranges::count(journeys, 0, &displib::Journey::cost));
}

}  // namespace meetpass::report
