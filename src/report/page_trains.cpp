#include "report/page_trains.hpp"

#include <map>

#include "domain/prayer_labels.hpp"
#include "report/lines.hpp"
#include "report/traffic.hpp"
#include "report/waits.hpp"
#include "text/text.hpp"

namespace meetpass::report {
namespace {

using io::Json;

constexpr std::size_t most_company_if_invalid = 100;

Json waits_data(const std::vector<Wait>& lost) {
  Json list = Json::array();
  for (const Wait& wait : lost) {
    Json causes = Json::array();
    for (const std::string& cause : wait.causes) {
      causes.push(text::harmless(cause));
    }
    Json data = Json::object(
        {{"stop", wait.stop}, {"running", wait.running}, {"standing", wait.standing}, {"causes", causes}});
    if (wait.stopping > domain::Duration()) {
      data.set("stopping", wait.stopping);
    }
    list.push(std::move(data));
  }
  return list;
}

class TrainWriter {
 public:
  TrainWriter(const domain::Instance& instance, const domain::Timetable& timetable,
              const DiagramOptions& options, const Looks& looks, const Occupancy& use,
              const RouteList& routes)
      : instance_(instance),
        network_(instance),
        timetable_(timetable),
        options_(options),
        looks_(looks),
        use_(use),
        routes_(routes),
        lost_(waits(instance, timetable)),
        company_(domain::meetings(instance, timetable,
                                  options.marks.empty() ? timetable.size() : most_company_if_invalid)),
        partners_(partners_of(instance, timetable)),
        other_use_(options.against ? occupancy(instance, *options.against) : Occupancy()) {}

  [[nodiscard]] Json train_data(int index) const;

 private:
  [[nodiscard]] Json journey_data(int train, const domain::Journey& journey, const Occupancy& use) const;
  void add_remarks(Json& data, int train) const;
  void add_ends(Json& data, int train) const;

  const domain::Instance& instance_;
  domain::Network network_;
  const domain::Timetable& timetable_;
  const DiagramOptions& options_;
  const Looks& looks_;
  const Occupancy& use_;
  const RouteList& routes_;
  std::vector<std::vector<Wait>> lost_;
  std::vector<std::vector<domain::Meeting>> company_;
  std::vector<Partners> partners_;
  Occupancy other_use_;
};

/// A journey as the page's scripts take it: its route, and an arrival, a departure and a lane for each stop.
Json TrainWriter::journey_data(int train, const domain::Journey& journey, const Occupancy& use) const {
  if (journey.empty()) {
    return {};
  }
  Json times = Json::array();
  for (const domain::Call& call : journey) {
    times.push(call.arrival).push(call.departure);
  }
  return Json::object({{"route", routes_.number(train, journey.route)},
                       {"times", times},
                       {"lanes", use.lane[train]},
                       {"delay", domain::delay(instance_, instance_.trains[train], journey)}});
}

/// What is said of single calls: `notes`, `prayed` and `served`, each by the index of the stop.
void TrainWriter::add_remarks(Json& data, int train) const {
  const domain::Train& own = instance_.trains[train];
  const domain::Journey& journey = timetable_[train];
  const std::vector<std::string> texts =
      call_notes(instance_, train, journey, company_[train], partners_[train]);
  const std::vector<std::vector<int>> prayers = domain::prayers_served(instance_, own, journey);
  Json notes = Json::array();
  Json prayed = Json::array();
  Json served = Json::array();
  for (std::size_t k = 0; k < journey.size(); ++k) {
    if (!texts[k].empty()) {
      notes.push(Json::array({k, text::harmless(texts[k])}));
    }
    if (!prayers[k].empty()) {
      prayed.push(k);
    }
    if (own.states_served && domain::route_of(own, journey).stops[k].served) {
      served.push(k);
    }
  }
  data.set("notes", notes).set("prayed", prayed).set("served", served);
}

/// The train that it turns into, and the times from which and until which it holds a track at its ends.
void TrainWriter::add_ends(Json& data, int train) const {
  const Partners& partners = partners_[train];
  if (partners.after != nullptr) {
    data.set("forms", partners.after->leaves);
  }
  if (const std::optional<Hold> hold = hold_at(instance_, timetable_, partners, train, 0)) {
    data.set("heldFrom", hold->from);
  }
  const int last = static_cast<int>(timetable_[train].size()) - 1;
  if (const std::optional<Hold> hold = hold_at(instance_, timetable_, partners, train, last)) {
    data.set("heldUntil", hold->until);
  }
}

Json TrainWriter::train_data(int index) const {
  const domain::Train& train = instance_.trains[index];
  const domain::Journey& journey = timetable_[index];
  Json data = Json::object(
      {{"id", text::harmless(train.id)},
       {"number", text::harmless(train.number)},
       {"kind", looks_.of_train[index]},
       {"journey", journey_data(index, journey, use_)},
       {"other", options_.against ? journey_data(index, (*options_.against)[index], other_use_) : Json()}});
  if (train.class_name.empty()) {
    data.set("classless", true);
  }
  if (!journey.empty()) {
    data.set("way", text::harmless(route_taken(instance_, network_, train, journey.route)))
        .set("detour", train.free_run(domain::route_of(train, journey)) - train.free_run())
        .set("waits", waits_data(lost_[index]));
    if (train.routes.size() > 1) {
      data.set("hasChoice", true);
    }
    add_remarks(data, index);
    add_ends(data, index);
  }
  return data;
}

}  // namespace

RouteList::RouteList(const domain::Instance& instance) {
  std::map<std::vector<int>, int> numbers;
  for (const domain::Train& train : instance.trains) {
    std::vector<int>& own = of_train_.emplace_back();
    for (const domain::Route& route : train.routes) {
      std::vector<int> stations;
      stations.reserve(route.stops.size());
      for (const domain::Stop& stop : route.stops) {
        stations.push_back(stop.station);
      }
      const auto [entry, added] = numbers.try_emplace(std::move(stations), static_cast<int>(numbers.size()));
      if (added) {
        data_.push(entry->first);
      }
      own.push_back(entry->second);
    }
  }
}

std::string trains_data(const domain::Instance& instance, const domain::Timetable& timetable,
                        const DiagramOptions& options, const Looks& looks, const Occupancy& use,
                        const RouteList& routes) {
  const TrainWriter writer(instance, timetable, options, looks, use, routes);
  return Json::lines(
      {timetable.size(), [&](std::size_t train) { return writer.train_data(static_cast<int>(train)); }});
}

}  // namespace meetpass::report
