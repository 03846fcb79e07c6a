// Rules 1 and 2: windows, runs and dwells.
#include "cp/model/interval_model.hpp"
#include "cp/problem/problem.hpp"

namespace meetpass::cp {

void post_journey(IntervalModel& model, TrainTasks& tasks) {
  Gecode::Space& home = model.home;
  const domain::Train& train = *tasks.train;
  const auto confine = [&](const Gecode::IntVar& variable, const auto& range) {
    Gecode::dom(home, variable, clipped(range.min.count()), clipped(range.max.count()));
  };
  confine(tasks.events.front(), train.depart);
  confine(tasks.events.back(), train.arrive);
  for (std::size_t e = 0; e + 1 < tasks.events.size(); ++e) {
    const bool is_run = e % 2 == 0;
    const Gecode::IntVar gap(home, 0, time_ceiling);
    confine(gap, is_run ? train.legs[e / 2].run : train.stops[e / 2 + 1].dwell);
    if (is_run) {
      confine(tasks.events[e], domain::Window{train.stops[e / 2].not_before});
    }
    // Gecode's flexible tasks do not state this themselves.
    Gecode::linear(home, Gecode::IntArgs({1, 1, -1}),
                   Gecode::IntVarArgs({tasks.events[e], gap, tasks.events[e + 1]}), Gecode::IRT_EQ, 0);
    tasks.gaps.push_back(gap);
  }
  // The windows of one train travel down its route now, so that pairs which cannot meet are seen to be apart.
  for (std::size_t e = 0; e < tasks.gaps.size() && !home.failed(); ++e) {
    Gecode::dom(home, tasks.events[e + 1], tasks.events[e].min() + tasks.gaps[e].min(),
                tasks.events[e].max() + tasks.gaps[e].max());
  }
}

}  // namespace meetpass::cp
