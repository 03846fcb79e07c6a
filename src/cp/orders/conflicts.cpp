#include "cp/orders/conflicts.hpp"

#include <algorithm>
#include "cp/tune.hpp"

namespace meetpass::cp {

void Conflicts::begin_conflict(int rule, Time time) {
  const int next = static_cast<int>(remedies_.size());
  conflicts_.push_back({next, next, time, rule});
}

void Conflicts::begin_remedy(const Step& step) {
  const int next = static_cast<int>(arcs_.size());
  remedies_.push_back({step, {next, next}});
  ++conflicts_.back().end;
}

void Conflicts::imply(std::span<const Arc> arcs) {
  for (const Arc& arc : arcs) {
    arcs_.push_back(arc);
  }
  remedies_.back().arcs.end = static_cast<int>(arcs_.size());
}

// The remedies are the two positions next to the broken rung, and all those beyond on either side. A single
// position has an arc each way, and only the two together show the headways that a meet costs.
void Conflicts::find_in_ladder(const Problem& problem, const OpenLadder& open, const Time* times) {
  const Rung* rungs = &problem.rungs[problem.ladders[open.ladder].first_rung];
  int broken = open.low;
  while (broken < open.high &&
         (problem.holds(rungs[broken].before, times) || problem.holds(rungs[broken].after, times))) {
    ++broken;
  }
  if (broken == open.high) {
    return;
  }
  const Arc& first = problem.pool[rungs[broken].before.begin];
  begin_conflict(open.ladder, times[first.to == zero_node ? first.from : first.to]);
  const auto offer = [&](int low, int high) {
    if (low > high) {
      return;
    }
    begin_remedy({Step::Kind::ladder, open.ladder, low, high});
    if (low > open.low) {
      imply(problem.arcs(rungs[low - 1].before));
    }
    if (high < open.high) {
      imply(problem.arcs(rungs[high].after));
    }
  };
  if (TUNE(BINARY, 1)) {
    offer(open.low, broken);
    offer(broken + 1, open.high);
    return;
  }
  offer(open.low, broken - 1);
  offer(broken, broken);
  offer(broken + 1, broken + 1);
  offer(broken + 2, open.high);
}

void Conflicts::find_in_duty(const Orders& orders, int duty, const Time* times) {
  const Problem& problem = orders.problem();
  const int begin = problem.duties[duty].first_option;
  const int end = begin + problem.duties[duty].options;
  for (int option = begin; option < end; ++option) {
    if (problem.holds(problem.prayer_options[option].arcs, times)) {
      return;
    }
  }
  begin_conflict(static_cast<int>(problem.ladders.size()) + duty,
                 problem.prayer_options[end - 1].arrival.at(times));
  for (int option = begin; option < end; ++option) {
    if (orders.alive(option)) {
      begin_remedy({Step::Kind::duty, duty, option});
      imply(problem.arcs(problem.prayer_options[option].arcs));
    }
  }
}

void Conflicts::find_in_yard(const Problem& problem, int yard, const Time* times) {
  const int rule = static_cast<int>(problem.ladders.size() + problem.duties.size()) + yard;
  crowds_.find(problem.yards[yard], times, [this, rule](Time when, std::span<const Arc> ways_apart) {
    begin_conflict(rule, when);
    for (const Arc& arc : ways_apart) {
      begin_remedy({.arc = arc});
      imply({&arc, 1});
    }
  });
}

void Conflicts::find(const Orders& orders, const Time* times) {
  conflicts_.clear();
  remedies_.clear();
  arcs_.clear();
  const Problem& problem = orders.problem();
  for (const OpenDuty& open : orders.duties()) {
    find_in_duty(orders, open.duty, times);
  }
  for (const OpenLadder& open : orders.ladders()) {
    find_in_ladder(problem, open, times);
  }
  for (int yard = 0; yard < std::ssize(problem.yards); ++yard) {
    find_in_yard(problem, yard, times);
  }
}

}  // namespace meetpass::cp
