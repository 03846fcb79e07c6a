#include "cp/orders/conflicts.hpp"

#include <algorithm>

namespace meetpass::cp {

void Conflicts::begin_conflict(Time time) {
  const int next = static_cast<int>(remedies_.size());
  conflicts_.push_back({next, next, time});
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
  begin_conflict(times[first.to == zero_node ? first.from : first.to]);
  begin_remedy({Step::Kind::ladder, open.ladder, open.low, broken});
  imply(problem.arcs(rungs[broken].after));
  begin_remedy({Step::Kind::ladder, open.ladder, broken + 1, open.high});
  imply(problem.arcs(rungs[broken].before));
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
  begin_conflict(problem.prayer_options[end - 1].arrival.at(times));
  for (int option = begin; option < end; ++option) {
    if (orders.alive(option)) {
      begin_remedy({Step::Kind::duty, duty, option});
      imply(problem.arcs(problem.prayer_options[option].arcs));
    }
  }
}

void Conflicts::find_in_yard(const Problem& problem, int yard, const Time* times) {
  crowds_.find(problem.yards[yard], times, [this](Time when, std::span<const Arc> ways_apart) {
    begin_conflict(when);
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
