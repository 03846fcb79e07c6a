#include "report/dispatch/chart.hpp"

#include <algorithm>
#include <cstdlib>

#include "report/dispatch/resource_order.hpp"

namespace meetpass::report {
namespace {

using Journeys = std::vector<displib::Journey>;

class ChartBuilder {
 public:
  ChartBuilder(const displib::Problem& problem, DispatchChart& chart)
      : problem_(problem), chart_(chart), is_used_(problem.resources.size()), row_of_(is_used_.size(), -1) {}

  /// Comes first, for each solution that is shown.
  void take_in(const Journeys& journeys) {
    for (std::size_t train = 0; train < journeys.size(); ++train) {
      for (const displib::Stay& stay : journeys[train].stays) {
        for (const displib::ResourceUse& use : problem_.trains[train][stay.operation].resources) {
          is_used_[use.resource] = true;
          first_ = std::min(first_, stay.start);
          last_ = std::max(last_, stay.end + use.release_time);
        }
      }
    }
  }

  void lay_out() {
    for (const std::vector<int>& line : resource_lines(problem_)) {
      const std::size_t first_row = chart_.rows.size();
      for (const int resource : line) {
        if (is_used_[resource]) {
          row_of_[resource] = std::ssize(chart_.rows);
          chart_.rows.push_back({problem_.resources[resource], chart_.rows.size() == first_row});
          line_of_.push_back(first_row);
        }
      }
    }
    chart_.from = std::min(first_, last_);
    // The margin shows what an exit holds for ever.
    chart_.to = last_ + 1 + (last_ - chart_.from) / 50;
  }

  [[nodiscard]] std::vector<DispatchChart::Train> trains(const Journeys& journeys) const {
    std::vector<DispatchChart::Train> drawn(journeys.size());
    for (std::size_t train = 0; train < journeys.size(); ++train) {
      drawn[train] = train_of(problem_.trains[train], journeys[train]);
    }
    return drawn;
  }

  [[nodiscard]] DispatchChart::Mark mark(const displib::Violation& violation,
                                         const displib::Solution& solution) const {
    DispatchChart::Mark mark{violation.text};
    if (!violation.event || violation.rule == "event") {
      return mark;
    }
    const displib::Event& event = solution.events[*violation.event];
    const std::vector<DispatchChart::Bar>& bars = chart_.trains[event.train].bars;
    const auto bar = std::ranges::find_if(
        bars, [&](const DispatchChart::Bar& one) { return one.stay.operation >= event.operation; });
    const int row = violation.resource  ? row_of_[*violation.resource]
                    : bar != bars.end() ? bar->row
                    : bars.empty()      ? -1
                                        : bars.back().row;
    if (row >= 0) {
      mark.place = {std::clamp(event.time, chart_.from, chart_.to), row};
    }
    return mark;
  }

 private:
  [[nodiscard]] DispatchChart::Train train_of(const std::vector<displib::Operation>& operations,
                                              const displib::Journey& journey) const {
    DispatchChart::Train train{.waited = journey.waited, .cost = journey.cost};
    std::vector<int> held;
    for (displib::Stay stay : journey.stays) {
      const displib::Operation& operation = operations[stay.operation];
      if (operation.successors.empty()) {
        stay.ready = stay.end = chart_.to;
      }
      std::vector<int> rows;
      std::vector<int> taken;
      for (const displib::ResourceUse& use : operation.resources) {
        rows.push_back(row_of_[use.resource]);
        train.bars.push_back({rows.back(), stay, std::min(stay.end + use.release_time, chart_.to)});
        if (std::ranges::find(held, rows.back()) == held.end()) {
          taken.push_back(rows.back());
        }
      }
      if (!rows.empty()) {
        advance(train, taken, stay);
      }
      held = std::move(rows);
    }
    return train;
  }

  /// Of the rows that a train takes, its head is in the nearest.
  void advance(DispatchChart::Train& train, const std::vector<int>& taken, const displib::Stay& stay) const {
    const int before = train.pieces.empty() ? -1 : train.pieces.back().back().row;
    const int row =
        taken.empty() ? before : std::ranges::min(taken, {}, [&](int one) { return std::abs(one - before); });
    if (before < 0 || line_of_[row] != line_of_[before]) {
      train.pieces.emplace_back();
    }
    train.pieces.back().push_back({stay.start, row});
    train.pieces.back().push_back({stay.end, row});
  }

  const displib::Problem& problem_;
  DispatchChart& chart_;
  // By resource.
  std::vector<bool> is_used_;
  std::vector<int> row_of_;
  /// By row, the first row of its line.
  std::vector<std::size_t> line_of_;
  std::int64_t first_ = displib::max_time;
  std::int64_t last_ = 0;
};

}  // namespace

DispatchChart::DispatchChart(const displib::Problem& problem, const displib::Solution& solution,
                             const std::vector<displib::Violation>& violations,
                             const displib::Solution* other) {
  const Journeys own = displib::journeys_of(problem, solution);
  const Journeys others = other != nullptr ? displib::journeys_of(problem, *other) : Journeys();
  ChartBuilder builder(problem, *this);
  builder.take_in(own);
  builder.take_in(others);
  builder.lay_out();
  trains = builder.trains(own);
  against = builder.trains(others);
  for (const displib::Violation& violation : violations) {
    marks.push_back(builder.mark(violation, solution));
  }
}

}  // namespace meetpass::report
