#include "analysis/prober.hpp"

#include "verify/verify.hpp"

namespace meetpass::analysis {

domain::Result Prober::probe(const domain::Instance& instance, double share,
                             std::optional<domain::Timetable> hint) const {
  if (instance.trains.empty()) {
    hint.emplace();
  }
  if (hint) {
    if (const verify::Verdict verdict = verify::judge(instance, *hint); verdict.valid()) {
      return {domain::Status::feasible, std::move(*hint), verdict.objective, instance.base_cost()};
    }
  }
  if (out_of_time()) {
    return {};
  }
  search::Options asked = options;
  asked.deadline = options.deadline.within(share * options.deadline.seconds_left());
  asked.start = std::move(hint);
  return check(instance, asked);
}

Prober Prober::stage(double share) const {
  Prober part = *this;
  part.options.deadline = options.deadline.within(share * options.deadline.seconds_left());
  return part;
}

}  // namespace meetpass::analysis
