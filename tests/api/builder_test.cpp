#include "meetpass/builder.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <limits>

namespace {

meetpass::Builder three_stations() {
  meetpass::Builder line;
  line.add_station("A", {{"km", 0}}).add_station("B", {{"km", 10}}).add_station("C", {{"km", 20}});
  return line;
}

/// Two trains that cost 44, since both wait at B for the headway.
meetpass::Builder two_trains() {
  meetpass::Builder line = three_stations();
  line.set("headway", 2);
  line.add_train("down", "A", "C", {{"depart", 0}, {"run", 10}});
  line.add_train("up", "C", "A", {{"depart", "0:00"}, {"speed", 60}});
  return line;
}

std::int64_t optimum(const meetpass::Builder& line) {
  return line.build().solve().objective.value_or(-1);
}

std::string fault_of(const meetpass::Builder& line) {
  try {
    (void)line.build();
  } catch (const meetpass::InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace

TEST_CASE("each part that a builder adds binds the timetable") {
  using meetpass::Keys;
  CHECK(optimum(two_trains()) == 44);
  CHECK(optimum(two_trains().set("headway", 3)) == 46);
  CHECK(optimum(two_trains().add_block("A", "B", {{"tracks", 2}})) == 42);
  CHECK(optimum(two_trains().add_headway("up", "down", {{"min", 5}})) == 50);
  CHECK(optimum(two_trains().add_closure("A", "B", {{"during", {10, 20}}})) == 52);
  CHECK(optimum(two_trains().add_connection("up", "down", {{"at", "B"}, {"min", 7}})) == 49);
  CHECK(optimum(two_trains().add_line("Main", {"A", "B", "C"})) == 44);

  meetpass::Builder line = two_trains();
  line.add_class("slow", {{"weight", 2}, {"run", 15}, {"prays", true}, {"stops", Keys{{"B", {4, 9}}}}});
  line.add_train("back", "C", "A",
                 {{"class", "slow"}, {"depart", {0, std::numeric_limits<double>::infinity()}}});
  line.add_turnaround("down", "back", {{"min", 30}});
  CHECK(optimum(line) == 44 + 2 * 34);
  CHECK(line.build().solve().trains.at(2).calls.at(0).departure.value_or(0) >= 52);
  line.add_prayer("noon", {{"window", {60, 80}}, {"stop", 20}, {"origin_allowance", 100}});
  CHECK(line.build().solve().trains.at(2).calls.at(0).departure.value_or(0) >= 160);
}

TEST_CASE("a builder keeps names as they are, and drops the noise of arithmetic") {
  const std::string odd = "\"Nă\\in\", <b>: #1";
  meetpass::Builder line;
  line.add_station("007", {{"km", 0.1 + 0.2}}).add_station(odd, {{"km", 10.3}});
  line.add_train("1e3", "007", odd, {{"depart", 0.0}, {"speed", 60}});
  const meetpass::Result result = line.build().solve();
  CHECK(result.objective.value_or(0) == 10);
  CHECK(result.trains.at(0).id == "1e3");
  CHECK(result.trains.at(0).calls.at(0).station == "007");
  CHECK(result.trains.at(0).calls.at(1).station == odd);
}

TEST_CASE("a builder's faults name their entries") {
  CHECK(fault_of(two_trains().add_train("P", "A", "Zed", {{"depart", 0}, {"run", 5}}))
            .starts_with("trains[2] (P): to: unknown station 'Zed'"));
  CHECK(fault_of(two_trains().add_station("B", {{"km", 30}})) ==
        "stations[3] (B): name: duplicate station 'B'; it is also at stations[1] (B)");
  CHECK(fault_of(two_trains().set("hedway", 1)) ==
        "unknown key 'hedway' in the instance; did you mean 'headway'?");
  CHECK(
      fault_of(two_trains().add_class("x", {{"weight", std::nan("")}})).starts_with("classes['x']: weight:"));
  CHECK(fault_of(two_trains().set("trains", "trains.csv")).starts_with("duplicate key 'trains'"));
  CHECK(fault_of(three_stations()).find("'trains'") != std::string::npos);
}
