// Tables in workbooks: what their cells mean, which sheet is read, and what is refused.
#include "io/workbook/cell_format.hpp"
#include "io/workbook_support.hpp"

namespace meetpass::test {
namespace {

const std::string valley_line = R"(
stations:
  - {name: North, km: 342}
  - {name: آسیاب, km: 360.4, prayer_room: true}
  - {name: "South  End", km: 397.125}
classes: {local: {speed: [50, 90]}}
trains:
  - {id: "007", class: local, from: North, to: South End, depart: ["8:30", "8:45"], stops: {آسیاب: 2}}
  - {id: "512", class: local, from: South End, to: North, depart: ["17:01", "17:20"], stops: {آسیاب: 3}}
  - {id: night, class: local, from: North, to: South End, depart: ["23:59", "24:15"], stops: {آسیاب: 15}}
  - {id: "0042", class: local, from: South End, to: North, depart: ["100:07", "100:30"], stops: {آسیاب: 4}}
)";

domain::Instance valley_from(const std::string& stations, const std::string& trains, Warnings& warnings) {
  return io::parse_instance(
      fmt::format("stations: {}\nclasses: {{local: {{speed: [50, 90]}}}}\ntrains: {}", stations, trains),
      "tests/io/workbooks/x.yaml", warnings.options());
}

/// The first sheet's cells are given as XML.
std::string raw_xlsx(const std::string& sheet, const std::string& settings = "",
                     const std::string& strings = "") {
  const auto relation = [](const char* id, const char* type, const char* target) {
    return fmt::format(R"(<Relationship Id="{}" Type="x/{}" Target="{}"/>)", id, type, target);
  };
  return io::zip_archive(
      {{"_rels/.rels", "<r>" + relation("1", "officeDocument", "/xl/b.xml") + "</r>"},
       {"xl/b.xml", R"(<x:workbook><x:sheet name="S" r:id="1"/>)" + settings + "</x:workbook>"},
       {"xl/_rels/b.xml.rels",
        "<r>" + relation("1", "worksheet", "../xl/s.xml") + relation("2", "sharedStrings", "t.xml") + "</r>"},
       {"xl/t.xml", "<sst>" + strings + "</sst>"},
       {"xl/s.xml", sheet}},
      1);
}

std::string raw_ods(const std::string& rows) {
  return io::zip_archive(
      {{"content.xml", R"(<d><spreadsheet><table name="S">)" + rows + "</table></spreadsheet></d>"}}, 1);
}

std::vector<std::string> texts_in(const std::string& bytes) {
  std::vector<std::string> texts;
  const io::Workbook book = io::parse_workbook(bytes, "b");
  for (const io::CellRow& row : book.sheets.front().rows) {
    for (const io::Cell& cell : row.cells) {
      texts.push_back(io::cell_name(row.number, cell.column) + " " + cell.text);
    }
  }
  return texts;
}

std::string refusal_of_book(const std::string& bytes) {
  return refusal_of([&] { io::parse_workbook(bytes, "b"); });
}

/// The stations' names and the warnings, or the refusal.
std::string stations_in(const std::string& bytes, const std::string& sheet = "") {
  const Scratch scratch;
  scratch.write("b.xlsx", bytes);
  Warnings warnings;
  std::string names;
  const std::string message = refusal_of([&] {
    const std::string path = scratch.write("x.yaml", "stations: b.xlsx" + sheet + "\ntrains: []");
    for (const domain::Station& station : io::read_instance(path, warnings.options()).stations) {
      names += station.name + ";";
    }
  });
  return message == "accepted" ? names + warnings.text : message;
}

std::string trains_in(const std::vector<std::vector<std::string>>& rows) {
  const Scratch scratch;
  scratch.write("b.xlsx", xlsx_of({{"T", rows}}));
  return refusal_of([&] {
    io::read_instance(scratch.write("x.yaml", "stations: [{name: A}, {name: B}]\ntrains: b.xlsx"));
  });
}

}  // namespace

TEST_CASE("workbooks that other programs saved give the instance that they show") {
  const domain::Instance expected = io::parse_instance(valley_line, "x.yaml");
  for (const std::string book :
       {"openpyxl.xlsx", "openpyxl-iso-dates.xlsx", "libreoffice.ods", "libreoffice-1904.xlsx"}) {
    CAPTURE(book);
    Warnings warnings;
    CHECK(valley_from(book + "#Stations", book + "#trains", warnings) == expected);
    CHECK(valley_from(book, book, warnings) == expected);
    check_says(warnings.text, {book + "#Trains: column G", "#Trains:3: the row is hidden",
                               "#Trains:4: cell F4 is read as 24:15", "#Trains:5: '0042' is struck through"});
    CHECK(!contains(warnings.text, "Stations"));
  }
}

TEST_CASE("a cell without a value to go by is refused, in a column that is read") {
  Warnings warnings;
  check_says(refusal_of([&] { valley_from("uncalculated.xlsx", "uncalculated.xlsx", warnings); }),
             {"uncalculated.xlsx#Stations:5: cell B5 holds the formula '=B4+18.4' without its result",
              "#Trains:2: cell F2"});
  const auto with_km = [](const std::string& cell, const std::string& settings = "") {
    const std::string text = R"(<c t="inlineStr"><is><t>{}</t></is></c>)";
    const auto name = [&](const char* word) { return fmt::format(fmt::runtime(text), word); };
    return stations_in(raw_xlsx("<w><row>" + name("name") + name("km") + name("note") + "</row><row>" +
                                    name("A") + R"(<c><v>-1</v></c><c t="e"><v>#N/A</v></c></row><row>)" +
                                    name("B") + cell + "</row></w>",
                                settings));
  };
  CHECK(with_km("<c><f>B2+1</f><v>0</v></c>") == "A;B;");
  CHECK(with_km(R"(<c t="str"><f>""</f><v></v></c>)") == "A;B;");
  check_says(with_km("<c><f>B2+5</f><v>0</v></c>", R"(<calcPr fullCalcOnLoad="1"/>)"),
             {"without its result"});
  check_says(with_km(R"(<c t="e"><v>#REF!</v></c>)"), {"b.xlsx#S:3: cell B3 holds the error '#REF!'"});
  check_says(with_km(R"(<c t="d"><v>2026-01-02</v></c>)"), {"cell B3 holds a date, '2026-01-02'"});
}

TEST_CASE("a number means what its format shows") {
  using Kind = io::Cell::Kind;
  struct Case {
    double value;
    const char* code;
    const char* text;
    Kind kind = Kind::number;
  };
  for (const Case& shown :
       std::initializer_list<Case>{{360.5 - 342.1, "General", "18.4"},
                                   {0.1 + 0.2 - 0.3, "General", "0"},
                                   {1234567890123, "General", "1234567890123"},
                                   {18.46, "0.0", "18.46"},
                                   {8.3, "0.00", "8.30"},
                                   {1250, "#,##0", "1250"},
                                   {18500, "0.0,", "18.5"},
                                   {-3.5, "0.0;[Red](0.0)", "-3.5"},
                                   {7, "000", "007"},
                                   {12, "\"IC \"0", "IC 12"},
                                   {830, "00\\:00", "08:30"},
                                   {0.5, "0%", "50%"},
                                   {18.5, "General\" km\"", "18.5"},
                                   {18.5, "\"km \"0.0", "18.5"},
                                   {1200, "0.00E+00", "1200"},
                                   {5, "_(* #,##0_)", "5"},
                                   {1, "[=1]\"yes\";\"no\"", "1"},
                                   {1.5, "0.0\" h\"", "01:30", Kind::time},
                                   {0.354166, "[$-F400]h:mm:ss\\ AM/PM", "08:30", Kind::time},
                                   {0.354171, "h:mm:ss.0", "08:30:00.374", Kind::time},
                                   {1.0 / 288, "mm:ss", "00:05", Kind::time},
                                   {-1.0 / 288, "[h]:mm", "-00:05", Kind::time},
                                   {400.5, "[h]:mm", "9612:00", Kind::time},
                                   {0.99999999, "h:mm", "24:00", Kind::partly_shown_time},
                                   {0.3544097, "h:mm", "08:30:21", Kind::partly_shown_time},
                                   {46102.35, "h:mm", "2026-03-21", Kind::date},
                                   {46102, "d-mmm", "2026-03-21", Kind::date}}) {
    CAPTURE(std::string(shown.code));
    const io::Cell cell = io::number_cell(shown.value, io::parse_format_code(shown.code));
    CHECK(cell.text == shown.text);
    CHECK(cell.kind == shown.kind);
  }
  CHECK(io::number_cell(44640, io::parse_format_code("d-mmm"), io::day_zero_of_1904_system).text ==
        "2026-03-21");
}

TEST_CASE("no time is changed by being a fraction of a day") {
  const io::CellFormat format = io::parse_format_code(io::built_in_format_code(46));
  for (std::int64_t seconds = 1; seconds <= domain::max_time; seconds += 1 + seconds / 500) {
    // Spreadsheets save 15 digits.
    const double days = *io::parse_double(fmt::format("{:.15g}", static_cast<double>(seconds) / 86'400));
    const std::string text = io::number_cell(days, format).text;
    REQUIRE(io::parse_time(text, domain::TimeUnit::second, "time").count() == seconds);
  }
}

TEST_CASE("only a cell's own text is read") {
  CHECK(texts_in(raw_xlsx(R"(<w><row r="2"><c r="B2" t="s"><v>0</v></c><c t="b"><v>1</v></c></row></w>)", "",
                          "<si><r><t>To</t></r><r><t>_x006B_yo</t></r><rPh><t>x</t></rPh></si>")) ==
        std::vector<std::string>{"B2 Tokyo", "C2 TRUE"});
  CHECK(texts_in(raw_ods(R"(<table-row number-rows-repeated="2"><table-cell number-columns-repeated="2"/>
      <table-cell number-columns-repeated="2"><annotation><p>x</p></annotation><p>a<s c="2"/><span>b</span></p></table-cell>
      <table-cell number-columns-repeated="999999999"/></table-row>
      <table-row number-rows-repeated="999999999"><table-cell/></table-row>)")) ==
        std::vector<std::string>{"C1 a  b", "D1 a  b", "C2 a  b", "D2 a  b"});
}

TEST_CASE("a sheet is found by its name or its header, and never guessed") {
  const TextSheet cover{"Cover", {{"Draft"}}};
  const TextSheet first{"2025", {{"name", "km"}, {"A", "1"}, {"B", "2"}}};
  const TextSheet second{"2026", {{"name", "km"}, {"C", "1"}, {"D", "2"}}};
  CHECK(stations_in(xlsx_of({cover, first})) == "A;B;");
  CHECK(stations_in(xlsx_of({{first.name, first.rows, true}, second})) == "C;D;");
  CHECK(stations_in(xlsx_of({first, second}), "#2026") == "C;D;");
  check_says(stations_in(xlsx_of({first, second})),
             {"'2025', '2026' could hold the stations", "as in b.xlsx#2025"});
  check_says(stations_in(xlsx_of({first, {"STATIONS", second.rows}})),
             {"C;D;", "#2025: this sheet is not read"});
  check_says(stations_in(xlsx_of({first, second}), "#2027"),
             {"no sheet '2027'; the sheets are '2025', '2026'"});
  check_says(stations_in(xlsx_of({cover})), {"b.xlsx#Cover:1: no known column"});
  check_says(stations_in(xlsx_of({cover, {"Back", cover.rows}})),
             {"none of the sheets 'Cover', 'Back' has a header"});
  check_says(stations_in("name\nA\nB", "#S"), {"not a workbook, so it has no sheet 'S'"});
}

TEST_CASE("faults in a sheet are told in a sheet's words") {
  const auto with_row = [](const std::vector<std::string>& row) {
    return stations_in(xlsx_of({{"S", {{"name", "km"}, {"A", "1"}, {"B", "2"}, row}}}));
  };
  check_says(with_row({"A", "3"}), {"b.xlsx#S:4: name: duplicate station 'A'; it is also in row 2"});
  check_says(with_row({"C", "3", "x"}), {"column C, which has no heading; a column headed 'note'"});
  check_says(with_row({"C", "3.250"}), {"'3.250' is ambiguous"});
  check_says(with_row({"```"}), {"#S:4: ", "Markdown fence"});
  check_says(trains_in({{"id", "from", "to", "run", "depart"}, {"1", "A", "B", "5", "0830"}}),
             {"#T:2: depart: '0830' is not a time; write 08:30"});
}

TEST_CASE("a last row of sums is called that, and nothing else") {
  for (const std::vector<std::string>& sums :
       {std::vector<std::string>{"", "Total", "", "", "5"}, {"TOTAL", "1", "", "", "5"}}) {
    const std::string message =
        trains_in({{"class", "id", "from", "to", "run", "depart"}, {"", "1", "A", "B", "5", "0"}, sums});
    check_says(message, {"#T:3: ", "looks like a row of sums"});
    CHECK(!contains(message, "\n"));
  }
}

TEST_CASE("running days are pointed to repeat") {
  const std::string line = "stations: [{name: A}, {name: B}]\n";
  for (const std::string& message :
       {refusal(line + "trains: [{id: 1, from: A, to: B, depart: 0, run: 5, days: 2}]"),
        refusal(line + "classes: {local: {days: 2}}\ntrains: []"),
        trains_in({{"id", "from", "to", "run", "depart", "Days"}})}) {
    check_says(message, {"runs each day", "repeat"});
    CHECK(!contains(message, "prays"));
  }
}

TEST_CASE("a damaged or foreign archive is refused with its cause") {
  const std::string good = raw_xlsx("<w/>");
  check_says(refusal_of_book(good.substr(0, good.size() / 2)), {"b: ", "cut short"});
  check_says(refusal_of_book("\xd0\xcf\x11\xe0"), {"save it as .xlsx"});
  check_says(refusal_of_book(io::zip_archive({{"stops.txt", "x"}})), {"has no sheets"});
  check_says(refusal_of_book(
                 io::zip_archive({{"content.xml", "x"}, {"META-INF/manifest.xml", "<encryption-data/>"}})),
             {"password"});
  check_says(refusal_of_book(raw_xlsx("<w>")), {"damaged: 'xl/s.xml'"});
  check_says(refusal_of_book(raw_xlsx(R"(<c r="A1" t="s"><v>7</v></c>)")), {"b#S:1: ", "'7' is no value"});
  check_says(refusal_of_book(raw_xlsx(R"(<w><c r="B1"><v>1</v></c><c r="A1"><v>1</v></c></w>)")),
             {"out of order"});
}

TEST_CASE("a small archive cannot ask for much memory") {
  check_says(refusal_of_book(raw_xlsx(R"(<!DOCTYPE w [<!ENTITY a "b">]><w/>)")), {"declares an entity"});
  check_says(refusal_of_book(raw_xlsx(times("<a>", 300))), {"too deep"});
  check_says(refusal_of_book(raw_xlsx("<a b=\"" + std::string(2 << 20, 'x'))), {"too long"});
  check_says(refusal_of_book(
                 raw_ods(R"(<table-row><table-cell><p><s c="999999999"/></p></table-cell></table-row>)")),
             {"256 MB of text"});
  check_says(
      refusal_of_book(raw_ods(
          R"(<table-row><table-cell number-columns-repeated="99999"><p>x</p></table-cell></table-row>)")),
      {"16384 columns"});
}

TEST_CASE("an archive unpacks only so far") {
  // One part of a megabyte stands for each of 300 sheets.
  const std::string sheet = "<w>" + std::string(1 << 20, ' ') + "</w>";
  check_says(refusal_of_book(raw_xlsx(sheet, times(R"(<sheet name="T" id="1"/>)", 300))),
             {"unpacks to too much; the limit is 256 MB"});
}

}  // namespace meetpass::test
