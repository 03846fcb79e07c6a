// Rule 8: a prayer stop is an optional dwell, owed unless the train can pray at either end.
#include "cp/model/interval_model.hpp"
#include "cp/problem/problem.hpp"

namespace meetpass::cp {

void post_prayer(IntervalModel& model, const TrainTasks& tasks, const domain::Prayer& prayer) {
  const domain::Train& train = *tasks.train;
  const std::int64_t prayed =
      (prayer.windows[train.stops.front().station].min + prayer.origin_allowance).count();
  const std::int64_t too_late =
      (prayer.windows[train.stops.back().station].max - prayer.destination_allowance).count();
  if (tasks.events.front().min() >= prayed || tasks.events.back().max() < too_late) {
    return;
  }
  Gecode::BoolVarArgs options{model.is(tasks.events.front(), Gecode::IRT_GQ, prayed),
                              model.is(tasks.events.back(), Gecode::IRT_LE, too_late)};
  for (int stop = 1; stop < std::ssize(train.legs); ++stop) {
    const int station = train.stops[stop].station;
    if (!model.instance.stations[station].prayer_room) {
      continue;
    }
    const domain::Window& window = prayer.windows[station];
    const Gecode::BoolVar prays_here(model.home, 0, 1);
    Gecode::dom(model.home, tasks.arrival(stop), clipped(window.min.count()), clipped(window.max.count()),
                Gecode::imp(prays_here));
    Gecode::rel(model.home, tasks.dwell(stop), Gecode::IRT_GQ,
                clipped(model.instance.prayer_stop(prayer, station).count()), Gecode::imp(prays_here));
    options << prays_here;
    model.choices.push_back(prays_here);
  }
  model.require_any(options);
}

}  // namespace meetpass::cp
