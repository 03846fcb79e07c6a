#include "cp/problem/draft.hpp"

namespace meetpass::cp {
namespace {

bool all_possible(const Draft& draft, std::span<const Arc> arcs) {
  return std::all_of(arcs.begin(), arcs.end(), [&](const Arc& arc) { return draft.possible(arc); });
}

bool kept_by_reference(const Draft& draft, std::span<const Arc> arcs) {
  return std::all_of(arcs.begin(), arcs.end(),
                     [&](const Arc& arc) { return arc.excess(draft.problem.reference.data()) <= 0; });
}

}  // namespace

int Draft::add_node(std::int64_t earliest_time, std::int64_t latest_time) {
  problem.truncated = problem.truncated || latest_time > time_ceiling;
  problem.earliest.push_back(clipped(earliest_time));
  problem.latest.push_back(std::min(time_ceiling, clipped(latest_time)));
  problem.contradictory = problem.contradictory || problem.earliest.back() > problem.latest.back();
  problem.reference.push_back(problem.earliest.back());
  return problem.nodes() - 1;
}

ArcRange Draft::store(std::span<const Arc> arcs) {
  const int begin = static_cast<int>(problem.pool.size());
  for (const Arc& arc : arcs) {
    if (!certain(arc)) {
      problem.pool.push_back(arc);
    }
  }
  return {begin, static_cast<int>(problem.pool.size())};
}

void Draft::require(const Arc& arc) {
  if (!possible(arc)) {
    problem.contradictory = true;
  } else if (certain(arc)) {
    return;
  } else if (arc.from == zero_node) {
    problem.earliest[arc.to] = arc.length;
  } else if (arc.to == zero_node) {
    problem.latest[arc.from] = -arc.length;
  } else {
    (arc.excess(problem.reference.data()) <= 0 ? settled : problem.forced).push_back(arc);
  }
}

void add_ladder(Draft& draft, std::span<const EitherOr> rungs, bool nested) {
  const int count = static_cast<int>(rungs.size());
  int low = 0;
  int high = count;
  for (int k = 0; k < count; ++k) {
    const bool stays_before = rungs[k].held && kept_by_reference(draft, rungs[k].before);
    if (stays_before || !all_possible(draft, rungs[k].after)) {
      low = k + 1;
    }
    if ((rungs[k].held && !stays_before) || !all_possible(draft, rungs[k].before)) {
      high = std::min(high, k);
    }
  }
  if (low > high) {
    draft.problem.contradictory = true;
    return;
  }
  for (int k = nested ? std::max(0, low - 1) : 0; k < (nested ? std::min(count, high + 1) : count); ++k) {
    if (k < low || k >= high) {
      for (const Arc& arc : k < low ? rungs[k].before : rungs[k].after) {
        draft.require(arc);
      }
    }
  }
  if (low < high) {
    Problem& problem = draft.problem;
    problem.ladders.push_back({static_cast<int>(problem.rungs.size()), high - low, nested});
    for (int k = low; k < high; ++k) {
      const ArcRange before = draft.store(rungs[k].before);
      problem.rungs.push_back({before, draft.store(rungs[k].after)});
    }
  }
}

}  // namespace meetpass::cp
