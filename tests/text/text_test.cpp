#include "text/text.hpp"

#include <doctest/doctest.h>

namespace meetpass::text {
namespace {

TEST_CASE("names match across keyboards, and different names stay apart") {
  CHECK(fold("Siah Kuh") == fold("SIAH\u00a0kuh\u200e"));
  CHECK(fold("سیاه‌کوه ۲") == fold("سياه كوه 2"));
  CHECK(fold("Zürich") == fold("ZU\u0308RICH"));
  CHECK(fold("نائین") == fold("نای\u0654ين"));
  CHECK(fold("Zürich") != fold("Zurich"));
  CHECK(fold("007") != fold("7"));
}

TEST_CASE("digits and edges") {
  CHECK(ascii_digits("\u200f ۱۲٫۵\u00a0") == "12.5");
  CHECK(ascii_digits("٠٨:٣٠") == "08:30");
  CHECK(trim("\u00a0a b\u200f\t") == "a b");
  CHECK(trim(" \ufeff").empty());
}

TEST_CASE("the nearest word is a close one") {
  const std::vector<std::string> keys{"depart", "dwell", "due", "id"};
  CHECK(nearest("dpeart", keys) == "depart");
  CHECK(nearest("departure_time", keys) == "depart");
  CHECK(!nearest("colour", keys));
  CHECK(!nearest("days", {"prays"}));
  CHECK(!nearest("B", {"A"}));
}

TEST_CASE("controls are spelled out") {
  CHECK(harmless("a\x1b[2J\n\u009b\u202e\xff") == "a\\x1b[2J\\x0a\\u009b\\u202e\\xff");
  CHECK(harmless("سیاه‌کوه") == "سیاه‌کوه");
  CHECK(harmless_lines(shown("قم") + "\n\r") == "\u2068قم\u2069\n\\x0d");
}

TEST_CASE("a table stays aligned with Persian, accented and wide names") {
  // The joiner, the accent and the isolates take no column, and each ideograph takes two.
  Table table({{"station"}, {"km", Table::Align::right}});
  table.add({"سیاه‌کوه", "5"});
  table.add({"e\u0301", "120"});
  table.add({"東京"});
  CHECK(table.str(" ") ==
        " station   km\n"
        " \u2068سیاه‌کوه\u2069    5\n"
        " e\u0301        120\n"
        " 東京\n");
}

}  // namespace
}  // namespace meetpass::text
