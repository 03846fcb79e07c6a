#include "engine/local/construction.hpp"

#include <algorithm>

#include "engine/local/knot.hpp"
#include "engine/local/neighbours.hpp"

namespace meetpass::engine {
namespace {

/// Each time that a job has failed this often more, it is placed together with its rivals.
constexpr int patience = 4;
constexpr int most_rivals = 3;

}  // namespace

Construction::Construction(const Layout& layout, const model::Schedule& start, std::uint64_t seed,
                           Deadline deadline)
    : layout_(layout),
      current_(layout.model()),
      router_(layout),
      random_(seed),
      deadline_(deadline),
      refusals_(layout.model().jobs().size()),
      rivals_(layout.model().jobs().size()) {
  current_.become(start);
  const model::Model& model = layout.model();
  for (const JobId job : model.jobs().ids()) {
    if (!current_.has(job)) {
      waiting_.push_back(job);
    }
  }
  std::ranges::stable_sort(waiting_, {}, [&](JobId job) { return layout.rank(job); });
}

// Times that cost little are looked for first, which keeps the search for them near the job's own hours.
bool Construction::insert(JobId job) {
  Value weight = 0;
  for (const model::Cost& cost : layout_.model().job(job).costs) {
    weight += cost.weight;
  }
  const std::vector<Copy>& series = layout_.series(job);
  weight *= std::ssize(series);
  for (const Value most :
       {std::min(weight, Value{1} << 32) * clipped(layout_.length_with_waits(job)), no_cutoff}) {
    if (router_.place(current_, job, most, random_)) {
      return true;
    }
  }
  return false;
}

/// The jobs near where this one got stuck: on one of its steps and the step before, further back and further
/// off with each attempt. Those that it has links to count too.
std::vector<JobId> Construction::obstacles(JobId job, int attempt) {
  const model::Model& model = layout_.model();
  const Router::DeadEnd& stuck = router_.dead_end();
  const Itinerary& itinerary = *stuck.itinerary;
  const std::vector<Copy>& series = layout_.series(job);
  const Copy copy = stuck.copy.value_or(series.size() > 1 ? random_.pick(series) : series.front());
  const int step = std::max(0, stuck.step - 2 * random_.below(1 + attempt / 2 + refusals_[job] / 4));
  const Time margin = clipped(model.margin(job) + std::int64_t{layout_.typical_length()} * (attempt / 4));
  const Time earlier = clipped(itinerary.path.distance(EventId(std::max(0, step - 1)), EventId(stuck.step)));
  const Range period = moved({stuck.period.min - earlier - margin, stuck.period.max + margin}, copy.offset);
  std::vector<JobId> near;
  const auto add_holders = [&](auto resource) {
    const std::vector<JobId> own = holders(current_.timeline(resource), period);
    near.insert(near.end(), own.begin(), own.end());
  };
  const auto add_near = [&](const auto& uses) {
    for (const auto& use : uses) {
      if (const model::Task& task = itinerary.constraints->tasks[use.task];
          task.start.value() >= step - 1 && task.end.value() <= step + 1) {
        add_holders(use.resource);
      }
    }
  };
  add_near(itinerary.constraints->disjunctive_uses);
  add_near(itinerary.constraints->cumulative_uses);
  for (const model::LinkId id : model.links_of(copy.job)) {
    const model::Link& link = model.links()[id];
    const auto other = std::find_if(link.events.begin(), link.events.end(),
                                    [&](const model::JobEvent& end) { return current_.has(end.job); });
    if (other == link.events.end()) {
      continue;
    }
    near.push_back(other->job);
    for (const model::CumulativeUse& use : link.constraints.cumulative_uses) {
      add_holders(use.resource);
    }
  }
  return near;
}

void Construction::queue_again(JobId job, JobId newcomer) {
  waiting_.push_front(job);
  const JobId first = layout_.first_of_series(job);
  const JobId newcomers_first = layout_.first_of_series(newcomer);
  for (const auto& [one, other] : {std::pair(first, newcomers_first), std::pair(newcomers_first, first)}) {
    std::vector<JobId>& rivals = rivals_[one];
    std::erase(rivals, other);
    rivals.insert(rivals.begin(), other);
    rivals.resize(std::min<std::size_t>(rivals.size(), most_rivals));
  }
}

bool Construction::place_with_rivals(JobId job) {
  std::vector<JobId> jobs{layout_.first_of_series(job)};
  for (const JobId rival : rivals_[jobs.front()]) {
    if (rival != jobs.front() && std::ssize(jobs) <= refusals_[job] / patience) {
      jobs.push_back(rival);
    }
  }
  Knot knot(layout_, current_, jobs, refusals_, random_, deadline_);
  const bool placed = knot.untie([&](JobId other) { return insert(other); });
  own_work_ += knot.work();
  for (const JobId other : knot.left_out()) {
    queue_again(other, job);
  }
  return placed;
}

/// Turns out jobs until this one fits, rather those that have been easy to place.
void Construction::make_room(JobId job) {
  for (const Copy& copy : layout_.series(job)) {
    ++refusals_[copy.job];
  }
  if (refusals_[job] % patience == 0 && place_with_rivals(job)) {
    return;
  }
  std::vector<TurnedOut> outs;
  bool placed = false;
  for (int attempt = 0; attempt < 50 && !placed && !deadline_.passed(); ++attempt) {
    const std::vector<JobId> near = obstacles(job, attempt);
    if (near.empty()) {
      continue;
    }
    const JobId one = random_.pick(near);
    const JobId other = random_.pick(near);
    outs.push_back(turn_out(layout_, current_, refusals_[one] <= refusals_[other] ? one : other));
    placed = insert(job);
  }
  // Most of them were only a guess, and are not in the way of the times that the job has found.
  for (const TurnedOut& out : outs) {
    // Those of the job's own series have come back with it.
    if (!current_.has(out.front().first) && !put_back(current_, out)) {
      queue_again(out.front().first, job);
    }
  }
  if (!placed) {
    waiting_.push_back(job);
  }
}

std::uint64_t Construction::work(std::uint64_t budget) {
  const std::uint64_t before = router_.work() + own_work_;
  std::uint64_t done = 0;
  for (std::uint64_t turns = 1; !is_complete() && done < budget && !deadline_.passed(); ++turns) {
    const JobId job = waiting_.front();
    waiting_.pop_front();
    if (!current_.has(job) && !insert(job)) {
      make_room(job);
    }
    most_placed_ = std::max(most_placed_, current_.placed());
    done = router_.work() + own_work_ - before + 1000 * turns;
  }
  return done;
}

}  // namespace meetpass::engine
