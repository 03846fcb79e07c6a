// A timetable as a workbook: what is written, and what becomes of edits.
#include <algorithm>

#include "io/timetable/timetable_file.hpp"
#include "io/workbook_support.hpp"
#include "support/shared.hpp"

namespace meetpass::test {
namespace {

const std::string night_calls =
    "train,station,arrival,departure\n"
    "007,North,,23:30\n007,Mill,23:50,23:55\n007,آسیاب,24:15,\n"
    "1-2,=Spa,,23:32\n1-2,Mill,23:52,23:52\n1-2,North,24:12,\n";
const std::string night_line = "tests/io/workbooks/junction.yaml";
const std::string outward = "North to آسیاب";

std::string workbook_for(const domain::Instance& instance, const domain::Listing& listing) {
  const domain::Timetable timetable = domain::fit(instance, listing);
  return io::timetable_xlsx(instance,
                            {domain::Status::feasible, timetable, domain::cost(instance, timetable)});
}

/// A written workbook, as text that can be edited and read back.
struct NightBook {
  NightBook() {
    for (const io::Worksheet& sheet : io::parse_workbook(bytes, "p.xlsx").sheets) {
      std::vector<std::vector<std::string>> rows(sheet.rows.back().number, std::vector<std::string>(12));
      for (const io::CellRow& row : sheet.rows) {
        for (const io::Cell& cell : row.cells) {
          rows[row.number - 1][cell.column] = cell.text;
        }
      }
      sheets.push_back({sheet.name, rows, sheet.hidden});
    }
  }

  TextSheet& sheet(const std::string& name) {
    const auto found = std::ranges::find(sheets, name, &TextSheet::name);
    REQUIRE(found != sheets.end());
    return *found;
  }
  std::string& cell(const std::string& name, const std::string& place) {
    return sheet(name).rows[std::stoi(place.substr(1)) - 1][place[0] - 'A'];
  }
  std::string row(const std::string& name, int number) {
    std::string text = fmt::format("{}", fmt::join(sheet(name).rows[number - 1], "|"));
    return text.erase(text.find_last_not_of('|') + 1);
  }
  void remove(const std::string& name) { sheets.erase(sheets.begin() + (&sheet(name) - sheets.data())); }

  domain::Listing read(const std::string& path = "p.xlsx") {
    return io::parse_timetable(xlsx_of(sheets), path, instance, warnings.options());
  }
  std::string fault() {
    return refusal_of([&] { read(); });
  }
  [[nodiscard]] domain::Listing listed(const std::string& csv) const {
    return io::parse_timetable(csv, "csv", instance);
  }
  [[nodiscard]] domain::Listing changed(const std::string& from, const std::string& to) const {
    return listed(replaced(night_calls, from, to));
  }

  domain::Instance instance = io::read_instance(night_line);
  domain::Listing written = listed(night_calls);
  std::string bytes = workbook_for(instance, written);
  std::vector<TextSheet> sheets;
  Warnings warnings;
};

}  // namespace

TEST_CASE_FIXTURE(NightBook, "a workbook has a summary, the calls, the meets and the grids") {
  CHECK(row("Summary", 6) == "train-km|81.0");
  CHECK(row("Summary", 7) == "train-hours|1.416666667");
  CHECK(row("Calls", 3) == "007||Mill|23:50|23:55|5||1-2");
  CHECK(row("Meets", 2) == "23:52|Mill|meet|007|23:50|23:55|1-2|23:52|23:52");
  CHECK(row(outward, 3) == "station|km|arr/dep|007");
  CHECK(row(outward, 9) == "آسیاب|55|arr|24:15");
  // A train that changes lines has its arrival in one grid, and its departure in the other.
  CHECK(row("=Spa to Mill", 7) == "Mill|0|arr|23:52");
  CHECK(row("آسیاب to North", 7) == "Mill|18.5|arr");
  CHECK(row("آسیاب to North", 8) == "Mill||dep|23:52");

  const io::Workbook book = io::parse_workbook(bytes, "p.xlsx");
  const std::vector<io::Cell>& call = book.find("Calls")->rows[4].cells;
  CHECK(call[1].text == "=Spa");
  CHECK((call[1].kind == io::Cell::Kind::text && !call[1].has_formula));
  CHECK(call[2].kind == io::Cell::Kind::time);
  CHECK(io::parse_timetable(bytes, "p.xlsx", instance, warnings.options()) == written);
  CHECK(warnings.text.empty());
  CHECK(workbook_for(instance, written) == bytes);
}

TEST_CASE_FIXTURE(NightBook, "an edit to a grid or to the calls counts") {
  SUBCASE("in a grid, also once it is renamed") {
    cell(outward, "D9") = "24:40";
    sheet(outward).name = "Down";
    CHECK(read() == changed("24:15", "24:40"));
    check_says(warnings.text, {"p.xlsx#Down:9: the arrival of '007'", "is now 24:40 in cell D9"});
  }
  SUBCASE("in both, alike or at different calls") {
    cell(outward, "D9") = cell("Calls", "D4") = "24:40";
    cell("Calls", "E2") = "23:29";
    CHECK(read() == listed(replaced(replaced(night_calls, "24:15", "24:40"), "23:30", "23:29")));
  }
  SUBCASE("a cell that is emptied") {
    cell(outward, "D8") = "";
    CHECK(read() == changed("23:55", ""));
  }
  SUBCASE("a row of the calls that is deleted") {
    sheet("Calls").rows[2].clear();
    CHECK(read() == changed("007,Mill,23:50,23:55\n", ""));
  }
  SUBCASE("a train's column that is deleted") {
    for (std::vector<std::string>& cells : sheet(outward).rows) {
      cells.resize(3);
    }
    CHECK(read() == domain::Listing{written[1]});
  }
  SUBCASE("a column that is added") {
    cell(outward, "E3") = "extra";
    cell(outward, "E6") = "9:00";
    cell(outward, "E7") = "9:20";
    CHECK(read() == listed(night_calls + "extra,North,,9:00\nextra,Mill,9:20,"));
  }
  SUBCASE("in a copy of a grid") {
    sheets.push_back({"Copy", sheet(outward).rows});
    cell("Copy", "D9") = "24:40";
    CHECK(read() == changed("24:15", "24:40"));
  }
}

TEST_CASE_FIXTURE(NightBook, "edits that cannot both count are refused") {
  SUBCASE("two edits of one time") {
    cell(outward, "D9") = "24:40";
    cell("Calls", "D4") = "24:41";
    check_says(fault(), {"p.xlsx#" + outward + ":9: ",
                         "is 24:40 in cell D9, but 24:41 in cell D4 on the sheet 'Calls'"});
  }
  SUBCASE("any difference, once the written copy is gone") {
    remove("As written");
    CHECK(read() == written);
    cell(outward, "D9") = "24:40";
    check_says(fault(), {"make the two agree"});
    cell(outward, "D9") = "";
    check_says(fault(), {"is missing, but 24:15"});
  }
  SUBCASE("a call that stands twice") {
    sheet("Calls").rows.push_back(sheet("Calls").rows[2]);
    check_says(fault(), {"p.xlsx#Calls:8: ", "stands twice, in cells D3 and D8"});
  }
  SUBCASE("a cell that is no time") {
    cell(outward, "D9") = "24.40";
    check_says(fault(), {":9: cell D9: '24.40' is not a time"});
  }
  SUBCASE("a grid without its headings") {
    cell(outward, "C3") = "";
    check_says(fault(), {"the grid has lost its heading"});
  }
}

TEST_CASE_FIXTURE(NightBook, "an edit that does not count gets a warning") {
  const auto warns = [&](const std::string& name, const std::string& place, const std::string& text) {
    const std::string before = std::exchange(cell(name, place), text);
    warnings.text.clear();
    CHECK(read() == written);
    check_says(warnings.text, {"'" + text + "' in cell " + place + " has no effect"});
    cell(name, place) = before;
  };
  warns("Calls", "F3", "9");
  warns("Calls", "B3", "freight");
  warns(outward, "B7", "19");
  warns(outward, "D4", "Mill");
  warns(outward, "F7", "8:00");
  sheet(outward).rows.emplace_back(4);
  warns(outward, "D10", "8:00");

  cell(outward, "D9") = "24:40";
  CHECK(read("p.xlsx#calls") == written);
  check_says(warnings.text, {"24:40 in cell D9, which is left out, as only the sheet 'Calls' is read"});
}

TEST_CASE_FIXTURE(NightBook, "either the grids or the calls are enough") {
  SUBCASE("without the calls") {
    remove("Calls");
    CHECK(read() == written);
    check_says(warnings.text, {"the sheet 'Calls' is gone"});
    remove("As written");
    CHECK(read() == written);
  }
  SUBCASE("without a grid") {
    remove("=Spa to Mill");
    CHECK(read() == written);
    check_says(warnings.text, {"the grid '=Spa to Mill' is gone"});
  }
}

TEST_CASE_FIXTURE(NightBook, "a workbook that was edited in LibreOffice reads back") {
  const domain::Listing edited =
      listed(replaced(replaced(replaced(night_calls, "24:15", "24:40"), "23:55", "23:58"), "24:12", "24:17"));
  for (const std::string ending : {"xlsx", "ods"}) {
    CHECK(io::read_timetable("tests/io/workbooks/edited." + ending, instance, warnings.options()) == edited);
  }
  CHECK(!contains(warnings.text, "no effect"));
}

TEST_CASE("any name survives a workbook, and gives a sheet a name that spreadsheets take") {
  const domain::Instance instance = io::parse_instance(R"(
time_unit: second
stations: [{name: "'[a/b]:*? <&> and a name that is far too long"}, {name: "_x0041_"}, {name: "'=1+1"}, {name: "\e[31m\nb"}]
trains:
  - {id: station, from: "'[a/b]:*? <&> and a name that is far too long", to: "\e[31m\nb", depart: 0, run: 5}
  - {id: "1e3", from: "\e[31m\nb", to: "'=1+1", depart: 0, run: 5}
)",
                                                       "x.yaml");
  domain::Timetable timetable;
  for (const domain::Train& train : instance.trains) {
    domain::Journey& journey = timetable.emplace_back();
    for (std::int64_t k = 0; k < std::ssize(train.routes[0].stops); ++k) {
      journey.push_back({domain::Instant(k * 33'333'331), domain::Instant(k * 33'333'331)});
    }
  }
  const domain::Listing listing = domain::list(instance, timetable);
  const std::string bytes = workbook_for(instance, listing);
  Warnings warnings;
  CHECK(io::parse_timetable(bytes, "p.xlsx", instance, warnings.options()) == listing);
  CHECK(warnings.text == "");
  for (const io::Worksheet& sheet : io::parse_workbook(bytes, "p.xlsx").sheets) {
    CHECK(sheet.name.size() <= 31);
    CHECK(sheet.name.find_first_of("[]:*?/\\\n\x1b") == std::string::npos);
    CHECK(!sheet.name.starts_with('\''));
  }
  io::SheetNames names;
  CHECK(names.take("History") == "History 2");
}

TEST_CASE_FIXTURE(NightBook, "commands take a workbook wherever they take a table") {
  const Scratch scratch;
  const std::string plan = scratch.write("plan.xlsx", bytes);
  const std::string incidents =
      scratch.write("today.xlsx", xlsx_of({{"Late", {{"train", "late"}, {"007", "0:10"}}}}));
  const auto succeeds = [](const std::vector<std::string>& words) {
    const Run done = run(words);
    CHECK_MESSAGE(done.exit_code == 0, done.err);
    return done.out;
  };
  succeeds({"draw", night_line, plan + "#Calls", "--against", plan, "--output", scratch.path("p.svg")});
  succeeds({"solve", night_line, "--keep", plan, "--threads", "1", "--output", scratch.path("new.xlsx")});
  succeeds({"verify", night_line, scratch.path("new.xlsx")});
  check_says(succeeds({"replan", night_line, plan, "--now", "23:40", "--incidents", incidents + "#Late",
                       "--threads", "1", "--json"}),
             {R"("arrival": 1440)"});
  const std::string keeping = scratch.write("keep.yaml", read_file(night_line) + "keep: plan.xlsx#Calls\n");
  check_says(succeeds({"solve", keeping, "--threads", "1", "--json"}), {"plan_objective\": 85"});
  check_says(run({"solve", keeping, "--output", plan}).err, {"this is an input"});
  CHECK(scratch.read("plan.xlsx") == bytes);
}

TEST_CASE_FIXTURE(NightBook, "LibreOffice opens a workbook, and what it saves reads back" *
                                 doctest::test_suite("libreoffice")) {
  if (!installed("soffice")) {
    skipped("LibreOffice is not installed; the package libreoffice-calc has it");
    return;
  }
  const Scratch scratch;
  const std::string plan = scratch.write("plan.xlsx", bytes);
  for (const std::string ending : {"xlsx", "ods"}) {
    Process({"soffice", "-env:UserInstallation=file://" + scratch.path("profile"), "--headless",
             "--convert-to", ending, "--outdir", scratch.path("saved"), plan})
        .wait();
    CHECK(io::read_timetable(scratch.path("saved/plan." + ending), instance, warnings.options()) == written);
  }
  CHECK(warnings.text == "");
}

}  // namespace meetpass::test
