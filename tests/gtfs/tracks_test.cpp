#include <doctest/doctest.h>
#include <fmt/format.h>

#include <array>

#include "base/random.hpp"
#include "gtfs/small_feed.hpp"
#include "verify/verify.hpp"

namespace meetpass::gtfs {

using domain::Duration;

TEST_CASE("a meet gives a station two tracks, and the least gap is the headway") {
  SmallFeed feed;
  feed.trip("down", "A 8:00 B 8:10-8:11 C 8:21-8:27 E 8:47");
  feed.trip("up", "E 8:04 C 8:24-8:25 B 8:35-8:36 A 8:46");
  const Imported imported = feed.import();
  CHECK(imported.instance.stations[1].tracks.value_or(0) == 1);
  CHECK(imported.instance.stations[2].tracks.value_or(0) == 2);
  // "up" leaves the block C-E at 8:24, and "down" enters it at 8:27.
  CHECK(imported.instance.blocks[0] == domain::Block{1, Duration(180)});
  CHECK(test::contains(imported.text, "# 1 meet (down and up at 08:24:00)."));

  // "down" needs only the minute for which "up" stops at C.
  const domain::Train& down = imported.instance.trains[0];
  CHECK(down.route().stops[2].dwell == domain::DurationRange{Duration(60), Duration(1860)});
  CHECK(down.route().legs[0].run == domain::DurationRange{Duration(600), Duration(720)});
  feed.options.freedom = {.shift_seconds = 60, .faster_percent = 10, .slower_percent = 0, .wait_seconds = 0};
  const domain::Train tight = feed.import().instance.trains[0];
  CHECK(tight.depart == domain::Window{domain::Instant(28'740), domain::Instant(28'860)});
  CHECK(tight.route().legs[0].run == domain::DurationRange{Duration(540), Duration(600)});
  CHECK(tight.route().stops[2].dwell == domain::DurationRange{Duration(60), Duration(360)});
}

TEST_CASE("a crossing between stations shows double track, there alone") {
  SmallFeed feed;
  feed.trip("down", "A 8:00 C 8:20-8:21 E 8:41");
  feed.trip("up", "E 8:30 C 8:50-8:51 A 9:11");
  const Imported imported = feed.import();
  CHECK(imported.instance.blocks[0].tracks == 1);
  CHECK(imported.instance.blocks[1].tracks == 2);
  CHECK(test::contains(imported.text, "# Double track: 1 crossing (down and up at 08:30:00)."));
}

TEST_CASE("a pass is timed to where the other train waits, so the track stays single") {
  // By distance the express would pass C at 8:20, before the local is there.
  SmallFeed feed;
  feed.trip("express", "A 8:00 E 8:40");
  feed.trip("local", "E 8:00 C 8:22-8:26 A 8:50");
  const Imported imported = feed.import();
  CHECK(trains_of(imported).starts_with("express: A 8:00 C 8:24 E 8:40"));
  CHECK(imported.instance.blocks[0].tracks + imported.instance.blocks[1].tracks == 2);
}

TEST_CASE("trains that follow each other in one long section get no station between them") {
  SmallFeed feed;
  for (int hour = 6; hour < 12; ++hour) {
    feed.trip(fmt::format("u{}", hour), fmt::format("A {}:00 E {}:50", hour, hour + 2));
    feed.trip(fmt::format("d{}", hour), fmt::format("E {}:10 A {}:00", hour, hour + 3));
  }
  const Imported imported = feed.import();
  CHECK(stations_of(imported) == "A E");
  CHECK(imported.instance.blocks[0] == domain::Block{2, Duration(300), {}, Duration(300)});
  CHECK(imported.warnings.empty());
}

TEST_CASE("an overtake between stations moves to the station before, is told, and is exported as published") {
  SmallFeed feed;
  feed.trip("slow", "A 8:00 E 9:00");
  feed.trip("fast", "A 8:10 E 8:40");
  const Imported imported = feed.import();
  CHECK(trains_of(imported) == "slow: A 8:10 E 9:00; fast: A 8:10 E 8:40");
  CHECK(test::contains(told(imported), "slow (600 s at A, for fast)"));
  CHECK(ExportedFeed(imported).trips().at("slow") == "A 8:00 E 9:00");
}

TEST_CASE("an express overtakes where the local stands, however far that is from its time by distance") {
  SmallFeed feed;
  feed.trip("local", "A 8:00 B 8:40-8:46 E 10:00");
  feed.trip("express", "A 8:10 E 9:20");
  const Imported imported = feed.import();
  CHECK(imported.warnings.empty());
  CHECK(imported.instance.stations[1].overtaking);
  CHECK(imported.published[0][1] == domain::Call{domain::Instant(31'200), domain::Instant(31'560)});
}

TEST_CASE("a headway of 0 stays on its block, with a warning, and the summary agrees with the file") {
  SmallFeed feed;
  feed.trip("down", "A 8:00 B 8:10 C 8:20 D 8:30 E 8:40");
  feed.trip("up", "E 8:40 D 8:50 C 9:00 B 9:10 A 9:20");
  feed.trip("next", "A 9:23 B 9:33");
  const Imported imported = feed.import();
  CHECK(test::contains(told(imported),
                       "a headway of 0, which no railway has: D - E (down and up at 08:40:00)"));
  CHECK(test::contains(told(imported), "headway 3 min: the least published gap"));
  CHECK(test::contains(told(imported), "1 block with another headway, 0 min"));
  CHECK(test::contains(imported.text, "\nheadway: 180\n"));
}

TEST_CASE("the grid is the feed's own, unless --grid names another that fits") {
  SmallFeed feed;
  feed.trip("t", "A 8:00 B 8:07 E 8:40");
  CHECK(feed.import().instance.grid == Duration(60));
  CHECK(feed.import().instance.trains[0].route().legs[0].run ==
        domain::DurationRange{Duration(420), Duration(480)});
  feed.files["stop_times.txt"] += "8,C,8:20:30,t,\n";
  CHECK(feed.import().instance.grid == Duration(30));
  feed.options.grid_seconds = 1;
  CHECK(feed.import().instance.grid == Duration(1));
  feed.options.grid_seconds = 60;
  CHECK(test::contains(feed.fault(), "no multiples of 60 s; train t has the time 08:20:30"));
  feed.options.grid_seconds.reset();
  feed.files["stop_times.txt"] += "9,D,8:30:07,t,\n";
  CHECK(feed.import().instance.grid == Duration(1));
}

TEST_CASE("whatever a feed publishes passes the verifier, and is exported as it was") {
  Random random(8);
  const auto clock = [](int minutes) { return fmt::format("{}:{:02}", minutes / 60, minutes % 60); };
  for (int round = 0; round < 120; ++round) {
    SmallFeed feed;
    const bool is_network = round % 2 == 0;
    feed.options.double_track = round % 5 == 0;
    std::map<std::string, std::string> stated{{"all", "A 6:00 B 6:10 C 6:20 D 6:30 E 6:40"}};
    feed.trip("all", stated["all"]);
    const std::string stations = is_network ? "ABCDEFX" : "ABCDE";
    // Few seeds, so that some trips begin alike and are coupled.
    for (int trip = 2 + random.below(10); trip > 0; --trip) {
      Random own(round * 10 + random.below(6));
      std::string calls;
      int time = 480 + own.below(40);
      for (int k = 0, place = 0, count = 2 + random.below(6); k < count; ++k) {
        Random& chance = k < 3 ? own : random;
        place = (place + 1 + chance.below(static_cast<int>(stations.size()) - 1)) %
                static_cast<int>(stations.size());
        const int arrival = time += chance.below(25);
        time += chance.below(4);
        const char* types =
            k == 0 ? "" : std::array{"", "", "", "/10", "/03", time > arrival ? "/11" : ""}[random.below(6)];
        calls += fmt::format("{}{}{} {}{}{}", k == 0 ? "" : " ", stations[place], types,
                             random.below(8) == 0 ? "~" : "", clock(arrival),
                             time > arrival ? "-" + clock(time) : "");
      }
      stated[std::to_string(trip)] = calls;
      feed.trip(std::to_string(trip), calls, "daily", "rail", std::array{"", "", "a", "b"}[random.below(4)]);
    }
    CAPTURE(round);
    const Imported imported = (is_network ? feed.whole() : feed).import();
    CHECK(verify::judge(imported.instance, imported.published).valid());
    // A train may wait where its trip has no call, and nobody boards there.
    const auto public_calls = [](const std::string& calls) {
      std::istringstream words(calls);
      std::string kept;
      for (std::string stop, times; words >> stop >> times;) {
        kept += stop.ends_with("/11") ? "" : fmt::format("{} {} ", stop, times);
      }
      return kept;
    };
    std::map<std::string, std::string> exported = ExportedFeed(imported).trips();
    CHECK(exported.size() == stated.size());
    for (const auto& [id, calls] : stated) {
      CHECK(public_calls(exported[id]) == public_calls(calls));
    }
  }
}

}  // namespace meetpass::gtfs
