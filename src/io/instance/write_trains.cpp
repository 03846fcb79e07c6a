// Writing the classes and trains of an instance.
#include <fmt/format.h>

#include <algorithm>

#include "domain/fitting.hpp"
#include "io/instance/class_defaults.hpp"
#include "io/instance/instance_sections.hpp"
#include "io/instance/publication.hpp"
#include "meetpass/errors.hpp"

namespace meetpass::io {
namespace {

/// Keys with their values as YAML.
using KeyValues = std::vector<std::pair<const char*, std::string>>;

/// The losses, stands and length of a class or a train, where they are not those that it would have anyway.
template <class Holder>
KeyValues handling(const Holder& own, const ClassDefaults& otherwise) {
  KeyValues members;
  const auto add = [&](const char* key, std::optional<domain::Duration> value,
                       std::optional<domain::Duration> usual) {
    if (value && value != usual) {
      members.emplace_back(key, InstanceWords::time(*value));
    }
  };
  add("start_loss", own.start_loss, otherwise.start_loss);
  add("stop_loss", own.stop_loss, otherwise.stop_loss);
  add("stand_before", own.stand_before, otherwise.stand_before);
  add("stand_after", own.stand_after, otherwise.stand_after);
  if (own.length && own.length != otherwise.length) {
    members.emplace_back("length", std::to_string(*own.length));
  }
  return members;
}

class TrainWriter {
 public:
  TrainWriter(const InstanceWords& words, const TrainEntries& entries)
      : words_(words), instance_(words.instance()) {
    std::map<std::string, std::vector<const domain::Train*>> members;
    for (const TrainEntry& entry : entries.all()) {
      const domain::Train& train = instance_.trains[entry.first];
      if (const domain::Misfit cause = domain::routes_disagree(instance_, train)) {
        throw InputError(*cause + ", which no file can state");
      }
      if (!train.class_name.empty()) {
        members[train.class_name].push_back(&train);
      }
      if (train.exact) {
        series_names_.emplace(train.exact->series, yaml_scalar(train.id));
      }
    }
    for (const auto& [name, trains] : members) {
      classes_[name] = shared_by(trains);
    }
  }

  [[nodiscard]] std::string classes() const {
    std::string lines;
    for (const auto& [name, shared] : classes_) {
      lines += fmt::format("  {}:\n    weight: {}\n", yaml_scalar(name), shared.weight);
      lines += shared.prays ? "    prays: true\n" : "";
      for (const auto& [key, value] : handling(shared, {})) {
        lines += fmt::format("    {}: {}\n", key, value);
      }
      lines += shared.serves ? fmt::format("    serves: {}\n", serves_text(*shared.serves)) : "";
      lines += fmt::format("    dwell: {}\n", words_.range(shared.dwell));
      lines += shared.stops.empty() ? "" : "    stops:\n";
      for (const auto& [station, dwell] : shared.stops) {
        lines += fmt::format("      {}: {}\n", words_.station(station), words_.range(dwell));
      }
      lines += shared.run ? fmt::format("    run: {}\n", words_.range(*shared.run)) : "    runs:\n";
      for (const auto& [leg, run] : shared.runs) {
        lines += fmt::format("      {}: {}\n", arrow(leg.first, leg.second), words_.range(run));
      }
    }
    return lines;
  }

  [[nodiscard]] Braces item(const TrainEntry& entry) const {
    const domain::Train& train = instance_.trains[entry.first];
    const ClassDefaults& shared = train.class_name.empty() ? no_class_ : classes_.at(train.class_name);
    Braces item;
    item.add("id", yaml_scalar(train.id));
    if (!train.number.empty()) {
      item.add("number", yaml_scalar(train.number));
    }
    if (!train.class_name.empty()) {
      item.add("class", yaml_scalar(train.class_name));
    }
    add_routes(train, item);
    add_clock_times(train, entry, item);
    if (train.weight != shared.weight) {
      item.add("weight", std::to_string(train.weight));
    }
    if (train.prays != shared.prays) {
      item.add("prays", train.prays ? "true" : "false");
    }
    for (const auto& [key, value] : handling(train, shared)) {
      item.add(key, value);
    }
    add_serves(train, shared, item);
    add_runs(train, shared, item);
    add_stops(train, shared, item);
    if (train.plan) {
      add_plan(*train.plan, item);
    }
    add_trips(words_, train, item);
    return item;
  }

 private:
  [[nodiscard]] std::string arrow(int from, int to) const {
    return yaml_scalar(instance_.stations[from].name + " -> " + instance_.stations[to].name);
  }

  [[nodiscard]] std::string serves_text(const Serves& serves) const {
    return serves.all ? "all" : words_.stations({serves.stations.begin(), serves.stations.end()});
  }

  void add_routes(const domain::Train& train, Braces& item) const {
    item.add("from", words_.station(train.origin())).add("to", words_.station(train.destination()));
    std::vector<std::string> lists;
    for (const domain::Route& route : train.routes) {
      lists.push_back(words_.stations(words_.ways().via(domain::path_of(route))));
    }
    if (lists.size() > 1) {
      item.add("routes", bracketed(lists));
    } else if (lists.front() != "[]") {
      item.add("via", lists.front());
    }
  }

  void add_clock_times(const domain::Train& train, const TrainEntry& entry, Braces& item) const {
    item.add("depart", words_.range(train.depart));
    if (train.arrive != domain::Window()) {
      item.add("arrive", words_.range(train.arrive));
    }
    if (train.due) {
      item.add("due", words_.time(*train.due));
    }
    if (entry.every) {
      Braces repeat;
      repeat.add("every", InstanceWords::time(*entry.every)).add("times", std::to_string(entry.count));
      item.add("repeat", repeat.add("exact", "true").str());
    } else if (train.exact) {
      Braces series;
      series.add("name", series_names_.at(train.exact->series));
      item.add("series", series.add("offset", InstanceWords::time(train.exact->offset)).str());
    }
  }

  void add_serves(const domain::Train& train, const ClassDefaults& shared, Braces& item) const {
    const auto as_its_class = [&](const domain::Route& route) {
      return std::ranges::all_of(route.stops, [&](const domain::Stop& stop) {
        return shared.serves && stop.served == shared.serves->has(stop.station);
      });
    };
    if (const std::optional<Serves> own = served_by({&train});
        own && !std::ranges::all_of(train.routes, as_its_class)) {
      item.add("serves", serves_text(*own));
    }
  }

  void add_runs(const domain::Train& train, const ClassDefaults& shared, Braces& item) const {
    Braces runs;
    std::set<std::pair<int, int>> differing;
    const domain::DurationRange first = train.routes.front().legs.front().run;
    bool all_alike = true;
    for (const domain::Route& route : train.routes) {
      for (std::size_t k = 0; k < route.legs.size(); ++k) {
        const std::pair leg(route.stops[k].station, route.stops[k + 1].station);
        const domain::DurationRange run = route.legs[k].run;
        const auto found = shared.runs.find(leg);
        all_alike = all_alike && run == first;
        if (run != (found == shared.runs.end() ? shared.run : found->second) &&
            differing.insert(leg).second) {
          // Several routes may reach one station from different sides.
          runs.add(train.routes.size() > 1 ? arrow(leg.first, leg.second) : words_.station(leg.second),
                   words_.range(run));
        }
      }
    }
    if (!differing.empty() && all_alike) {
      item.add("run", words_.range(first));
    } else {
      item.add_if_any("runs", runs);
    }
  }

  /// Each station that the train may leave, once. The first is its origin.
  static std::vector<domain::Stop> departures(const domain::Train& train) {
    std::vector<domain::Stop> stops;
    std::set<int> seen;
    for (const domain::Route& route : train.routes) {
      std::copy_if(route.stops.begin(), route.stops.end() - 1, std::back_inserter(stops),
                   [&](const domain::Stop& stop) {
                     return train.routes.size() == 1 || seen.insert(stop.station).second;
                   });
    }
    return stops;
  }

  void add_stops(const domain::Train& train, const ClassDefaults& shared, Braces& item) const {
    const std::vector<domain::Stop> left = departures(train);
    std::vector<domain::DurationRange> dwells{shared.dwell};
    for (std::size_t k = 1; k < left.size(); ++k) {
      dwells.push_back(left[k].dwell);
    }
    const auto usual = most_common<domain::DurationRange, ByEnds>(dwells);
    // A train's own `dwell` would hide its class's `stops`.
    const bool has_own_dwell = shared.stops.empty() && usual != shared.dwell;
    if (has_own_dwell) {
      item.add("dwell", words_.range(usual));
    }
    Braces stops;
    Braces not_before;
    for (std::size_t k = 0; k < left.size(); ++k) {
      const domain::Stop& stop = left[k];
      const auto found = shared.stops.find(stop.station);
      const domain::DurationRange elsewhere = has_own_dwell ? usual : shared.dwell;
      if (k > 0 && stop.dwell != (found == shared.stops.end() ? elsewhere : found->second)) {
        stops.add(words_.station(stop.station), words_.range(stop.dwell));
      }
      if (stop.not_before != domain::Instant()) {
        not_before.add(words_.station(stop.station), words_.time(stop.not_before));
      }
    }
    item.add_if_any("stops", stops);
    item.add_if_any("not_before", not_before);
  }

  void add_plan(const domain::PlannedJourney& plan, Braces& item) const {
    Braces calls;
    for (const domain::PlannedCall& call : plan.calls) {
      calls.add(words_.station(call.station), words_.range(domain::Window{call.arrival, call.departure}));
    }
    item.add_if_any("planned", calls);
    if (plan.late) {
      item.add("late", InstanceWords::time(*plan.late));
    }
  }

  const InstanceWords& words_;
  const domain::Instance& instance_;
  std::map<std::string, ClassDefaults> classes_;
  ClassDefaults no_class_;
  /// A series is named after its first train.
  std::map<int, std::string> series_names_;
};

}  // namespace

TrainSections train_sections(const InstanceWords& words, const TrainEntries& entries,
                             const std::map<int, std::string>& remarks) {
  const TrainWriter writer(words, entries);
  TrainSections sections{writer.classes(), {}};
  for (const TrainEntry& entry : entries.all()) {
    sections.trains += list_item(writer.item(entry), remarks, entry.first);
  }
  return sections;
}

}  // namespace meetpass::io
