#include "support/tiny_dispatch.hpp"

#include <algorithm>

#include "base/random.hpp"
#include "displib/files.hpp"

namespace meetpass::test {
namespace {

using displib::Operation;
using Operations = std::vector<Operation>;

/// Each feature is off in most problems, so that the plain structures which a solver looks for come up too.
class DispatchMaker {
 public:
  explicit DispatchMaker(std::uint64_t seed) : random_(seed) {}

  displib::Problem make() {
    const bool on_a_line = random_.chance(65);
    const int trains = random_.between(2, 4);
    if (on_a_line) {
      lay_line(trains == 4 ? random_.between(3, 4) : random_.between(3, 5));
    } else {
      new_resources(random_.between(2, 5));
    }
    for (int train = 0; train < trains; ++train) {
      if (train > 0 && random_.chance(12)) {
        add_twin(train - 1);
        continue;
      }
      Operations operations = on_a_line ? along_line() : any_graph(random_.between(1, trains == 4 ? 6 : 8));
      add_limits(operations);
      problem_.trains.push_back(std::move(operations));
      add_costs(train);
    }
    return displib::parse_problem(displib::problem_text(problem_), "tiny");
  }

 private:
  int rate(int percent_of_problems, int percent) { return random_.chance(percent_of_problems) ? percent : 0; }
  int duration() { return random_.chance(instant_) ? 0 : random_.between(1, 5); }
  int release() { return random_.chance(own_release_) ? random_.between(0, 6) : usual_release_; }
  int any_resource() { return random_.below(problem_.resources.size()); }

  std::vector<int> new_resources(int count) {
    std::vector<int> added;
    for (int k = 0; k < count; ++k) {
      added.push_back(std::ssize(problem_.resources));
      problem_.resources.push_back("r" + std::to_string(added.back()));
    }
    return added;
  }

  void lay_line(int places) {
    bool is_station = random_.chance(50);
    for (int place = 0; place < places; ++place) {
      line_.push_back(new_resources(!is_station ? 1 : random_.chance(20) ? 3 : 2));
      is_station = random_.chance(85) != is_station;
    }
  }

  /// The places that a train passes. It may turn back, and so take a resource again.
  std::vector<int> way() {
    const int last = std::ssize(line_) - 1;
    const int from = random_.chance(70) ? 0 : random_.between(0, last - 1);
    const int to = random_.chance(70) ? last : random_.between(from, last);
    std::vector<int> places;
    for (int place = from; place <= to; ++place) {
      places.push_back(place);
    }
    if (random_.chance(50)) {
      std::ranges::reverse(places);
    }
    if (places.size() > 1 && random_.chance(turning_back_)) {
      places.push_back(places[places.size() - 2]);
    }
    return places;
  }

  /// The operations of one train at one place: one for each track that it may take.
  Operations tracks_at(int place) {
    const Operation like{random_.chance(25) ? random_.between(0, 12) : 0, {}, duration(), {{0, release()}}};
    Operations tracks;
    for (const int track : line_[place]) {
      Operation operation = like;
      operation.resources[0].resource = track;
      if (random_.chance(unlike_)) {
        const int difference = random_.below(4);
        if (difference == 0 && !tracks.empty()) {
          continue;
        }
        operation.min_duration += difference <= 1 ? random_.between(1, 3) : 0;
        operation.start_lb += difference == 2 ? random_.between(1, 8) : 0;
        operation.resources[0].release_time += difference == 3 ? random_.between(1, 3) : 0;
      }
      if (random_.chance(several_)) {
        operation.resources.push_back({any_resource(), release()});
      }
      tracks.push_back(operation);
    }
    return tracks;
  }

  Operations along_line() {
    std::vector<Operations> stages;
    for (const int place : way()) {
      if (!stages.empty() && random_.chance(off_track_)) {
        stages.push_back({{0, {}, duration()}});
      }
      stages.push_back(tracks_at(place));
    }
    if (random_.chance(on_track_)) {
      stages.front() = {random_.pick(stages.front())};
      stages.front()[0].start_lb = 0;
    } else {
      stages.insert(stages.begin(), {Operation{}});
    }
    stages.front()[0].start_ub = 0;
    stages.push_back({Operation{}});
    if (random_.chance(staying_)) {
      stages.back()[0].resources = {{any_resource(), release()}};
    }
    return joined(stages);
  }

  /// Each operation leads to those of the next stage, or to some of them.
  Operations joined(const std::vector<Operations>& stages) {
    Operations operations;
    for (std::size_t stage = 0; stage < stages.size(); ++stage) {
      const int count = std::ssize(stages[stage]);
      const int first_next = std::ssize(operations) + count;
      const int count_next = stage + 1 < stages.size() ? std::ssize(stages[stage + 1]) : 0;
      for (int k = 0; k < count; ++k) {
        Operation& operation = operations.emplace_back(stages[stage][k]);
        for (int next = 0; next < count_next; ++next) {
          if (next % count == k || k % count_next == next || !random_.chance(unlike_)) {
            operation.successors.push_back(first_next + next);
          }
        }
      }
    }
    return operations;
  }

  Operations any_graph(int count) {
    Operations operations(count);
    for (int k = 0; k < count; ++k) {
      Operation& operation = operations[k];
      operation.min_duration = duration();
      operation.start_lb = k > 0 && random_.chance(20) ? random_.between(0, 12) : 0;
      const bool holds = random_.chance(k + 1 == count ? staying_ : k == 0 ? on_track_ : 85);
      for (int n = holds ? 1 : 0; n > 0 && operation.resources.size() < 3; n = random_.chance(several_)) {
        operation.resources.push_back({any_resource(), release()});
      }
      if (k > 0) {
        operations[random_.between(std::max(0, k - 2), k - 1)].successors.push_back(k);
      }
      if (k + 1 < count) {
        operation.successors.push_back(random_.between(k + 1, std::min(count - 1, k + 2)));
      }
    }
    if (random_.chance(60)) {
      operations.front().start_ub = 0;
    }
    return operations;
  }

  void add_limits(Operations& operations) {
    if (random_.chance(late_entry_)) {
      Operation& entry = operations.front();
      entry.start_lb = random_.between(0, 8);
      entry.start_ub = entry.start_lb + random_.between(0, 3);
    }
    for (Operation& operation : operations) {
      if (random_.chance(limited_)) {
        operation.start_ub = random_.between(0, 25);
      }
    }
  }

  void add_costs(int train) {
    const int last = std::ssize(problem_.trains[train]) - 1;
    if (random_.chance(92)) {
      problem_.objective.push_back(
          {train, last, random_.between(0, 14), random_.chance(70) ? 1 : random_.between(2, 4)});
    }
    for (int more = 0; more < 4 && random_.chance(more_costs_); ++more) {
      const int operation = random_.chance(20) ? last : random_.between(0, last);
      displib::Component component{train, operation, random_.chance(40) ? 0 : random_.between(1, 16)};
      const int kind = random_.below(4);
      component.coeff = kind <= 1 ? random_.between(1, 3) : 0;
      component.increment = kind >= 1 ? random_.between(1, 9) : 0;
      problem_.objective.push_back(component);
    }
  }

  void add_twin(int of) {
    problem_.trains.push_back(problem_.trains[of]);
    for (displib::Component component : std::vector(problem_.objective)) {
      if (component.train == of) {
        component.train = of + 1;
        problem_.objective.push_back(component);
      }
    }
  }

  Random random_;
  // In percent, how often each feature comes up in this problem.
  int instant_ = rate(65, 35);
  int own_release_ = rate(30, 50);
  int unlike_ = rate(40, 35);
  int several_ = rate(35, 30);
  int turning_back_ = rate(25, 50);
  int off_track_ = rate(15, 25);
  int on_track_ = rate(40, 50);
  int staying_ = rate(15, 35);
  int late_entry_ = rate(20, 50);
  int limited_ = rate(25, 15);
  int more_costs_ = rate(50, 60);
  int usual_release_ = random_.chance(65) ? 0 : random_.between(1, 3);
  /// By place, its parallel tracks.
  std::vector<std::vector<int>> line_;
  displib::Problem problem_;
};

}  // namespace

displib::Problem tiny_dispatch(std::uint64_t seed) {
  return DispatchMaker(seed).make();
}

}  // namespace meetpass::test
