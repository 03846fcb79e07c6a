// Trains and stations from tables.
#include "io/support.hpp"

namespace meetpass::test {
namespace {

const std::string listed_form = R"(
stations:
  - {name: A, km: 0}
  - {name: "B, east", km: 12.5, sidings: {forward: 2, backward: 0}, prayer_room: true}
  - {name: C, km: 30.125, tracks: 1}
trains:
  - {id: "007", from: A, to: C, depart: ["08:30", "20:30"], speed: [40, 62.5], stops: {"B, east": [2, unlimited]}}
  - {id: "=1+1", from: C, to: A, depart: 10, run: 9, not_before: {C: 10}, repeat: {every: 1440, times: 2}}
)";

const std::string stations_table =
    "name|km|sidings_forward|sidings_backward|tracks|prayer_room\n"
    "A|0||||\n"
    "\"B, east\"|12.5|2|0||true\n"
    "C|30.125|||1|\n";

const std::string trains_table =
    "id|from|to|depart_min|depart_max|speed_min|speed_max|run|\"stops_min:B, east\"|\"stops_max:B, east\"|"
    "not_before:C|repeat_every|repeat_times|note\n"
    "007|A|C|08:30|20:30|40|62.5||2|unlimited||||\"says \"\"hi\"\",\ntwice\"\n"
    "'=1+1|C|A|10|10|||9|||10|24:00|2\n";

domain::Instance from_tables(const std::string& stations, const std::string& trains,
                             const char* encoding = "") {
  const Scratch scratch;
  scratch.write("line/data/stations.csv", stations);
  scratch.write("line/trains.csv", trains);
  return io::read_instance(scratch.write("line/x.yaml", "stations: data\\stations.csv\ntrains: trains.csv"),
                           {encoding});
}

std::string with_commas(const std::string& table) {
  return replaced(table, "|", ",");
}

TEST_CASE("tables, in each form that a spreadsheet saves, equal the lists") {
  const domain::Instance clean = io::parse_instance(listed_form);
  using Form = std::string (*)(const std::string&);
  const Form forms[] = {
      with_commas,
      [](const std::string& table) { return replaced(table, "|", "\t"); },
      [](const std::string& table) { return replaced(table, "|", " , "); },
      [](const std::string& table) { return "sep=;\n" + replaced(table, "|", ";"); },
      [](const std::string& table) { return replaced(replaced(table, "|", ";"), ".", ","); },
      [](const std::string& table) { return "\ufeff" + replaced(with_commas(table), "\n", "\r\n"); },
      [](const std::string& table) {
        return "\"Spring\" plan; draft\nname\n,,,\n" + with_commas(table) + ",,\n\n";
      },
      [](const std::string& table) { return "," + replaced(replaced(table, "|", ",,"), "\n", "\n,"); },
      [](const std::string& table) { return replaced(with_commas(table), "_", " "); },
      [](const std::string& table) { return replaced(with_commas(table), ".", "٫"); },
      [](const std::string& table) { return replaced(with_commas(table), ",t", ",\u200eT"); },
  };
  for (const Form& form : forms) {
    INFO(form(trains_table));
    CHECK(from_tables(form(stations_table), form(trains_table)) == clean);
  }
  CHECK(
      from_tables(with_commas(replaced(replaced(stations_table, "12.5", "\"12,5\""), "30.125", "\"30,125\"")),
                  with_commas(replaced(trains_table, "08:30|20:30", "08:30:00|8:30:00 PM"))) == clean);
}

TEST_CASE("a table of one column, in a code page") {
  const domain::Instance instance = from_tables("name\n\xde\xe3\nB\n", "id,from,to,depart", "windows-1256");
  CHECK(instance.stations.at(0).name == "قم");
  CHECK(instance.trains.empty());
}

TEST_CASE("a table's faults name the table and the row") {
  const auto of_stations = [](const std::string& table) {
    return refusal_of([&] { from_tables(table, "id,from,to,depart"); });
  };
  check_says(of_stations("name,kms\nA,1\nB,2"), {"stations.csv:1: unknown column 'kms'; did you mean 'km'?"});
  check_says(of_stations("name,km,KM\nA,1\nB,2"), {"duplicate column 'KM'"});
  check_says(of_stations("name,km\nA,1\n\nB,2,5\nC,x"), {"stations.csv:4: '5'", "stations.csv:5: km: 'x'"});
  check_says(of_stations("name,km,sidings\nA,1,\nB,2,5,"), {"stations.csv:3: ", "decimal comma"});
  check_says(of_stations("name,km\nA,1\nB,\"1,250\""), {"stations.csv:3: km: '1,250' is ambiguous"});
  check_says(of_stations("name;km\nA;1,5\nB;1.250"), {"stations.csv:3: km: '1.250' is ambiguous"});
  check_says(of_stations("name,km\n\"A,1\n\"B\",2"), {"stations.csv:2: a quote is never closed"});
  check_says(of_stations("A,1\nB,2"), {"no known column in 'A,1'"});
  check_says(of_stations(""), {"empty"});
  check_says(of_stations("Aran,1\nname,km\nQom,2\nYazd,3"),
             {"stations.csv:1: the row of 'Aran' stands above the header"});
  CHECK(of_stations("Printed,2026-03-21\nname,km\nQom,2\nYazd,3") == "accepted");
  check_says(of_stations("name,km\nA,1\nB,2\nTotal,3"), {"stations.csv:4: 'Total' looks like a row of sums"});
  check_says(of_stations("```csv\nname\nA\nB\n```"), {"stations.csv:1: ", "Markdown fence"});
  check_says(
      refusal_of([] { from_tables("name\nA\nB", "id,from,to,run,depart_min,depart_max\n1,A,B,5,0,\n"); }),
      {"trains.csv:2: ", "depart_max is empty"});
  check_says(refusal("stations: [{name: A}, {name: B}]\ntrains: absent.csv"), {"x.yaml:2: ", "No such file"});
  check_says(refusal("stations: [{name: A}, {name: B}]\ntrains: plan.pdf"), {"x.yaml:2: ", ".csv", ".xlsx"});
}

}  // namespace
}  // namespace meetpass::test
