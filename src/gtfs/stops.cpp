#include "gtfs/stops.hpp"

#include <fmt/format.h>
#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

#include "gtfs/table.hpp"
#include "meetpass/errors.hpp"
#include "sun/places.hpp"
#include "text/text.hpp"

namespace meetpass::gtfs {
namespace {

/// A name's letters and digits without their accents, so that ș, ş and s are one.
std::u32string bare_letters(std::string_view name) {
  const std::string folded = text::fold(name);
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(folded.data());
  const auto size = static_cast<std::int32_t>(folded.size());
  std::u32string letters;
  for (std::int32_t at = 0; at < size;) {
    UChar32 letter = 0;
    U8_NEXT_OR_FFFD(bytes, at, size, letter);
    std::array<UChar, 32> parts{};
    UErrorCode status = U_ZERO_ERROR;
    const UNormalizer2* decomposer = unorm2_getNFDInstance(&status);
    const int count = unorm2_getDecomposition(decomposer, letter, parts.data(), parts.size(), &status);
    if (u_isalnum(letter) != 0) {
      const bool accented = count > 1 && u_charType(parts[1]) == U_NON_SPACING_MARK;
      letters += static_cast<char32_t>(accented ? parts[0] : letter);
    }
  }
  return letters;
}

/// Those of the names that begin as typed, the served and the shortest first, or else one that is close.
std::string station_hint(const Stops& stops, const std::vector<bool>& served, const std::string& wanted) {
  constexpr std::size_t most_named = 5;
  const std::u32string letters = bare_letters(wanted);
  std::vector<std::string> names;
  std::set<std::tuple<bool, std::size_t, std::string>> begun;
  for (std::size_t place = 0; place < stops.places.size(); ++place) {
    const std::string& name = names.emplace_back(stops.places[place].name);
    if (!letters.empty() && bare_letters(name).starts_with(letters)) {
      begun.emplace(!served[place], name.size(), name);
    }
  }
  std::vector<std::string> named;
  for (auto entry = begun.begin(); entry != begun.end() && named.size() < most_named; ++entry) {
    named.push_back(text::in_quotes(std::get<std::string>(*entry)));
  }
  return named.empty() ? text::suggestion(wanted, names)
                       : fmt::format("; did you mean {}?", fmt::join(named, " or "));
}

std::optional<domain::Coordinates> position_in(const Row& row) {
  const std::optional<double> lat = row.number("stop_lat", -90, 90);
  const std::optional<double> lon = row.number("stop_lon", -180, 180);
  if (lat.has_value() != lon.has_value()) {
    row.fail("only one of stop_lat and stop_lon is given");
  }
  if (lat == 0.0 && lon == 0.0) {
    row.fail("stop_lat and stop_lon are both 0, which is at sea");
  }
  return lat && lon ? std::optional(domain::Coordinates{*lat, *lon}) : std::nullopt;
}

class StopReader {
 public:
  explicit StopReader(Notes& notes) : notes_(notes) {}

  /// A faulty row still gives a stop, if it has an id.
  void add(const Row& row, std::optional<domain::Coordinates> position, std::optional<double> order) {
    const std::string id = row.label("stop_id");
    if (id.empty()) {
      return;
    }
    if (!stops_.index.emplace(id, stops_.all.size()).second) {
      notes_.doubts["a stop_id appears twice, and its first row counts"].push_back(
          fmt::format("{} ({})", id, row.where()));
      return;
    }
    const std::string name = row.label("stop_name");
    stops_.all.push_back({{id, name, row.label("platform_code"), position}, -1});
    parents_.push_back(row.label("parent_station"));
    rows_.push_back({id, name.empty() ? id : name, position, order, row.label("stop_timezone")});
  }

  Stops finish() {
    for (int stop = 0; stop < std::ssize(rows_); ++stop) {
      const int top = top_of(stop);
      if (stops_.all[top].place < 0) {
        stops_.all[top].place = place_for(rows_[top]);
      }
      stops_.all[stop].place = stops_.all[top].place;
      std::optional<domain::Coordinates>& position = stops_.places[stops_.all[stop].place].position;
      position = position ? position : rows_[stop].position;
    }
    return std::move(stops_);
  }

 private:
  /// A boarding area's parent is a platform, whose parent is the station.
  int top_of(int stop) {
    int top = stop;
    for (int level = 0; !parents_[top].empty(); ++level) {
      const auto parent = stops_.index.find(parents_[top]);
      if (parent == stops_.index.end() || level == 2) {
        notes_.doubts["a parent_station leads to no station, so its stop is taken for one"].push_back(
            rows_[stop].id);
        return stop;
      }
      top = parent->second;
    }
    return top;
  }

  int place_for(const Place& place) {
    for (auto [twin, end] = by_name_.equal_range(place.name); twin != end; ++twin) {
      if (kilometres(stops_.places[twin->second], place).value_or(1) < 0.3) {
        return twin->second;
      }
    }
    stops_.places.push_back(place);
    return by_name_.emplace(place.name, stops_.places.size() - 1)->second;
  }

  Notes& notes_;
  Stops stops_;
  /// For each stop, its parent's id, and the station that it would be without one.
  std::vector<std::string> parents_;
  std::vector<Place> rows_;
  std::unordered_multimap<std::string, int> by_name_;
};

}  // namespace

Stops read_stops(const Source& source, Notes& notes) {
  StopReader reader(notes);
  read_table(
      source, "stops.txt", Presence::required, {"stop_id"},
      [&](const Row& row) { reader.add(row, position_in(row), row.number(order_column, 0, 1e9)); },
      [&](const Row& row, const std::string& fault) {
        notes.doubts["a stop is kept without its position"].push_back(
            fmt::format("{} ({})", row.text("stop_id"), fault));
        reader.add(row, std::nullopt, std::nullopt);
      });
  return reader.finish();
}

int likeness(const std::string& name, const std::string& typed) {
  if (text::fold(name) == text::fold(typed)) {
    return 3;
  }
  const std::u32string letters = bare_letters(typed);
  const std::u32string own = bare_letters(name);
  if (letters.empty() || !own.starts_with(letters)) {
    return 0;
  }
  for (std::size_t end = name.find(' '); end != std::string::npos; end = name.find(' ', end + 1)) {
    if (own != letters && bare_letters(name.substr(0, end)) == letters) {
      return 1;
    }
  }
  return own == letters ? 2 : 0;
}

int find_place(const Stops& stops, const std::vector<bool>& served, const std::string& wanted,
               const std::string& flag) {
  if (const auto found = stops.index.find(wanted); found != stops.index.end()) {
    return stops.all[found->second].place;
  }
  std::vector<int> best;
  int best_score = 2;
  for (int place = 0; place < std::ssize(stops.places); ++place) {
    const int score = 2 * likeness(stops.places[place].name, wanted) + (served[place] ? 1 : 0);
    if (score > best_score) {
      best.clear();
      best_score = score;
    }
    if (score == best_score) {
      best.push_back(place);
    }
  }
  if (best.empty()) {
    throw InputError(fmt::format("{}: the feed has no stop with the id or name '{}'{}", flag, wanted,
                                 station_hint(stops, served, wanted)));
  }
  if (best.size() > 1) {
    std::string choices;
    for (std::size_t k = 0; k < std::min<std::size_t>(best.size(), 20); ++k) {
      choices += fmt::format("\n  {}  {}", stops.places[best[k]].id, stops.places[best[k]].name);
    }
    throw InputError(
        fmt::format("{}: '{}' fits {} stops; give one by its id:{}", flag, wanted, best.size(), choices));
  }
  return best[0];
}

std::optional<double> kilometres(const Place& one, const Place& other) {
  if (!one.position || !other.position || one.is_misplaced || other.is_misplaced) {
    return std::nullopt;
  }
  return sun::kilometres_between(*one.position, *other.position);
}

}  // namespace meetpass::gtfs
