// Networks, and their timetables, read back as they were written.
#include <algorithm>
#include <map>

#include "base/random.hpp"
#include "generate/generate.hpp"
#include "io/support.hpp"
#include "io/timetable/timetable_file.hpp"

namespace meetpass::test {
namespace {

/// Without what a file does not keep: the numbers of series, and headways of trains that are not there.
domain::Instance as_a_file_keeps(domain::Instance instance) {
  std::map<int, int> numbers;
  for (domain::Train& train : instance.trains) {
    if (train.exact) {
      train.exact->series = numbers.try_emplace(train.exact->series, numbers.size()).first->second;
    }
  }
  const auto is_absent = [&](const std::string& name) {
    return std::ranges::none_of(instance.trains, [&](const domain::Train& train) {
      return train.id == name || train.class_name == name;
    });
  };
  std::erase_if(instance.headways, [&](const domain::PairHeadway& pair) {
    return is_absent(pair.first) || is_absent(pair.second);
  });
  return instance;
}

void check_round_trip(const domain::Instance& instance) {
  const std::string text = io::instance_text(instance);
  CHECK_MESSAGE(io::parse_instance(text) == as_a_file_keeps(instance), text);
}

/// As an analysis might leave it: some of the trains, perhaps in another order, and a window widened.
domain::Instance derived_from(const domain::Instance& instance, std::uint64_t seed) {
  Random random(seed);
  std::vector<int> kept;
  for (int train = 0; train < std::ssize(instance.trains); ++train) {
    if (train == 0 || random.chance(80)) {
      kept.push_back(train);
    }
  }
  if (random.chance(30)) {
    random.shuffle(kept);
  }
  domain::Instance part = instance.with_trains(kept);
  random.pick(part.trains).depart.min = domain::Instant();
  return part;
}

TEST_CASE("a network is written with its repeats, offsets and short vias") {
  const std::string stated =
      every_network_key() +
      "headways: [{between: [out, ore], min: 7}, {between: [out#1, out#3], block: [B, E], min: 9}]\n";
  const domain::Instance instance =
      io::parse_instance(replaced(stated, "times: 3}", "times: 3, exact: yes}"));
  check_round_trip(instance);
  check_says(io::instance_text(instance),
             {"repeat: {every: 7200, times: 3, exact: true}", "from: D, to: A, via: [E], depart",
              "routes: [[], [E]]", "{arrives: back, leaves: out, min: 0, max: 7200, offset: 1}",
              R"({arrives: "out#1", leaves: "back#2", at: B)", "{between: [out, ore], min: 7}",
              R"({between: ["out#1", "out#3"], block: [E, B], min: 9})"});
  check_says(io::instance_text(instance.with_trains({0, 2})),
             {"series: {name: out, offset: 0}", "series: {name: out, offset: 14400}"});
  check_says(io::instance_text(instance, {.trains = {{1, "moved"}}}), {"  # moved\n  - {id: \"out#2\""});
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    check_round_trip(derived_from(instance, seed));
  }
  domain::Instance confusing = instance;
  confusing.headways.clear();
  confusing.trains.back().id = "out#1";
  confusing.stations[4].name = "all";
  check_round_trip(confusing);
}

TEST_CASE("generated networks, and what analyses derive from them, read back equal") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    INFO(seed);
    const domain::Instance made = seed % 20 == 0
                                      ? generate::network({.seed = seed, .trains = 40, .stations = 20})
                                      : generate::tiny({.seed = seed});
    check_round_trip(made);
    check_round_trip(derived_from(made, seed));
  }
}

const char* const two_orders = R"(
stations: [{name: A}, {name: B}, {name: C}, {name: D}]
lines: [{name: L, stations: [A, B, C, D]}, {name: M, stations: [A, C]}, {name: N, stations: [B, D]}]
trains:
  - {id: P, number: "=12", from: A, to: D, routes: [[B, C], [C, B]], depart: 0, run: 10, serves: [C]}
  - {id: F, from: A, to: B, depart: 60, run: 10}
)";

domain::Timetable over_the_second_route() {
  const auto at = [](int arrival, int departure) {
    return domain::Call{domain::Instant(arrival), domain::Instant(departure)};
  };
  domain::Timetable timetable{{at(0, 0), at(10, 10), at(20, 25), at(35, 35)}, {at(60, 60), at(70, 70)}};
  timetable[0].route = 1;
  return timetable;
}

TEST_CASE("a timetable shows its route, its numbers and its kinds of call") {
  const domain::Instance instance = io::parse_instance(two_orders);
  const std::string csv = io::timetable_csv(instance, over_the_second_route());
  CHECK(csv ==
        "\ufefftrain,class,station,arrival,departure,dwell,prayers,number,kind,meets,overtakes,overtaken_by\n"
        "P,,A,,00:00,,,'=12,call,,,\nP,,C,00:10,00:10,0,,'=12,call,,,\n"
        "P,,B,00:20,00:25,5,,'=12,operational,,,\nP,,D,00:35,,,,'=12,call,,,\n"
        "F,,A,,01:00,,,,,,,\nF,,B,01:10,,,,,,,,\n");
  const std::string json = io::timetable_json(io::Json::object(), instance, over_the_second_route());
  check_says(json,
             {R"("number": "=12")", R"({"station": "C", "arrival": 10, "departure": 10, "kind": "call"})",
              R"({"station": "B", "arrival": 70})"});
  for (const std::string& text : {csv, json}) {
    CHECK(domain::fit(instance, io::parse_timetable(text, "t", instance)) == over_the_second_route());
  }
  check_says(io::timetable_csv(io::parse_instance(replaced(two_orders, "serves: [C]", "serves: []")),
                               over_the_second_route()),
             {"00:00,,,'=12,operational", "00:10,0,,'=12,pass"});
}

TEST_CASE("rows that are sorted by station go back to the route that their times show") {
  const domain::Instance instance = io::parse_instance(two_orders);
  const char* sorted =
      "train,station,arrival,departure\nF,A,,60\nP,A,,0\nF,B,70,\nP,B,20,25\nP,C,10,10\nP,D,35,\n";
  CHECK(domain::fit(instance, io::parse_timetable(sorted, "t", instance)) == over_the_second_route());
}

}  // namespace
}  // namespace meetpass::test
