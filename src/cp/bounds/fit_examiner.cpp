#include "cp/bounds/fit_examiner.hpp"

#include <algorithm>
#include <cmath>
#include "cp/tune.hpp"

namespace meetpass::cp {

FitExaminer::FitExaminer(const Problem& problem) : problem_(problem) {}

Finding FitExaminer::examine(Node& node, Value /*cutoff*/) {
  if (!node.orders.tighten()) {
    return Finding::failed;
  }
  const Network& network = node.orders.network();
  times_ = &network.earliest_times();
  conflicts_.find(node.orders, times_->data());
  for (Conflict& conflict : conflicts_.all()) {
    conflict.gain = 1;
    for (Remedy& remedy : conflicts_.remedies(conflict)) {
      remedy.gain = -time_ceiling;
      for (const Arc& arc : conflicts_.arcs(remedy)) {
        remedy.gain = std::max<Value>(remedy.gain, -network.room(arc));
      }
      conflict.gain = std::min(conflict.gain, remedy.gain);
    }
    if (conflict.gain > 0) {
      return Finding::failed;
    }
  }
  return conflicts_.all().empty() ? Finding::solved : Finding::open;
}

std::vector<Branch> FitExaminer::branches(const Node& /*node*/) {
  const Conflict* chosen = nullptr;
  double least = 0;
  for (const Conflict& conflict : conflicts_.all()) {
    double room = 0;
    for (const Remedy& remedy : conflicts_.remedies(conflict)) {
      room += remedy.gain <= 0 ? 1.0 - remedy.gain : 0;
    }
    if (chosen == nullptr || room < least) {
      chosen = &conflict;
      least = room;
    }
  }
  const std::span<Remedy> remedies = conflicts_.remedies(*chosen);
  std::stable_sort(remedies.begin(), remedies.end(),
                   [](const Remedy& a, const Remedy& b) { return a.gain < b.gain; });
  std::vector<Branch> result;
  std::vector<Step> denied;
  for (const Remedy& remedy : remedies) {
    if (remedy.gain > 0) {
      break;
    }
    result.push_back({denied, 0});
    result.back().steps.push_back(remedy.step);
    if (remedy.step.kind == Step::Kind::arc) {
      denied.push_back({.arc = remedy.step.arc.negated()});
    }
  }
  return result;
}

}  // namespace meetpass::cp
