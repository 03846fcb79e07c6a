// A file as people really save it gives an instance equal to the clean file's, and so the same timetable.
#include "io/support.hpp"
#include "text/utf8.hpp"

namespace meetpass::test {
namespace {

const std::string persian_line = R"(headway: 5
stations:
  - {name: یزد, km: 0}
  - {name: سیاه‌کوه, km: 12.5, prayer_room: true}
  - {name: Bélâ Vista, km: 1030}
trains:
  - id: قطار 1
    from: یزد
    to: Bélâ Vista
    depart: ["08:30", "20:30"]
    run: 20
    prays: false
    stops: {سیاه‌کوه: [0, unlimited]}
)";

// For text within the first 65,536 code points.
std::string widened(std::string_view utf8, int width, bool big_endian) {
  std::string bytes;
  for (std::size_t at = 0; at < utf8.size();) {
    const int c = text::next_code_point(utf8, at);
    for (int k = 0; k < width; ++k) {
      bytes += static_cast<char>(c >> (8 * (big_endian ? width - 1 - k : k)));
    }
  }
  return bytes;
}

TEST_CASE("typed forms") {
  const std::pair<const char*, const char*> forms[] = {
      {"\n", "\r\n"},
      {"\n", "\r"},
      {"\n", "\r\r\n"},
      {"\n", " \t\n\n"},
      {"\n", "\u200f\n\u200e"},
      {"headway: 5", "\ufeff---\nheadway: 5"},
      {"unlimited]}\n", "Unlimited]}\n---\n\x1a"},
      {"\"08:30\"", "۰۸:۳۰"},
      {"\"08:30\"", "٠٨:٣٠"},
      {"\"08:30\"", "\u202a8:30\u202c"},
      {"\"08:30\"", "08:30:00"},
      {"\"08:30\"", "8:30 AM"},
      {"\"08:30\"", "510.0"},
      {"\"20:30\"", "8:30 PM"},
      {"\"20:30\"", "8:30:00\u202fp.m."},
      {"\"20:30\"", "۸:۳۰ ب.ظ"},
      {"\"08:30\", \"20:30\"", "۰۸:۳۰، ۲۰:۳۰"},
      {"12.5", "۱۲٫۵"},
      {"12.5", "\"12,5\""},
      {"12.5", "1.25e1"},
      {"1030", "۱٬۰۳۰"},
      {"1030", "\"1,030.0\""},
      {"run: 20", "run: 20.0"},
      {"run: 20", "run: 20.00"},
      {"run: 20", "run: 0:20"},
      {"run: 20", "run: [20, '20']"},
      {"run: 20", "run: 20\n    due: null"},
      {"true", "yes"},
      {"true", "TRUE"},
      {"false", "No"},
      {"from: یزد", "from: يزد"},
      {"{سیاه‌کوه:", "{سياه كوه:"},
      {"to: Bélâ Vista", "to: Be\u0301la\u0302 Vista"},
      {"to: Bélâ Vista", "to: \" BÉLÂ\u00a0 vista \""},
      {"name: یزد", "name: \u200fیزد\u200f"},
      {"prayer_room", "Prayer Room"},
      {"stations", "STATIONS "},
      {"    ", "\u00a0\u00a0\u00a0\u00a0"},
      {": ", ":\u00a0"},
      {"- ", "-\u00a0"},
      {"    run: 20\n", "    <<: [{run: 20, from: x}, {run: 9}]\n"},
  };
  const domain::Instance clean = io::parse_instance(persian_line);
  CHECK(clean.trains.at(0).depart == window(510, 1230));
  for (const auto& form : forms) {
    INFO(std::string(form.second));
    const std::string text = replaced(persian_line, form.first, form.second);
    const std::string message = refusal(text);
    CHECK(message == "accepted");
    CHECK((message != "accepted" || io::parse_instance(text) == clean));
  }
}

TEST_CASE("noon and midnight on a twelve-hour clock") {
  CHECK(io::parse_time("12:05 AM", domain::TimeUnit::minute, "") == domain::Instant(5));
  CHECK(io::parse_time("12:05 PM", domain::TimeUnit::minute, "") == domain::Instant(725));
}

TEST_CASE("UTF-16 and UTF-32, with and without a mark") {
  const domain::Instance clean = io::parse_instance(persian_line);
  for (const bool big_endian : {false, true}) {
    CHECK(io::parse_instance(widened("\ufeff" + persian_line, 2, big_endian)) == clean);
    CHECK(io::parse_instance(widened(persian_line, 2, big_endian)) == clean);
    CHECK(io::parse_instance(widened("\ufeff" + persian_line, 4, big_endian)) == clean);
  }
  check_says(refusal(widened("\ufeffa: 1\nb: 2", 2, false) + "x"), {"x.yaml:2: ", "not valid UTF-16"});
}

TEST_CASE("a code page is guessed only where the usual ones agree") {
  const auto line = [](const std::string& name) {
    return "trains: []\nstations: [{name: A}, {name: " + name + "}]";
  };
  const auto name_in = [&](const std::string& bytes, const char* encoding) {
    return io::parse_instance(line(bytes), "x.yaml", {encoding}).stations[1].name;
  };
  CHECK(name_in("Z\xfcrich", "") == "Zürich");
  CHECK(name_in("\xde\xe3", "windows-1256") == "قم");
  CHECK(name_in("Bod\xf8", "cp1252") == "Bodø");
  CHECK(name_in("قم", "windows-1256") == "قم");
  check_says(refusal(line("\xde\xe3")), {"x.yaml:2: ", "--encoding windows-1256", "قم"});
  // In windows-1250 this is Bodř.
  check_says(refusal(line("Bod\xf8")), {"--encoding", "Bodø"});
  check_says(refusal("\ufeff" + line("Z\xfcrich")), {"x.yaml:2: ", "not valid UTF-8"});
  check_says(refusal_of([&] { name_in("B", "klingon"); }), {"'klingon' is not a known encoding"});
}

TEST_CASE("two names that differ only in form are both shown") {
  check_says(refusal("trains: []\nstations:\n- name: کرمان\n- name: كرمان"),
             {"x.yaml:4: ", "کرمان", "كرمان"});
}

TEST_CASE("anchors, merge keys and JSON") {
  const domain::Instance clean = io::parse_instance(
      "stations: [{name: A}, {name: \U0001f686}]\n"
      "trains: [{id: 1, from: A, to: \U0001f686, depart: [0, 9], run: 5},\n"
      "         {id: 2, from: A, to: \U0001f686, depart: [0, 9], run: 6}]");
  CHECK(io::parse_instance("stations: [{name: &a A}, {name: &b \U0001f686}]\n"
                           "trains:\n- &first {id: 1, from: *a, to: *b, depart: [0, 9], run: 5}\n"
                           "- id: 2\n  <<: *first\n  run: 6") == clean);
  CHECK(io::parse_instance(
            "// A "
            "comment\n{\n\t\"$schema\":\"s\",\"stations\":[{\"name\":\"A\"},{\"name\":\"\\ud83d\\ude86\"}],\n"
            "\t\"trains\":[{\"id\":1,\"from\":\"A\",\"to\":\"\U0001f686\",\"depart\":[0,9.0],\"run\":5},"
            "{\"id\":\"2\",\"from\":\"A\",\"to\":\"\U0001f686\",\"depart\":[0,9],\"run\":6}]}") == clean);
}

}  // namespace
}  // namespace meetpass::test
