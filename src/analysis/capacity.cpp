#include "analysis/capacity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/copies.hpp"
#include "domain/check.hpp"
#include "rules/translate.hpp"
#include "text/text.hpp"

namespace meetpass::analysis {
namespace {

using domain::Duration;

/// Leaves the train no other journey, and so no other route.
void pin_train(domain::Train& train, const domain::Journey& journey) {
  train.depart = {journey.front().departure, journey.front().departure};
  domain::Route route = domain::route_of(train, journey);
  const auto stands = [&](std::size_t k) {
    return k == 0 || k == route.legs.size() || journey[k].departure > journey[k].arrival;
  };
  for (std::size_t k = 0; k < route.legs.size(); ++k) {
    const Duration run = journey[k + 1].arrival - journey[k].departure -
                         (stands(k) ? train.start_loss : Duration()) -
                         (stands(k + 1) ? train.stop_loss : Duration());
    route.legs[k].run = {run, run};
    if (k > 0) {
      const Duration dwell = journey[k].departure - journey[k].arrival;
      route.stops[k].dwell = {dwell, dwell};
    }
  }
  train.routes = {std::move(route)};
}

/// The first trains are held to the timetable's times, and any others stay free.
domain::Instance pinned_to(domain::Instance instance, const domain::Timetable& timetable) {
  for (std::size_t i = 0; i < timetable.size(); ++i) {
    pin_train(instance.trains[i], timetable[i]);
  }
  return instance;
}

/// What counting shows of the added trains.
struct Room {
  /// No more than this many fit.
  std::optional<std::int64_t> most;
  /// The least time between the departures of two of them.
  Duration stagger;
};

/// The instance's last two trains stand for all the added ones. No more of those take a route than would fit
/// if none took another. They queue to leave only if all routes begin with one block.
Room room_for_copies(domain::Instance with_two) {
  const domain::Train copy = with_two.trains.back();
  Room room{0, Duration(domain::unlimited)};
  for (const domain::Route& route : copy.routes) {
    with_two.trains.end()[-1].routes = with_two.trains.end()[-2].routes = {route};
    const model::Model model = rules::translate(with_two);
    const std::optional<std::int64_t> most = most_copies(model);
    room.most = room.most && most ? std::optional(*room.most + *most) : std::nullopt;
    const bool queues = route.legs.front().block == copy.routes.front().legs.front().block;
    room.stagger =
        std::min(room.stagger, Duration(queues ? rules::tick(with_two) * least_stagger(model) : 0));
  }
  if (room.stagger > Duration()) {
    const std::int64_t in_queue = (copy.depart.max - copy.depart.min).count() / room.stagger.count() + 1;
    room.most = std::min(room.most.value_or(in_queue), in_queue);
  }
  return room;
}

class CapacityFinder {
 public:
  CapacityFinder(const domain::Instance& instance, const Request& request, const Prober& prober)
      : original_(instance),
        request_(request),
        kept_(request.keep.value_or(domain::Timetable())),
        prober_(prober) {}

  Capacity find() {
    const Room room = room_for_copies(pinned_to(with_added(2), kept_));
    capacity_.bound = room.most;
    stagger_ = room.stagger;
    domain::Result existing = probe(original_, kept_, 1, request_.keep);
    if (!existing.has_timetable()) {
      return {existing.status, 0, existing.status == domain::Status::unknown ? capacity_.bound : std::nullopt,
              original_};
    }
    capacity_.timetable = std::move(existing.timetable);
    while (capacity_.added < std::min<std::int64_t>(capacity_.bound.value_or(most_added), most_added) &&
           (slip_one_in() || replan_with_one_more())) {
    }
    capacity_.status =
        capacity_.added == capacity_.bound ? domain::Status::optimal : domain::Status::feasible;
    capacity_.instance = with_added(capacity_.added);
    return capacity_;
  }

 private:
  [[nodiscard]] domain::Instance with_added(int count) const {
    return with_added_trains(original_, request_, count);
  }

  /// With the first trains held to `pinned`. The search sees only one route of each of those.
  [[nodiscard]] domain::Result probe(domain::Instance instance, const domain::Timetable& pinned, double share,
                                     std::optional<domain::Timetable> hint) const {
    for (std::size_t i = 0; hint && i < pinned.size(); ++i) {
      (*hint)[i].route = 0;
    }
    domain::Result result = prober_.probe(pinned_to(std::move(instance), pinned), share, std::move(hint));
    if (result.has_timetable()) {
      std::copy(pinned.begin(), pinned.end(), result.timetable.begin());
    }
    return result;
  }

  /// A path round the trains as they stand is quick to find, and often there is one.
  bool slip_one_in() {
    return accept(probe(with_added(capacity_.added + 1), capacity_.timetable, 0.1, hint()));
  }

  bool replan_with_one_more() {
    const int count = capacity_.added + 1;
    domain::Instance instance = with_added(count);
    // The added trains are all alike, so they can be numbered in the order in which they leave. Then each has
    // to leave room in the first block for those before it and those after it.
    const auto first = instance.trains.end() - count;
    for (int j = 0; j < count; ++j) {
      first[j].depart = {request_.depart.min + stagger_ * j,
                         request_.depart.max - stagger_ * (count - 1 - j)};
    }
    domain::Result result = probe(std::move(instance), kept_, 1, hint());
    if (result.status == domain::Status::infeasible) {
      capacity_.bound = capacity_.added;
    }
    return accept(std::move(result));
  }

  [[nodiscard]] domain::Timetable hint() const {
    domain::Timetable timetable = capacity_.timetable;
    timetable.emplace_back();
    return timetable;
  }

  bool accept(domain::Result result) {
    if (!result.has_timetable()) {
      return false;
    }
    capacity_.timetable = std::move(result.timetable);
    ++capacity_.added;
    std::stable_sort(capacity_.timetable.end() - capacity_.added, capacity_.timetable.end(),
                     [](const domain::Journey& a, const domain::Journey& b) {
                       return a.front().departure < b.front().departure;
                     });
    return true;
  }

  const domain::Instance& original_;
  const Request& request_;
  /// Empty where the existing trains may move.
  domain::Timetable kept_;
  const Prober& prober_;
  Capacity capacity_;
  Duration stagger_;
};

}  // namespace

domain::Instance with_added_trains(domain::Instance instance, const Request& request, int count) {
  domain::Train train = instance.trains[request.like];
  train.depart = request.depart;
  train.arrive = {};
  train.due.reset();
  train.exact.reset();
  train.plan.reset();
  train.number.clear();
  train.trips.clear();
  for (domain::Route& route : train.routes) {
    for (domain::Stop& stop : route.stops) {
      stop.not_before = {};
    }
  }
  // A new id must not answer to a headway that was meant for another train or for a class.
  std::set<std::string> taken;
  for (const domain::Train& other : instance.trains) {
    taken.insert({text::fold(other.id), text::fold(other.class_name)});
  }
  for (const domain::PairHeadway& entry : instance.headways) {
    taken.insert({text::fold(entry.first), text::fold(entry.second)});
  }
  const std::string stem = train.id;
  for (int number = 1; count > 0; ++number) {
    train.id = fmt::format("{}+{}", stem, number);
    if (!taken.contains(text::fold(train.id))) {
      instance.trains.push_back(train);
      --count;
    }
  }
  domain::check(instance);
  return instance;
}

Capacity find_capacity(const domain::Instance& instance, const Request& request, const Prober& prober) {
  return CapacityFinder(instance, request, prober).find();
}

}  // namespace meetpass::analysis
