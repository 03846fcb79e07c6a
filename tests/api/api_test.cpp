#include <doctest/doctest.h>

#include <chrono>
#include <functional>
#include <thread>
#include <type_traits>

#include "meetpass/meetpass.hpp"
#include "support/scratch.hpp"

namespace {

// Both leave at 0 and reach B at 10. With a headway of 2 neither can leave B before 12, so each takes 22.
constexpr const char* crossing = R"(
headway: 2
stations: [{name: A}, {name: B}, {name: C}]
trains:
  - {id: down, from: A, to: C, depart: 0, run: 10}
  - {id: up, from: C, to: A, depart: 0, run: 10}
)";

}  // namespace

TEST_CASE("the library solves an instance and gives its calls") {
  const auto instance = meetpass::Instance::from_text(crossing);
  const meetpass::Result result = instance.solve();
  CHECK(result.status == meetpass::Status::optimal);
  CHECK(result.objective.value_or(0) == 44);
  CHECK(result.bound.value_or(0) == 44);
  CHECK(instance.seconds_per_unit() == 60);
  REQUIRE(result.trains.size() == 2);
  CHECK_FALSE(result.trains[0].calls[0].arrival.has_value());
  CHECK(result.trains[0].calls[1].station == "B");
  CHECK(result.trains[0].calls[1].departure.value_or(0) == 12);
  CHECK(instance.verify_text(result.json).objective.value_or(0) == 44);
}

TEST_CASE("the library's verifier names a broken rule") {
  const auto instance = meetpass::Instance::from_text(crossing);
  std::vector<meetpass::Train> trains = instance.check().trains;
  CHECK(instance.verify(trains).valid());
  REQUIRE(trains.size() == 2);
  trains[0].calls[1].departure = 11;
  trains[0].calls[2].arrival = 21;
  const meetpass::Verdict verdict = instance.verify(trains);
  REQUIRE(verdict.violations.size() == 1);
  CHECK(verdict.violations[0].rule == "block");
}

TEST_CASE("the library gives a network's chosen route, its kinds of call and its warnings") {
  const auto instance = meetpass::Instance::from_text(R"(
stations: [{name: A}, {name: B}, {name: C}, {name: D}]
lines: [{name: Main, stations: [A, C]}, {name: Loop, stations: [A, B, D, C]}]
closures: [{from: A, to: C, during: [0, 100]}]
trains: [{id: P, number: "520", from: A, to: C, routes: [[], [B, D], [C]], depart: 0, run: 10, serves: [B]}]
)");
  CHECK(instance.warnings().size() == 1);
  const meetpass::Result result = instance.solve();
  CHECK(result.objective.value_or(0) == 30);
  REQUIRE(result.trains.size() == 1);
  CHECK(result.trains[0].number == "520");
  REQUIRE(result.trains[0].calls.size() == 4);
  CHECK(result.trains[0].calls[1].kind == meetpass::CallKind::call);
  CHECK(result.trains[0].calls[2].kind == meetpass::CallKind::pass);
  CHECK(instance.verify(result.trains).valid());
}

TEST_CASE("the library proves that there is no timetable") {
  std::string halt = crossing;
  halt.replace(halt.find("name: B"), 7, "name: B, tracks: 1");
  const meetpass::Result result = meetpass::Instance::from_text(halt).check();
  CHECK(result.status == meetpass::Status::infeasible);
  CHECK(result.trains.empty());
  CHECK_FALSE(result.objective.has_value());
}

TEST_CASE("the library stops when it is asked to") {
  // Left alone, the search settles this instance far within the limit. So only `stop` can leave it open.
  const auto instance = meetpass::Instance::from_file("instances/badrud-ardakan-2.yaml");
  std::atomic<bool> stop = false;
  const meetpass::Options options{.time_limit = 3600, .stop = &stop};
  CHECK(instance.solve(options).status == meetpass::Status::optimal);
  stop = true;
  const meetpass::Status status = instance.solve(options).status;
  CHECK((status == meetpass::Status::unknown || status == meetpass::Status::feasible));
}

TEST_CASE("the library stops in the middle of a search") {
  using namespace std::chrono_literals;
  // No search proves this instance, so one that misses the request runs until its time limit.
  const auto instance = meetpass::Instance::from_file("tests/instances/line/line-072-01.yaml");
  for (const int threads : {1, 2}) {
    CAPTURE(threads);
    std::atomic<bool> stop = false;
    const auto start = std::chrono::steady_clock::now();
    std::thread asker([&] {
      std::this_thread::sleep_for(300ms);
      stop = true;
    });
    const meetpass::Result result = instance.solve({.time_limit = 60, .threads = threads, .stop = &stop});
    const bool was_asked = stop;
    asker.join();
    CHECK(was_asked);
    CHECK(std::chrono::steady_clock::now() - start < 30s);
    CHECK((result.status == meetpass::Status::unknown || instance.verify(result.trains).valid()));
  }
}

TEST_CASE("the library's check stops when it is asked to") {
  // It takes a search to prove that this instance has no timetable.
  const auto instance = meetpass::Instance::from_file("tests/instances/tight/brink-1.yaml");
  std::atomic<bool> stop = false;
  const meetpass::Options options{.time_limit = 3600, .stop = &stop};
  CHECK(instance.check(options).status == meetpass::Status::infeasible);
  stop = true;
  CHECK(instance.check(options).status == meetpass::Status::unknown);
}

TEST_CASE("the library tells of its progress, and the callback can end the search") {
  const auto instance = meetpass::Instance::from_file("tests/instances/line/line-072-01.yaml");
  std::atomic<bool> stop = false;
  std::vector<meetpass::Progress> told;
  meetpass::ProgressCallback callback = [&](const meetpass::Progress& now) {
    told.push_back(now);
    stop = stop || now.objective.has_value();
  };
  meetpass::Options options{.time_limit = 3600, .threads = 2, .stop = &stop, .on_progress = &callback};
  const meetpass::Result result = instance.solve(options);
  REQUIRE(result.status == meetpass::Status::feasible);
  REQUIRE_FALSE(told.empty());
  CHECK(told.back().objective.value_or(0) >= result.objective.value_or(1));
  CHECK(told.back().bound > 0);
  CHECK(told.back().bound <= result.bound.value_or(0));

  options.stop = nullptr;
  callback = [](const meetpass::Progress& /*now*/) { throw std::domain_error("enough"); };
  CHECK_THROWS_AS((void)instance.solve(options), std::domain_error);
}

TEST_CASE("options may be a constant, and a member's address may be taken, as in every release") {
  static_assert(std::is_trivially_copyable_v<meetpass::Options>);
  constexpr meetpass::Options options{10, 1, 7, 0, nullptr};
  const auto instance = meetpass::Instance::from_text(crossing);
  // An overload of either would make its address ambiguous.
  CHECK(std::invoke(&meetpass::Instance::solve, instance, options).status == meetpass::Status::optimal);
  CHECK(std::invoke(&meetpass::Instance::check, instance, options).objective.has_value());
}

TEST_CASE("the library throws on bad input") {
  CHECK_THROWS_AS(meetpass::Instance::from_text("stations: 3"), meetpass::InputError);
  CHECK_THROWS_AS(meetpass::Instance::from_file("no-such-file.yaml"), meetpass::InputError);
  CHECK_THROWS_AS((void)meetpass::Instance::from_text(crossing).solve({.threads = 0}), meetpass::InputError);
}

TEST_CASE("the library keeps to the plan that an instance names") {
  const meetpass::test::Scratch folder;
  const std::string path = folder.write("line.yaml", R"(keep: plan.csv
stations: [{name: A}, {name: B}]
trains: [{id: t, from: A, to: B, depart: [0, 60], run: 10}]
)");
  CHECK_THROWS_AS(meetpass::Instance::from_file(path), meetpass::InputError);
  folder.write("plan.csv", "train,station,arrival,departure\nt,A,,0:17\nt,B,0:27,\n");
  CHECK(meetpass::Instance::from_file(path).solve().trains.at(0).calls.at(0).departure.value_or(0) == 17);
}
