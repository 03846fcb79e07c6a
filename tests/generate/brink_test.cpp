#include "generate/brink.hpp"

#include <doctest/doctest.h>

#include "generate/copies.hpp"
#include "generate/generate.hpp"
#include "meetpass/errors.hpp"
#include "support/micro.hpp"
#include "support/oracle.hpp"
#include "support/program.hpp"

namespace meetpass::generate {
namespace {

std::int64_t total_room(const domain::Instance& instance) {
  domain::Duration room;
  for (domain::Train train : instance.trains) {
    if (!is_later_copy(train)) {
      room += train.depart.max - train.depart.min;
      change_ranges(train, [&](const domain::DurationRange& range) { room += range.max - range.min; });
    }
  }
  return room.count();
}

TEST_CASE("the two sides of a brink are one step apart, and brute force agrees with each") {
  int flipped = 0;
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    try {
      const Brink sides = brink(test::micro_instance(seed), seed, {}).value_or(Brink());
      CHECK(test::has_timetable(sides.feasible));
      CHECK_FALSE(test::has_timetable(sides.infeasible));
      CHECK(total_room(sides.feasible) == total_room(sides.infeasible) + 1);
      ++flipped;
    } catch (const InputError& error) {
      CHECK(test::contains(error.what(), "try another seed"));
    }
  }
  CHECK(flipped > 15);
}

TEST_CASE("the two sides of a brink of headways differ by one unit on one block, and brute force agrees") {
  int flipped = 0;
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    try {
      const Brink sides = brink(test::micro_instance(seed), seed, {}, Tightened::headways).value_or(Brink());
      CHECK(test::has_timetable(sides.feasible));
      CHECK_FALSE(test::has_timetable(sides.infeasible));
      int one_step_away = 0;
      for (std::size_t block = 0; block < sides.feasible.blocks.size(); ++block) {
        domain::Instance longer = sides.feasible;
        longer.blocks[block].headway += domain::Duration(1);
        one_step_away += longer == sides.infeasible ? 1 : 0;
      }
      CHECK(one_step_away == 1);
      ++flipped;
    } catch (const InputError& error) {
      CHECK(test::contains(error.what(), "try another seed"));
    }
  }
  CHECK(flipped > 5);
}

TEST_CASE("no brink is claimed when time runs out") {
  CHECK_FALSE(brink(corridor({}), 0, {Deadline(0)}));
}

TEST_CASE("long lines and long weeks have a timetable") {
  CHECK(search::check(line({.days = 3}), {Deadline(60)}).has_timetable());
  CHECK(search::check(line({.stations = 400}), {Deadline(60)}).has_timetable());
}

}  // namespace
}  // namespace meetpass::generate
