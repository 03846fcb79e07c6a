#include "report/traffic.hpp"

#include "domain/prayer_labels.hpp"
#include "report/wording.hpp"

namespace meetpass::report {
namespace {

void add_names(std::string& note, const char* verb, const std::vector<std::string>& names) {
  if (!names.empty()) {
    add_clause(note, verb + enumerated(names));
  }
}

void add_connections(std::string& note, const domain::Instance& instance, int train, int station,
                     const Partners& partners) {
  std::vector<std::string> feeders;
  std::vector<std::string> onward;
  for (const domain::Connection* connection : partners.connections) {
    if (connection->station == station) {
      const bool arrives = connection->arrives == train;
      (arrives ? onward : feeders)
          .push_back(instance.trains[arrives ? connection->leaves : connection->arrives].id);
    }
  }
  add_names(note, "connection from ", feeders);
  add_names(note, "connection to ", onward);
}

}  // namespace

std::vector<std::string> call_notes(const domain::Instance& instance, int train,
                                    const domain::Journey& journey,
                                    const std::vector<domain::Meeting>& meetings, const Partners& partners) {
  const domain::Train& own = instance.trains[train];
  const domain::Route& route = domain::route_of(own, journey);
  const std::vector<std::vector<int>> prayed = domain::prayers_served(instance, own, journey);
  std::vector<std::string> notes(journey.size());
  if (partners.before != nullptr) {
    notes.front() = "formed by " + instance.trains[partners.before->arrives].id;
  }
  if (partners.after != nullptr) {
    notes.back() = "forms " + instance.trains[partners.after->leaves].id;
  }
  for (int stop = 0; stop < std::ssize(journey); ++stop) {
    if (own.states_served && !route.stops[stop].served && journey[stop].arrival < journey[stop].departure) {
      add_clause(notes[stop], "operational stop");
    }
    const auto met = [&](domain::Encounter kind) {
      return domain::trains_met(instance, meetings, stop, kind);
    };
    add_names(notes[stop], "meets ", met(domain::Encounter::meets));
    add_names(notes[stop], "overtakes ", met(domain::Encounter::overtakes));
    add_names(notes[stop], "overtaken by ", met(domain::Encounter::overtaken_by));
    std::vector<std::string> prayers;
    for (const int prayer : prayed[stop]) {
      prayers.push_back(instance.prayers[prayer].name);
    }
    add_names(notes[stop], "prayer ", prayers);
    add_connections(notes[stop], instance, train, route.stops[stop].station, partners);
  }
  return notes;
}

}  // namespace meetpass::report
