#include <doctest/doctest.h>

#include <array>
#include <set>

#include "gtfs/export.hpp"
#include "gtfs/small_feed.hpp"
#include "support/shared.hpp"

namespace meetpass::gtfs {

TEST_CASE("the Nehoiașu branch imports as published, and survives an export" *
          doctest::test_suite("romania")) {
  const auto feed = test::shared("data/gtfs-romania");
  if (!feed) {
    return;
  }
  const ImportOptions options{.from = "Buzău", .to = "Nehoiașu", .date = {2026, 3, 18}};
  const Imported imported = import_feed(*feed, options);
  CHECK(test::contains(imported.summary, "22 stations, 20 trains"));
  CHECK(test::contains(imported.summary, "22 meets"));
  CHECK(imported.instance.blocks[0].headway.count() == 120);
  CHECK(domain::cost(imported.instance, imported.published).count() == 170'340);

  const test::Scratch scratch;
  const std::string zip = scratch.write("feed.zip", feed_zip(imported.instance, imported.published));
  CHECK(import_feed(zip, options).published == imported.published);
}

namespace {

/// The rows of stop_times.txt for these trips, but for their sequence.
std::multiset<std::string> calls_in(const std::string& feed,
                                    const std::map<std::string, std::string>& trips) {
  std::multiset<std::string> calls;
  read_table(Source(feed, ""), "stop_times.txt", Presence::required, {}, [&](const Row& row) {
    const int arrival = row.time("arrival_time").value_or(row.time("departure_time").value_or(-1));
    if (trips.contains(row.label("trip_id")) && row.text("pickup_type") != "1") {
      calls.insert(fmt::format("{} {} {} {}", row.text("trip_id"), row.text("stop_id"), arrival,
                               row.time("departure_time").value_or(arrival)));
    }
  });
  return calls;
}

}  // namespace

TEST_CASE("Caltrain's day comes back call by call" * doctest::test_suite("romania")) {
  const auto feed = test::shared("data/gtfs-caltrain");
  if (!feed) {
    return;
  }
  ImportOptions options{.date = {2023, 6, 14}};
  const Imported imported = import_feed(*feed, options);
  CHECK(imported.instance.lines.empty());
  const ExportedFeed exported(imported);
  auto trips = exported.trips();
  std::erase_if(trips, [](const auto& trip) { return trip.first.ends_with("@2023-06-13"); });
  const std::multiset<std::string> calls = calls_in(exported.path(), trips);
  CHECK(calls.size() == 1787);
  CHECK(calls == calls_in(*feed, trips));
}

TEST_CASE("main lines with trains that skip stops import, and the program verifies their timetables" *
          doctest::test_suite("romania")) {
  const auto feed = test::shared("data/gtfs-romania");
  if (!feed) {
    return;
  }
  const test::Scratch scratch;
  for (const auto& [from, to, trains] : {std::array{"Bucuresti Nord Gr.A", "Brasov", "231 trains"},
                                         std::array{"Ilva Mica", "Suceava", "24 trains"}}) {
    const test::Run run = test::run({"import", *feed, "--from", from, "--to", to, "--date", "2026-03-18",
                                     "--output", "line.yaml", "--timetable", "times.csv"},
                                    {scratch.folder()});
    CHECK(test::contains(run.out, trains));
    CHECK(test::run({"verify", "line.yaml", "times.csv"}, {scratch.folder()}).exit_code == 0);
  }
}

}  // namespace meetpass::gtfs
