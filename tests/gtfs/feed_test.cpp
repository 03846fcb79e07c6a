#include <doctest/doctest.h>

#include "gtfs/small_feed.hpp"
#include "io/archive.hpp"

namespace meetpass::gtfs {

using test::contains;

TEST_CASE("calendar and calendar_dates choose the day's trips") {
  SmallFeed feed;
  feed.files["calendar.txt"] +=
      "weekend,0,0,0,0,0,1,1,20260101,20261231\nover,1,1,1,1,1,1,1,20260101,20260317\n"
      "last,0,0,1,0,0,0,0,20260101,20260318\nstruck,1,1,1,1,1,1,1,20260101,20261231\n";
  feed.files["calendar_dates.txt"] = "date,service_id,exception_type\n20260318,struck,2\n20260318,extra,1\n";
  for (const char* service : {"weekend", "over", "struck", "nowhere"}) {
    feed.trip(service, "A 6:00 E 6:30", service);
  }
  feed.trip("last", "A 8:00 E 8:30", "last");
  feed.trip("extra", "A 9:00 E 9:30", "extra");
  const Imported imported = feed.import();
  CHECK(trains_of(imported) == "last: A 8:00 E 8:30; extra: A 9:00 E 9:30");
  CHECK(contains(imported.summary, "3 of other days"));
  CHECK(contains(imported.summary, "1 with a service_id that no calendar has: nowhere"));

  feed.files.erase("calendar.txt");
  CHECK(trains_of(feed.import()) == "extra: A 9:00 E 9:30");
  feed.options.date = {2027, 6, 1};
  CHECK(contains(feed.fault(), "nothing runs on 2027-06-01; its calendars span 2026-03-18 to 2026-03-18"));
}

TEST_CASE("a day without trips says so if their service is in no calendar") {
  SmallFeed feed;
  feed.trip("t", "A 8:00 E 8:40", "Daily");
  CHECK(contains(feed.fault(), "it has 1 trip with a service_id that no calendar has, such as t"));
}

TEST_CASE("a night train appears for its own day, and for the day before from midnight on") {
  SmallFeed feed;
  feed.trip("night", "A 23:30 B 23:55-24:05 E 25:00");
  CHECK(trains_of(feed.import()) == "night@2026-03-17: B 0:05 E 1:00; night: A 23:30 B 23:55-24:05 E 25:00");
  const ExportedFeed exported(feed.import());
  CHECK(exported.trips().at("night@2026-03-17") == "B 23:55-24:05 E 25:00");
  CHECK(exported.columns("trips.txt", {"service_id"}) == "day-1; day");
  CHECK(exported.columns("calendar.txt", {"tuesday", "start_date"}) == "0,20260318; 1,20260317");
}

TEST_CASE("a train of the day before keeps its moment when the clocks change") {
  // The service day 2026-03-29 begins at 23:00 of the 28th, so the 28th's 25:00 is its 2:00.
  SmallFeed feed;
  feed.files["calendar_dates.txt"] = "date,service_id,exception_type\n20260328,once,1\n";
  feed.trip("late", "A 25:00 E 25:30", "once");
  feed.options.date = {2026, 3, 29};
  CHECK(trains_of(feed.import()) == "late: A 2:00 E 2:30");
  CHECK(ExportedFeed(feed.import()).trips().at("late") == "A 25:00 E 25:30");
}

TEST_CASE("frequencies repeat a trip up to, but not at, the end time") {
  SmallFeed feed;
  feed.trip("f", "A 0:00 E 0:20");
  feed.files["frequencies.txt"] = "trip_id,start_time,end_time,headway_secs\nf,8:00:00,9:00:00,1800\n";
  CHECK(trains_of(feed.import()) == "f@08:00:00: A 8:00 E 8:20; f@08:30:00: A 8:30 E 8:50");
  CHECK(ExportedFeed(feed.import()).trips().at("f@08:30:00") == "A 8:30 E 8:50");
}

TEST_CASE("platforms belong to their station, and a stop without times is placed by distance") {
  SmallFeed feed;
  feed.files["stops.txt"] += "A1,Platform 1,0,10,A\nB1,,,,B\nB2,,,,B\nE2,E,0,10.4001,\n";
  feed.trip("t", "A1 8:00 B1 - E 8:40");
  feed.trip("u", "E2 9:00 B1 9:30-9:31 B2 9:33-9:35 A 9:45");
  feed.options.from = "A1";
  CHECK(trains_of(feed.import()) == "t: A 8:00 B 8:10 E 8:40; u: E 9:00 B 9:30-9:35 A 9:45");
}

TEST_CASE("a stop is found by its name, with or without accents, unless several fit") {
  SmallFeed feed;
  feed.files["stops.txt"] +=
      "1,Nehoiaşu Hm.,1,1,\n2,Buzău,1,2,\n3,Buzău Nord,1,1.9,\n4,Nord A,1,1.8,\n5,Nord B,1,1.7,\n";
  feed.trip("t", "1 8:00 5 8:10 4 8:20 3 8:30 2 8:40");
  feed.options.from = "buzau";
  feed.options.to = "Nehoiașu";
  CHECK(stations_of(feed.import()) == "Buzău Buzău Nord Nord A Nord B Nehoiaşu Hm.");
  feed.options.to = "Nord";
  CHECK(contains(feed.fault(), "--to: 'Nord' fits 2 stops"));
  feed.options.to = "Neho";
  CHECK(contains(feed.fault(), "no stop with the id or name 'Neho'; did you mean 'Nehoiaşu Hm.'?"));
  // "Nord A" differs in fewer letters.
  feed.files["stops.txt"] += "6,Nordwestbahnhof,2,2,\n";
  feed.options.to = "Nordw";
  CHECK(contains(feed.fault(), "did you mean 'Nordwestbahnhof'?"));
  feed.options.to = "Buzau No";
  CHECK(contains(feed.fault(), "did you mean 'Buzău Nord'?"));
}

TEST_CASE("a zip is read like a folder, also with the feed one level down") {
  SmallFeed feed;
  feed.trip("t", "A 8:00 E 8:40");
  std::vector<std::pair<std::string, std::string>> files;
  files.reserve(feed.files.size());
  for (const auto& [name, bytes] : feed.files) {
    files.emplace_back("feed/" + name, "\xEF\xBB\xBF" + bytes);
  }
  const test::Scratch scratch;
  const std::string zip = io::zip_archive(files);
  CHECK(import_feed(scratch.write("feed.zip", zip), feed.options).text == feed.import().text);
  CHECK_THROWS_AS(import_feed(scratch.write("cut.zip", zip.substr(0, 300)), feed.options), InputError);
}

TEST_CASE("a fault names its file and line, also far into a long file") {
  SmallFeed feed;
  feed.trip("t", "A 8:00 E 8:40");
  const std::string good = feed.files["stop_times.txt"];
  const auto fault_with = [&](const std::string& rows) {
    feed.files["stop_times.txt"] = good + rows;
    return feed.fault();
  };
  CHECK(contains(fault_with("9,F,8:5:00,t,\n"), "stop_times.txt:4: departure_time is '8:5:00'"));
  CHECK(contains(fault_with("9,Q,8:50:00,t,\n"), "stop_times.txt:4: stop_id 'Q' is not in stops.txt"));
  CHECK(contains(fault_with("9,\"Q\nR\",8:50:00,t,\n"), "stop_times.txt:4: stop_id 'Q\\x0aR' is not"));
  std::string filler;
  for (int row = 0; row < 3000; ++row) {
    filler += "1,\"" + std::string(500, 'x') + "\r\n" + std::string(500, 'y') + "\",,stray,\r\n";
  }
  CHECK(contains(fault_with(filler), "1 with times, but not in trips.txt: stray"));
  CHECK(contains(fault_with(filler + "x,F,,t,\n"), "stop_times.txt:6004: stop_sequence is 'x'"));
  CHECK(contains(fault_with(filler + "9,\"F,,t,\n"), "stop_times.txt:6004:"));
  feed.files.erase("stops.txt");
  CHECK(contains(feed.fault(), "stops.txt: is missing"));
}

TEST_CASE("buses and broken trips are left out, and named") {
  SmallFeed feed;
  feed.trip("t", "A 8:00 E 8:40");
  feed.trip("coach", "A 9:00 E 9:40", "daily", "bus");
  feed.trip("wrapped", "A 23:50 E 0:30");
  const Imported imported = feed.import();
  CHECK(imported.instance.trains.size() == 1);
  CHECK(contains(imported.summary, "(--all-modes keeps them): coach"));
  CHECK(contains(imported.summary, "hours must run past 24): wrapped"));
  feed.options.all_modes = true;
  CHECK(feed.import().instance.trains.size() == 2);
}

}  // namespace meetpass::gtfs
