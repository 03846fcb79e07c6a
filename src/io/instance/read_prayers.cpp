// The prayers of an instance: those that it lists, and those from the sun.
#include <fmt/format.h>

#include <algorithm>

#include "domain/limits.hpp"
#include "io/instance/partial_instance.hpp"
#include "meetpass/errors.hpp"
#include "sun/calendar.hpp"
#include "sun/prayers.hpp"
#include "text/text.hpp"

namespace meetpass::io {
namespace {

domain::Prayer read_prayer(const Fields& fields, const PartialInstance& partial) {
  domain::Prayer prayer;
  prayer.name = fields.required("name").name().value_or("");
  prayer.stop = fields.required("stop").duration().value_or(domain::Duration());
  prayer.origin_allowance = fields["origin_allowance"].duration().value_or(domain::Duration());
  prayer.destination_allowance = fields["destination_allowance"].duration().value_or(domain::Duration());
  const std::size_t stations = partial.instance.stations.size();
  const std::vector<std::pair<Value, Value>> single = fields["at"].entries();
  const Value window = single.size() < stations ? fields.required("window") : fields["window"];
  prayer.windows.assign(stations, window.window().value_or(domain::Window()));
  std::vector<char> stated(stations);
  for (const auto& [key, value] : single) {
    const std::optional<int> station = partial.stations.resolve(key);
    const std::optional<domain::Window> own = value.window();
    if (station && std::exchange(stated[*station], 1) != 0) {
      key.reject("is a duplicate: that station already has a window");
    } else if (station && own) {
      prayer.windows[*station] = *own;
    }
  }
  return prayer;
}

sun::PrayerTimes read_prayer_times(const Fields& fields) {
  static constexpr auto methods = keys::of("tehran");
  sun::PrayerTimes times;
  if (fields["fajr_angle"] || fields["maghrib_angle"]) {
    if (fields["method"]) {
      fields.fault("'prayer_times' takes a 'method' or the two angles, not both");
    }
    times.fajr_angle = fields.required("fajr_angle").decimal(1, 30).value_or(Decimal()).to_double();
    times.maghrib_angle = fields.required("maghrib_angle").decimal(0, 30).value_or(Decimal()).to_double();
  } else {
    // The one method has the default angles.
    static_cast<void>(fields.required("method").choice(methods));
  }
  times.stop = fields.required("stop").duration().value_or(domain::Duration());
  times.origin_allowance = fields["origin_allowance"].duration().value_or(domain::Duration());
  times.destination_allowance = fields["destination_allowance"].duration().value_or(domain::Duration());
  times.days = fields["days"].whole(1, domain::max_prayer_days).value_or(times.days);
  times.high_latitude =
      static_cast<sun::HighLatitude>(fields["high_latitude"].choice(sun::high_latitude_names).value_or(0));
  return times;
}

// The sun's errors have no place of their own.
template <class Step>
void at_place_of(const Value& value, const Step& step) {
  try {
    step();
  } catch (const InputError& error) {
    value.fault(error.what());
  }
}

}  // namespace

void read_prayers(const Value& prayers, PartialInstance& partial) {
  const std::vector<Value> entries = prayers.items();
  check_limit(entries.size(), domain::max_listed_prayers, "prayers", prayers);
  for (const Value& entry : entries) {
    partial.instance.prayers.push_back(read_prayer(Fields(entry, "a prayer", keys::prayer), partial));
  }
}

std::vector<std::string> read_calendar(const Fields& top, std::optional<sun::HighLatitude> rule,
                                       PartialInstance& partial) {
  domain::Instance& instance = partial.instance;
  if (const std::optional<std::string> date = top["date"].name()) {
    at_place_of(top["date"], [&] { instance.date = sun::parse_date(text::ascii_digits(*date)); });
  }
  if (const std::optional<std::string> zone = top["timezone"].name()) {
    instance.timezone = text::trim(*zone);
    at_place_of(top["timezone"], [&] { sun::check_timezone(instance.timezone); });
  }
  std::vector<std::string> warnings;
  if (const Value stated = top["prayer_times"]) {
    sun::PrayerTimes times = read_prayer_times(Fields(stated, "'prayer_times'", keys::prayer_times));
    times.high_latitude = rule.value_or(times.high_latitude);
    if (stated.reading().faults.empty()) {
      at_place_of(stated, [&] { warnings = sun::add_prayers(instance, times); });
    }
  }
  return warnings;
}

}  // namespace meetpass::io
